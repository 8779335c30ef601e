namespace Sharpshift;

/// <param name="Kind">What it is, and what the name means without it.</param>
/// <param name="Declaration">One line, for the namespace Planted.</param>
sealed record Rival(string Name, string Kind, string Declaration);

sealed record RivalsOfFile(int[] DirectiveOffsets, Rival[] Rivals, int Undeclarable);

/// <summary>A namesake for each simple name of a file, and an extension for each member that it calls.</summary>
static class Rivals
{
    public static Dictionary<string, RivalsOfFile> For(Build build, string[] paths)
    {
        var extensions = new Dictionary<ISymbol, string>(SymbolEqualityComparer.Default);
        Rival ExtensionFor(ISymbol member)
        {
            if (!extensions.TryGetValue(member, out var text))
                extensions[member] = text = $"static class Rival{extensions.Count} {{ {ExtensionText.Like(member)} }}";
            return new(member.Name, $"extension for {(ExtensionText.IsExtension(member) ? "an extension" : "a member")}", text);
        }

        var drafts = build.Compilation.SyntaxTrees.IntersectBy(paths, tree => tree.FilePath).ToDictionary(tree => tree, tree =>
        {
            var model = Models.Of(build, tree);
            var names = SimpleNamesIn(tree).SelectMany(name => Namesakes(model, name));
            return names.Concat(Calls.In(model).Where(member => CanBeExtension(member, build.Compilation)).Select(ExtensionFor)).Distinct().ToArray();
        });
        var faulty = FaultyAmong([.. extensions.Values], build.Compilation);
        return drafts.ToDictionary(entry => entry.Key.FilePath, entry =>
        {
            var sound = entry.Value.Where(rival => !faulty.Contains(rival.Declaration)).ToArray();
            return new RivalsOfFile(DirectiveOffsets(entry.Key.GetCompilationUnitRoot()), sound, entry.Value.Length - sound.Length);
        });
    }

    public static IEnumerable<SimpleNameSyntax> SimpleNamesIn(SyntaxTree tree) =>
        tree.GetRoot().DescendantNodes(node => node is not UsingDirectiveSyntax && Bound.IsBound(node), descendIntoTrivia: true)
            .OfType<SimpleNameSyntax>()
            .Where(name => !name.IsMissing && !Use.IsNamespaceName(name));

    static IEnumerable<Rival> Namesakes(SemanticModel model, SimpleNameSyntax syntax)
    {
        var name = syntax.Identifier.ValueText;
        var isAttribute = syntax.Parent is AttributeSyntax;
        var meaning = isAttribute || model.GetSymbolInfo(syntax).Symbol is INamespaceOrTypeSymbol ? "a type or namespace" : "a value or method";
        var arity = syntax.Arity == 0 ? "" : $"<{string.Join(", ", Enumerable.Range(0, syntax.Arity).Select(index => $"T{index}_"))}>";
        var parent = isAttribute ? " : global::System.Attribute" : "";
        yield return new(name, $"type for {meaning}", $"class @{name}{arity}{parent} {{ }}");
        if (isAttribute) yield return new(name, $"type for {meaning}", $"class {name}Attribute{arity}{parent} {{ }}");
        var member = syntax.Arity > 0 || syntax.Parent is InvocationExpressionSyntax ? $"int @{name}{arity}() {{ return 0; }}" : $"int @{name};";
        yield return new(name, $"static member for {meaning}", $"static partial class Members_ {{ public static {member} }}");
    }

    static bool CanBeExtension(ISymbol member, CSharpCompilation compilation) =>
        member is { ContainingType.IsAnonymousType: false }
            and (IPropertySymbol or IMethodSymbol { MethodKind: MethodKind.Ordinary or MethodKind.UserDefinedOperator or MethodKind.DelegateInvoke })
        && (!ExtensionText.NeedsBlock(member) || compilation.LanguageVersion >= LanguageVersion.CSharp14)
        && (member is not IPropertySymbol { IsIndexer: true } || compilation.LanguageVersion == LanguageVersion.Preview);

    static HashSet<string> FaultyAmong(string[] declarations, CSharpCompilation compilation)
    {
        var tree = CSharpSyntaxTree.ParseText(
            $"namespace Planted {{ {string.Join('\n', declarations)} }}", (CSharpParseOptions)compilation.SyntaxTrees[0].Options);
        var errors = compilation.AddSyntaxTrees(tree).GetSemanticModel(tree).GetDiagnostics().Where(item => item.Severity == DiagnosticSeverity.Error);
        return [.. errors.Select(error => declarations[error.Location.GetLineSpan().StartLinePosition.Line])];
    }

    /// <summary>The start of each namespace that holds types, and of the file if code stands outside them.</summary>
    static int[] DirectiveOffsets(CompilationUnitSyntax root)
    {
        static bool HoldsCode(SyntaxList<MemberDeclarationSyntax> members) => members.Any(member => member is not BaseNamespaceDeclarationSyntax);
        var inner = root.DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
            .OfType<BaseNamespaceDeclarationSyntax>()
            .Where(space => HoldsCode(space.Members))
            .Select(space => space.Externs.LastOrDefault()?.Span.End
                ?? (space is NamespaceDeclarationSyntax block ? block.OpenBraceToken : ((FileScopedNamespaceDeclarationSyntax)space).SemicolonToken).Span.End);
        var outer = root.Usings.LastOrDefault()?.Span.End ?? root.Externs.LastOrDefault()?.Span.End ?? 0;
        return HoldsCode(root.Members) || root.AttributeLists.Any() ? [outer, .. inner] : [.. inner];
    }
}
