namespace Sharpshift;

/// <param name="Offset">Of the name after a dot, or of the construct that implies a call.</param>
/// <param name="Member">Such as System.Linq.Enumerable.Contains(value); an extension's receiver is left out.</param>
/// <param name="Receiver">The type before the dot as [name, type arguments...], where there is one.</param>
sealed record Choice(int Offset, string Name, string Member, bool IsExtension, object[]? Receiver);

/// <summary>The member that the compiler chooses after each dot, and for the calls that the text only implies.</summary>
static class Choices
{
    public static Dictionary<string, Choice[]> In(Build build, string[] paths) =>
        build.Compilation.SyntaxTrees.IntersectBy(paths, tree => tree.FilePath).ToDictionary(tree => tree.FilePath, tree =>
        {
            var model = build.Compilation.GetSemanticModel(tree);
            var compiles = !model.GetDiagnostics().Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
            return compiles ? tree.GetRoot().DescendantNodes().SelectMany(node => At(model, node)).OfType<Choice>().ToArray() : [];
        });

    static IEnumerable<Choice?> At(SemanticModel model, SyntaxNode node) =>
        node switch
        {
            MemberAccessExpressionSyntax access =>
                [Of(access.Name.SpanStart, model.GetSymbolInfo(access).Symbol, access.IsKind(SyntaxKind.SimpleMemberAccessExpression) ? model.GetTypeInfo(access.Expression).Type : null)],
            MemberBindingExpressionSyntax binding => [Of(binding.Name.SpanStart, model.GetSymbolInfo(binding).Symbol)],
            CommonForEachStatementSyntax loop => [Of(loop.SpanStart, model.GetForEachStatementInfo(loop).GetEnumeratorMethod)],
            AwaitExpressionSyntax wait => [Of(wait.SpanStart, model.GetAwaitExpressionInfo(wait).GetAwaiterMethod)],
            AssignmentExpressionSyntax { Left: TupleExpressionSyntax left } assignment =>
                [Of(left.SpanStart, model.GetDeconstructionInfo(assignment).Method)],
            AssignmentExpressionSyntax { Left: DeclarationExpressionSyntax left } assignment =>
                [Of(left.Designation.SpanStart, model.GetDeconstructionInfo(assignment).Method)],
            InitializerExpressionSyntax list when list.IsKind(SyntaxKind.CollectionInitializerExpression) =>
                list.Expressions.Select(element => Of(element.SpanStart, model.GetCollectionInitializerSymbolInfo(element).Symbol)),
            QueryClauseSyntax clause and not OrderByClauseSyntax => [Of(clause.SpanStart, model.GetQueryClauseInfo(clause).OperationInfo.Symbol)],
            OrderingSyntax ordering => [Of(ordering.SpanStart, model.GetSymbolInfo(ordering).Symbol)],
            SelectOrGroupClauseSyntax clause => [Of(clause.SpanStart, model.GetSymbolInfo(clause).Symbol)],
            BinaryExpressionSyntax binary => [Of(binary.OperatorToken.SpanStart, model.GetSymbolInfo(binary).Symbol)],
            _ => [],
        };

    static Choice? Of(int offset, ISymbol? symbol, ITypeSymbol? receiver = null)
    {
        if (symbol is null or INamespaceOrTypeSymbol || symbol.ContainingType is null) return null;
        var declared = ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition;
        var isInBlock = declared.ContainingType.IsExtension;
        var isExtension = isInBlock || (declared is IMethodSymbol { IsExtensionMethod: true } && (receiver is null || symbol is IMethodSymbol { ReducedFrom: not null }));
        var parameters = declared is IMethodSymbol method ? method.Parameters.Skip(method.IsExtensionMethod ? 1 : 0).Select(each => each.Name) : [];
        var owner = isInBlock ? declared.ContainingType.ContainingType : declared.ContainingType;
        var member = $"{MetadataName(owner)}.{symbol.Name}({string.Join(',', parameters)})";
        return new(offset, symbol.Name, member, isExtension, receiver is null ? null : Shape(receiver));
    }

    static object[] Shape(ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol array => [$"array{array.Rank}", Shape(array.ElementType)],
            IPointerTypeSymbol pointer => ["pointer", Shape(pointer.PointedAtType)],
            INamedTypeSymbol { IsAnonymousType: true } => ["anonymous", .. type.GetMembers().OfType<IPropertySymbol>().Select(each => Shape(each.Type))],
            INamedTypeSymbol named => [MetadataName(named), .. TypeArguments(named).Select(Shape)],
            _ => [type.Name],
        };

    static IEnumerable<ITypeSymbol> TypeArguments(INamedTypeSymbol? type) =>
        type is null ? [] : TypeArguments(type.ContainingType).Concat(type.TypeArguments);

    static string MetadataName(INamedTypeSymbol type)
    {
        var own = type.Arity > 0 ? $"{type.Name}`{type.Arity}" : type.Name;
        if (type.ContainingType is { } outer) return $"{MetadataName(outer)}+{own}";
        return type.ContainingNamespace is null or { IsGlobalNamespace: true } ? own : $"{type.ContainingNamespace.ToDisplayString()}.{own}";
    }
}
