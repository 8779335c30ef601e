namespace Sharpshift;

/// <summary>A place where code refers to a symbol, by name or implicitly.</summary>
sealed record Use(int Line, string Name, string Meaning)
{
    static readonly SymbolDisplayFormat Format = SymbolDisplayFormat.CSharpErrorMessageFormat
        .WithMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.ExpandNullable);

    /// <summary>In source order. Directives and qualifiers are left out: an edit may respell them.</summary>
    public static List<Use> AllIn(SemanticModel model)
    {
        var uses = new List<Use>();
        var descriptions = new Dictionary<ISymbol, string>(SymbolEqualityComparer.Default);
        string Describe(ISymbol symbol) =>
            descriptions.TryGetValue(symbol, out var known) ? known : descriptions[symbol] = Description(symbol);
        void Add(SyntaxNode node, string name, string meaning) =>
            uses.Add(new(node.GetLocation().GetLineSpan().StartLinePosition.Line + 1, name, meaning));

        foreach (var node in model.SyntaxTree.GetRoot().DescendantNodes(IsCode, descendIntoTrivia: true))
        {
            foreach (var symbol in ImplicitCalls(model, node).OfType<ISymbol>()) Add(node, symbol.Name, Describe(symbol));
            if (node is not SimpleNameSyntax name || IsNamespaceName(name) || IsQualifier(model, name)) continue;
            var info = model.GetSymbolInfo(name);
            // A broken cref links nowhere, whatever it came close to.
            var candidates = name.IsPartOfStructuredTrivia() && info.CandidateReason != CandidateReason.Ambiguous ? [] : info.CandidateSymbols;
            var meaning = info.Symbol is { } bound
                ? Describe(bound)
                : $"unresolved {name.Identifier.ValueText} [{string.Join(", ", candidates.Select(Describe).Order())}]";
            Add(node, name.Identifier.ValueText, meaning);
        }
        return uses;
    }

    static bool IsCode(SyntaxNode node) => node is not (UsingDirectiveSyntax or DirectiveTriviaSyntax);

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

    static IEnumerable<ISymbol?> ImplicitCalls(SemanticModel model, SyntaxNode node) =>
        node switch
        {
            ForEachVariableStatementSyntax loop =>
                [model.GetForEachStatementInfo(loop).GetEnumeratorMethod, .. Methods(model.GetDeconstructionInfo(loop))],
            ForEachStatementSyntax loop => [model.GetForEachStatementInfo(loop).GetEnumeratorMethod],
            AwaitExpressionSyntax awaited => [model.GetAwaitExpressionInfo(awaited).GetAwaiterMethod],
            AssignmentExpressionSyntax { Left: TupleExpressionSyntax or DeclarationExpressionSyntax } assignment =>
                Methods(model.GetDeconstructionInfo(assignment)),
            InitializerExpressionSyntax list when list.IsKind(SyntaxKind.CollectionInitializerExpression) =>
                list.Expressions.Select(item => model.GetCollectionInitializerSymbolInfo(item).Symbol),
            QueryClauseSyntax clause =>
                [model.GetQueryClauseInfo(clause).CastInfo.Symbol, model.GetQueryClauseInfo(clause).OperationInfo.Symbol],
            SelectOrGroupClauseSyntax clause => [model.GetSymbolInfo(clause).Symbol],
            OrderingSyntax ordering => [model.GetSymbolInfo(ordering).Symbol],
            PositionalPatternClauseSyntax pattern => [model.GetSymbolInfo(pattern).Symbol],
            BinaryExpressionSyntax or PrefixUnaryExpressionSyntax or PostfixUnaryExpressionSyntax or AssignmentExpressionSyntax
                or BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax => [model.GetSymbolInfo(node).Symbol],
            _ => [],
        };

    static IEnumerable<ISymbol?> Methods(DeconstructionInfo info) => [info.Method, .. info.Nested.SelectMany(Methods)];
}
