namespace Sharpshift;

/// <summary>What some files of a build mean, in a form that a rename's map can be applied to.</summary>
/// <param name="Declarations">For each top-level declaration, the symbols that it declares and uses, in order.</param>
/// <param name="Diagnostics">The errors and warnings of the whole build.</param>
sealed record Meanings(string[] Declarations, Finding[] Diagnostics)
{
    public static Meanings Of(Build build, string[] paths) => new(
        [.. build.Compilation.SyntaxTrees.IntersectBy(paths, tree => tree.FilePath).SelectMany(tree => DeclarationsIn(build.Compilation.GetSemanticModel(tree)))],
        [.. build.Compilation.GetDiagnostics().Where(each => each.Severity >= DiagnosticSeverity.Warning && !each.IsSuppressed).Select(Finding.Of)]);

    static IEnumerable<string> DeclarationsIn(SemanticModel model) =>
        model.SyntaxTree.GetRoot()
            .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
            .Where(node => node is (MemberDeclarationSyntax and not BaseNamespaceDeclarationSyntax) or AttributeListSyntax)
            .Select(declaration => string.Join("\n", SymbolsIn(model, declaration).Select(Describe)));

    /// <summary>A called method counts where its call ends, so that `a.M(b)` and `C.M(a, b)` give the same.</summary>
    static IEnumerable<ISymbol?> SymbolsIn(SemanticModel model, SyntaxNode declaration)
    {
        var found = new List<(int Position, ISymbol? Symbol)>();
        foreach (var node in declaration.DescendantNodesAndSelf(node => Bound.IsBound(node) && !IsCalled(node), descendIntoTrivia: true))
        {
            if (node is BaseTypeDeclarationSyntax or DelegateDeclarationSyntax) found.Add((node.SpanStart, model.GetDeclaredSymbol(node)));
            found.AddRange(Bound.ImplicitCalls(model, node).OfType<ISymbol>().Select(symbol => (node.Span.End, (ISymbol?)symbol)));
            if (node is not SimpleNameSyntax name || Bound.NamesMethodGroup(model, name)) continue;
            // An alias may give way to its target, whose symbol then says what its type arguments are.
            if (name.Parent?.FirstAncestorOrSelf<TypeArgumentListSyntax>() is not null) continue;
            var symbol = model.GetSymbolInfo(name).Symbol;
            var onlyLeadsOn = symbol is INamespaceSymbol || (symbol is INamedTypeSymbol && name.GetLastToken().GetNextToken().Kind() is SyntaxKind.DotToken or SyntaxKind.ColonColonToken);
            if (!onlyLeadsOn) found.Add((IsCalled(name) ? name.FirstAncestorOrSelf<InvocationExpressionSyntax>()!.Span.End : name.SpanStart, symbol));
        }
        return found.OrderBy(each => each.Position).Select(each => each.Symbol);
    }

    static bool IsCalled(SyntaxNode node) =>
        node is SimpleNameSyntax && node.Parent is MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax } access && access.Name == node;

    /// <summary>Each named type stands as «assembly|namespace|Outer`1+Inner».</summary>
    static string Describe(ISymbol? symbol) =>
        symbol switch
        {
            null => "?",
            IArrayTypeSymbol array => $"{Describe(array.ElementType)}[{array.Rank}]",
            IPointerTypeSymbol pointer => $"{Describe(pointer.PointedAtType)}*",
            INamedTypeSymbol { IsExtension: true } block => Describe(block.ContainingType),
            INamedTypeSymbol { IsAnonymousType: false } type => $"«{NameOf(type)}»{List(ArgumentsOf(type))}",
            IMethodSymbol { ReducedFrom: not null } reduced => Describe(reduced.GetConstructedReducedFrom()),
            IMethodSymbol { MethodKind: not (MethodKind.LocalFunction or MethodKind.AnonymousFunction) } method =>
                $"{Describe(method.ContainingType)}.{method.Name}{List([.. ArgumentsOfBlock(method), .. method.TypeArguments])}{List([.. ReceiverOf(method), .. method.Parameters.Select(each => each.Type)])}",
            IFieldSymbol or IPropertySymbol or IEventSymbol => $"{Describe(symbol.ContainingType)}.{symbol.Name}",
            _ => $"{symbol.Kind} {symbol.Name}",
        };

    static IEnumerable<ITypeSymbol> ArgumentsOfBlock(IMethodSymbol method) =>
        method.ContainingType is { IsExtension: true } block ? block.TypeArguments : [];

    static IEnumerable<ITypeSymbol> ReceiverOf(IMethodSymbol method) =>
        !method.IsStatic && method.ContainingType?.ExtensionParameter is { } receiver ? [receiver.Type] : [];

    /// <summary>A `file` type goes wherever its users do, so its namespace is left out.</summary>
    static string NameOf(INamedTypeSymbol type)
    {
        var own = type.Arity == 0 ? type.Name : $"{type.Name}`{type.Arity}";
        if (type.ContainingType is { } outer) return $"{NameOf(outer)}+{own}";
        var space = type.ContainingNamespace is { IsGlobalNamespace: false } named ? named.ToDisplayString().Replace("@", "") : "";
        return type.IsFileLocal ? $"file||{own}" : $"{type.ContainingAssembly?.Name}|{space}|{own}";
    }

    static IEnumerable<ITypeSymbol> ArgumentsOf(INamedTypeSymbol? type) => type is null ? [] : [.. ArgumentsOf(type.ContainingType), .. type.TypeArguments];

    static string List(IEnumerable<ITypeSymbol> types) => $"({string.Join(", ", types.Select(Describe))})";
}
