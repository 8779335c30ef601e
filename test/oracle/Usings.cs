namespace Sharpshift;

sealed record Directive(string Path, int Line, string Text, bool IsUnnecessary);

/// <summary>The live using directives of files, and whether the compiler calls each unnecessary.</summary>
static class Usings
{
    public static Directive[] In(Build build, string[] paths) =>
        build.Compilation.SyntaxTrees.IntersectBy(paths, tree => tree.FilePath)
            .SelectMany(tree => In(build.Compilation.GetSemanticModel(tree)))
            .ToArray();

    static IEnumerable<Directive> In(SemanticModel model)
    {
        var directives = model.SyntaxTree.GetRoot()
            .DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
            .OfType<UsingDirectiveSyntax>()
            .Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.None))
            .ToList();
        if (directives.Count == 0) return [];
        var unnecessary = model.GetDiagnostics().Where(diagnostic => diagnostic.Id == "CS8019").ToList();
        return directives.Select(directive => new Directive(
            model.SyntaxTree.FilePath,
            directive.GetLocation().GetLineSpan().StartLinePosition.Line + 1,
            directive.ToString(),
            unnecessary.Any(diagnostic => diagnostic.Location.SourceSpan.OverlapsWith(directive.Span))));
    }
}
