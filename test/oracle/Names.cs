namespace Sharpshift;

/// <param name="Kind">namespace, type, type-parameter, other, or unresolved.</param>
/// <param name="Symbol">A full name with arities, such as A.B`1.C; for an alias, that of its target.</param>
/// <param name="IsGenerated">Declared only by a source generator.</param>
sealed record BoundName(int Offset, string Text, string Kind, string Symbol, bool IsAlias, bool IsGenerated);

/// <summary>What each simple name of a file is bound to.</summary>
static class Names
{
    public static Dictionary<string, BoundName[]> In(Build build, string[] paths) =>
        build.Compilation.SyntaxTrees.IntersectBy(paths, tree => tree.FilePath).ToDictionary(tree => tree.FilePath, tree =>
        {
            var model = Models.Of(build, tree);
            // Kept for the comparisons that follow, while this model is at hand.
            Models.UsesIn(build, tree, model);
            return tree.GetRoot().DescendantNodes(Bound.IsBound, descendIntoTrivia: true)
                .OfType<SimpleNameSyntax>()
                .Where(name => !Use.IsNamespaceName(name) && !Bound.NamesMethodGroup(model, name) && !Use.IsMisread(name))
                // The compiler never binds a malformed cref, though the semantic model does.
                .Where(name => !name.Ancestors().OfType<CrefSyntax>().Any(cref => cref.ContainsDiagnostics))
                .Select(name => Bind(model, name))
                .ToArray();
        });

    static BoundName Bind(SemanticModel model, SimpleNameSyntax name)
    {
        var info = model.GetSymbolInfo(name);
        var symbol = info.Symbol ?? info.CandidateSymbols.FirstOrDefault(candidate => candidate is IMethodSymbol);
        // The name of an attribute or of a constructor in a cref is looked up as a type.
        var isQualifiedMember = name.Parent is NameMemberCrefSyntax { Parent: QualifiedCrefSyntax qualified }
            && SymbolEqualityComparer.Default.Equals(model.GetSymbolInfo(qualified.Container).Symbol?.OriginalDefinition, symbol?.ContainingType?.OriginalDefinition);
        if (symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } && !isQualifiedMember) symbol = symbol.ContainingType;
        var kind = symbol switch
        {
            null or IErrorTypeSymbol => "unresolved",
            INamespaceSymbol => "namespace",
            ITypeParameterSymbol => "type-parameter",
            ITypeSymbol => "type",
            _ => "other",
        };
        var alias = name is IdentifierNameSyntax identifier ? model.GetAliasInfo(identifier) : null;
        // For the keyword `var`, Roslyn also gives an alias of that name that stands for a namespace.
        var isAlias = alias is not null && !(alias.Target is INamespaceSymbol && symbol is ITypeSymbol);
        var fullName = kind is "namespace" or "type" ? FullName(symbol!) : "";
        return new(name.SpanStart, name.Identifier.ValueText, kind, fullName, isAlias, IsGenerated(symbol));
    }

    static string FullName(ISymbol symbol)
    {
        if (symbol is not (INamespaceSymbol or INamedTypeSymbol)) return "";
        var own = symbol is INamedTypeSymbol { Arity: > 0 } generic ? $"{symbol.Name}`{generic.Arity}" : symbol.Name;
        return symbol.ContainingSymbol is null or INamespaceSymbol { IsGlobalNamespace: true } or IModuleSymbol
            ? own
            : $"{FullName(symbol.ContainingSymbol)}.{own}";
    }

    static bool IsGenerated(ISymbol? symbol) =>
        symbol is { Locations.Length: > 0 }
        && symbol.Locations.All(location => location.SourceTree is { } tree && Models.IsGenerated(tree));
}
