using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Sharpshift;

/// <summary>Roslyn's reading of each file, in the terms of our node kinds; null for a file with a syntax error.</summary>
static class Shapes
{
    static void Main(string[] arguments) =>
        Server.Run(arguments[0], (request, _) => request.Command switch
        {
            "kinds" => (object)NodeKinds(),
            "nodes" => request.Files.Select(path => In(path, request.Defines, node => node.Kind().ToString())).ToArray(),
            _ => request.Files.Select(path => In(path, request.Defines, KindOf)).ToArray(),
        });

    static string[] NodeKinds() =>
        [.. Enum.GetValues<SyntaxKind>().Where(kind => kind > SyntaxKind.List && !SyntaxFacts.IsAnyToken(kind)).Select(kind => kind.ToString())];

    static string[]? In(string path, string[] defines, Func<SyntaxNode, string?> kindOf)
    {
        var options = new CSharpParseOptions(LanguageVersion.Preview, DocumentationMode.None, preprocessorSymbols: defines)
            .WithFeatures([new("FileBasedProgram", "true")]);
        var root = CSharpSyntaxTree.ParseText(Project.Decode(File.ReadAllBytes(path)), options).GetRoot();
        if (root.GetDiagnostics().Any(found => found.Severity == DiagnosticSeverity.Error && found.Id != "CS1029")) return null;
        return [.. root.DescendantNodes().Where(node => kindOf(node) is not null).Select(node => $"{kindOf(node)} {node.SpanStart} {node.Span.End}")];
    }

    static string? KindOf(SyntaxNode node) =>
        node switch
        {
            GenericNameSyntax or QualifiedNameSyntax or NullableTypeSyntax or PointerTypeSyntax or TupleTypeSyntax
                or DeclarationExpressionSyntax or VariableDeclaratorSyntax or SwitchExpressionSyntax
                or DeclarationPatternSyntax or RecursivePatternSyntax or VarPatternSyntax or ParenthesizedPatternSyntax
                or UsingDirectiveSyntax or CollectionExpressionSyntax => node.Kind().ToString(),
            BinaryExpressionSyntax when node.IsKind(SyntaxKind.IsExpression) => "IsType",
            BinaryExpressionSyntax when node.IsKind(SyntaxKind.AsExpression) => "As",
            BinaryExpressionSyntax => "Binary",
            IsPatternExpressionSyntax => "IsPattern",
            CastExpressionSyntax => "Cast",
            AwaitExpressionSyntax => "Await",
            TupleExpressionSyntax => "Tuple",
            RangeExpressionSyntax => "Range",
            QueryExpressionSyntax => "Query",
            ConditionalExpressionSyntax => "Conditional",
            LambdaExpressionSyntax => "Lambda",
            LocalFunctionStatementSyntax => "LocalFunction",
            MethodDeclarationSyntax => "Method",
            ConstructorDeclarationSyntax => "Constructor",
            PropertyDeclarationSyntax => "Property",
            _ => null,
        };
}
