using static Sharpshift.Bound;

using System.Text.RegularExpressions;

namespace Sharpshift;

/// <summary>A place where code refers to a symbol, by name or implicitly.</summary>
sealed record Use(int Line, string Name, string Meaning)
{
    /// <summary>The semantic model has no answer. That happens in sound code too: at `nameof`, on `dynamic`, in a fixed buffer's size.</summary>
    public bool IsUnanswered { get; private init; }

    static readonly SymbolDisplayFormat Format = SymbolDisplayFormat.CSharpErrorMessageFormat
        .WithMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.ExpandNullable);

    /// <summary>In source order. Directives and qualifiers are left out: an edit may respell them.</summary>
    public static List<Use> AllIn(SemanticModel model)
    {
        var uses = new List<Use>();
        var descriptions = new Dictionary<ISymbol, string>(SymbolEqualityComparer.Default);
        string Describe(ISymbol symbol) =>
            descriptions.TryGetValue(symbol, out var known) ? known : descriptions[symbol] = Description(symbol);
        void Add(SyntaxNode node, string name, string meaning, bool isUnanswered = false) =>
            uses.Add(new(node.GetLocation().GetLineSpan().StartLinePosition.Line + 1, name, meaning) { IsUnanswered = isUnanswered });

        foreach (var node in model.SyntaxTree.GetRoot().DescendantNodes(node => IsCode(node) && !IsPartOfWhole(model, node), descendIntoTrivia: true))
        {
            if (IsPartOfWhole(model, node)) continue;
            if (UnnamedType(model, node) is { } type) Add(node, node.ToString(), Describe(type));
            foreach (var symbol in ImplicitCalls(model, node).OfType<ISymbol>()) Add(node, symbol.Name, Describe(symbol));
            if (node is MemberDeclarationSyntax member && Documentation(model, member) is { Length: > 0 } text) Add(node, "the documentation", text);
            if (node is not SimpleNameSyntax name || IsNamespaceName(name) || IsQualifier(model, name) || IsMisread(name)) continue;
            var isInGroup = NamesMethodGroup(model, name);
            if (isInGroup && name.Parent is MemberAccessExpressionSyntax access && access.Expression == name) continue;
            var info = model.GetSymbolInfo(name);
            // A broken cref links nowhere, whatever it came close to.
            var candidates = name.IsPartOfStructuredTrivia() && info.CandidateReason != CandidateReason.Ambiguous ? [] : info.CandidateSymbols;
            // `nameof` takes no extension, though the semantic model lists them.
            if (isInGroup) candidates = candidates.RemoveAll(each => each is IMethodSymbol { ReducedFrom: not null } || each.ContainingType.IsExtension);
            var meaning = info.Symbol is { } bound
                // A cref links to a definition, whatever type arguments an alias gives it.
                ? Describe(name.Parent is NameMemberCrefSyntax ? bound.OriginalDefinition : bound)
                : $"unresolved {name.Identifier.ValueText} [{string.Join(", ", candidates.Select(Describe).Distinct().Order())}]";
            Add(node, name.Identifier.ValueText, meaning, info is { Symbol: null, CandidateReason: not (CandidateReason.MemberGroup or CandidateReason.Ambiguous) });
        }
        return uses;
    }

    /// <summary>What the documentation file gets for a declaration, less white space, and less its crefs, which are uses of their own.</summary>
    static string Documentation(SemanticModel model, MemberDeclarationSyntax member)
    {
        if (!member.GetLeadingTrivia().Any(trivia => trivia.GetStructure() is DocumentationCommentTriviaSyntax comment && !IsStray(comment))) return "";
        var symbol = model.GetDeclaredSymbol(member is BaseFieldDeclarationSyntax field ? field.Declaration.Variables[0] : member);
        return Regex.Replace(symbol?.GetDocumentationCommentXml() ?? "", """cref=["'][^"']*|\s""", "");
    }

    /// <summary>A constructed type is one use, whether it is written out or an alias stands for it.</summary>
    static bool IsPartOfWhole(SemanticModel model, SyntaxNode node) =>
        node switch
        {
            TypeArgumentListSyntax list => model.GetSymbolInfo(list.Parent!).Symbol is not null,
            TypeSyntax or TupleElementSyntax or FunctionPointerParameterListSyntax => UnnamedType(model, node.Parent!) is not null,
            _ => false,
        };

    /// <summary>The type of a keyword, an array, a tuple or the like, unless it only leads to a member.</summary>
    static ISymbol? UnnamedType(SemanticModel model, SyntaxNode node) =>
        node switch
        {
            ArrayTypeSyntax { Parent: ArrayCreationExpressionSyntax creation } => model.GetTypeInfo(creation).Type,
            NameSyntax or RefTypeSyntax or ScopedTypeSyntax or { Parent: MemberAccessExpressionSyntax or QualifiedCrefSyntax } => null,
            TypeSyntax => model.GetSymbolInfo(node).Symbol,
            _ => null,
        };

    static bool IsCode(SyntaxNode node) => node is not UsingDirectiveSyntax && IsBound(node);

    /// <summary>In `[param: A(nameof(value))] set` the compiler takes the parameter, and the semantic model does not.</summary>
    public static bool IsMisread(SimpleNameSyntax name) =>
        name is { Identifier.Text: "value", Parent: ArgumentSyntax }
        && name.FirstAncestorOrSelf<AttributeListSyntax>() is { Parent: AccessorDeclarationSyntax, Target.Identifier.Text: "param" };

    public static bool IsNamespaceName(SyntaxNode node) =>
        node is NameSyntax && (node.Parent is BaseNamespaceDeclarationSyntax || IsNamespaceName(node.Parent!));

    static string Description(ISymbol symbol)
    {
        var owner = symbol is IMethodSymbol { ReducedFrom: not null } ? $" of {symbol.ContainingType.ToDisplayString(Format)}" : "";
        var assembly = symbol is INamespaceSymbol ? "" : $" in {symbol.ContainingAssembly?.Name}";
        var locality = symbol is INamedTypeSymbol { IsFileLocal: true } ? "file " : "";
        return $"{locality}{symbol.Kind} {symbol.ToDisplayString(Format)}{owner}{assembly}";
    }

    /// <summary>Whether a namespace or type only leads to a name after it, whose own symbol says it all.</summary>
    static bool IsQualifier(SemanticModel model, SimpleNameSyntax name)
    {
        if (name.Parent is AliasQualifiedNameSyntax aliased && aliased.Alias == name) return true;
        var whole = name.Parent switch
        {
            QualifiedNameSyntax qualified when qualified.Right == name => qualified,
            MemberAccessExpressionSyntax access when access.Name == name => access,
            AliasQualifiedNameSyntax parent => parent,
            _ => (SyntaxNode)name,
        };
        var leadsOn = whole.Parent switch
        {
            QualifiedNameSyntax qualified => qualified.Left == whole,
            MemberAccessExpressionSyntax access => access.Expression == whole,
            QualifiedCrefSyntax cref => cref.Container == whole,
            _ => false,
        };
        return leadsOn && model.GetSymbolInfo(name).Symbol is INamespaceSymbol or INamedTypeSymbol { TypeKind: not TypeKind.Error };
    }
}
