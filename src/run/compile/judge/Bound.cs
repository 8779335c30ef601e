namespace Sharpshift;

/// <summary>What the compiler binds in a tree, written or not.</summary>
static class Bound
{
    /// <summary>Whether the compiler binds the names in a node. The semantic model binds more.</summary>
    public static bool IsBound(SyntaxNode node) =>
        node is not DirectiveTriviaSyntax && !(node is DocumentationCommentTriviaSyntax comment && IsStray(comment));

    /// <summary>Only the last unbroken run of comments before a type or member documents it.</summary>
    public static bool IsStray(DocumentationCommentTriviaSyntax comment)
    {
        var token = comment.ParentTrivia.Token;
        var member = token.Parent?.FirstAncestorOrSelf<MemberDeclarationSyntax>();
        if (member is null or BaseNamespaceDeclarationSyntax or GlobalStatementSyntax || member.GetFirstToken() != token) return true;
        return token.LeadingTrivia
            .Where(trivia => trivia.SpanStart > comment.SpanStart && trivia.Kind() is not (SyntaxKind.WhitespaceTrivia or SyntaxKind.EndOfLineTrivia))
            .SkipWhile(trivia => trivia.GetStructure() is DocumentationCommentTriviaSyntax)
            .Any(trivia => trivia.GetStructure() is DocumentationCommentTriviaSyntax);
    }

    /// <summary>
    /// Whether a name is part of `nameof(A.Method)`. The compiler chooses no method there, and where A is both
    /// a value and its type, neither of those.
    /// </summary>
    public static bool NamesMethodGroup(SemanticModel model, SimpleNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax { Parent.Parent.Parent: InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } } } access
        && model.GetSymbolInfo(access).CandidateReason == CandidateReason.MemberGroup;

    public static IEnumerable<ISymbol?> ImplicitCalls(SemanticModel model, SyntaxNode node) =>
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
