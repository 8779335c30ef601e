using System.Collections.Generic;
using System.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RazorOracle;

/// <param name="Meaning">The full name of a namespace or type, "value", or empty if it is not found. Null after a dot.</param>
sealed record Name(string Path, int Line, int Column, string Text, string? Meaning);

/// <summary>What the generator made of one file.</summary>
/// <param name="Tags">The component or tag helpers of each tag.</param>
sealed record Generated(string Path, string Namespace, string Class, string[] Usings, string[] Tags, Name[] Names, string[] Errors)
{
    public static Generated? From(SemanticModel model, IEnumerable<Diagnostic> diagnostics)
    {
        var root = model.SyntaxTree.GetRoot();
        var path = (root.GetFirstDirective() as PragmaChecksumDirectiveTriviaSyntax)?.File.Text.Trim('"');
        var type = root.DescendantNodes().OfType<ClassDeclarationSyntax>().FirstOrDefault();
        if (path is null || type is null) return null;
        var names = root.DescendantNodes().OfType<SimpleNameSyntax>().ToList();
        var errors = diagnostics.Where(each => each.Location.GetLineSpan().Path == path).Concat(model.SyntaxTree.GetDiagnostics());
        return new(
            path,
            string.Concat(type.Ancestors().OfType<NamespaceDeclarationSyntax>().Select(each => each.Name.ToString())),
            type.Identifier.ValueText + (type.Arity > 0 ? $"`{type.Arity}" : ""),
            [.. root.DescendantNodes().OfType<UsingDirectiveSyntax>().Select(each => string.Concat(each.DescendantTokens().Select(token => token.Text)))],
            [.. names.OfType<GenericNameSyntax>().Where(IsTag).Select(each => FullName(model.GetTypeInfo(each.TypeArgumentList.Arguments[0]).Type!))],
            [.. names.Where(IsWritten).Select(name => Bind(model, name))],
            [.. errors.Where(each => each.Severity == DiagnosticSeverity.Error).Select(each => each.ToString())]);
    }

    static bool IsTag(GenericNameSyntax name) => name.Identifier.Text is "OpenComponent" or "CreateTagHelper" && !IsMapped(name);

    static bool IsMapped(SyntaxNode node) =>
        node.SyntaxTree.GetLineVisibility(node.SpanStart) == LineVisibility.Visible && node.GetLocation().GetMappedLineSpan().HasMappedPath;

    // The generator also maps the names of tags and attributes, in `global::Shop.Card` and in `__helper.Size`.
    static bool IsWritten(SimpleNameSyntax name)
    {
        if (!IsMapped(name) || name.Ancestors().OfType<NamespaceDeclarationSyntax>().Any(each => each.Name.Span.Contains(name.Span))) return false;
        if (IsLabel(name)) return false;
        if (!IsAfterDot(name)) return true;
        var first = name.Parent!.GetFirstToken();
        var isInParameterName = name.Parent.Parent?.Parent?.Parent is InvocationExpressionSyntax call && call.Expression.ToString() == "nameof";
        var isType = name.Parent is QualifiedNameSyntax or AliasQualifiedNameSyntax;
        return IsMapped(first.Parent!) || first.Text == "__model" || (first.Text == "global" && !isInParameterName && !isType && name.Parent.Parent is AssignmentExpressionSyntax);
    }

    // No scope is searched for `a: 1`, `{ a.b: 1 }`, `new { a = 1 }` or `new A { a = 1 }`.
    static bool IsLabel(SimpleNameSyntax name) =>
        (name.Parent is AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } assignment && assignment.Left == name)
        || name.Ancestors().TakeWhile(each => each is MemberAccessExpressionSyntax or ExpressionColonSyntax).Any(each => each is ExpressionColonSyntax)
        || name.Parent is NameColonSyntax or NameEqualsSyntax or GotoStatementSyntax or TypeParameterConstraintClauseSyntax || (name.Parent is AliasQualifiedNameSyntax qualified && qualified.Alias == name);

    static bool IsAfterDot(SimpleNameSyntax name) =>
        name.GetFirstToken().GetPreviousToken().Kind() is SyntaxKind.DotToken or SyntaxKind.ColonColonToken;

    static Name Bind(SemanticModel model, SimpleNameSyntax name)
    {
        var span = name.Identifier.GetLocation().GetMappedLineSpan();
        return new(span.Path, span.StartLinePosition.Line + 1, span.StartLinePosition.Character + 1, name.Identifier.Text, IsAfterDot(name) ? null : MeaningOf(model, name));
    }

    static string MeaningOf(SemanticModel model, SimpleNameSyntax name)
    {
        var info = model.GetSymbolInfo(name);
        return (info.Symbol ?? info.CandidateSymbols.FirstOrDefault(each => each is IMethodSymbol)) switch
        {
            null or IErrorTypeSymbol => "",
            IMethodSymbol { MethodKind: MethodKind.Constructor } constructor => FullName(constructor.ContainingType),
            INamespaceSymbol or INamedTypeSymbol => FullName(info.Symbol!),
            _ => "value",
        };
    }

    static string FullName(ISymbol symbol) =>
        symbol.ContainingSymbol switch
        {
            INamedTypeSymbol outer => $"{FullName(outer)}+{symbol.MetadataName}",
            INamespaceSymbol { IsGlobalNamespace: false } outer => $"{FullName(outer)}.{symbol.MetadataName}",
            _ => symbol.MetadataName,
        };
}
