namespace Sharpshift;

sealed record Directive(string Path, int Line, string Text, bool IsUnnecessary);

/// <summary>The live using directives of files, and whether the compiler calls each unnecessary.</summary>
static class Usings
{
    public static Directive[] In(Build build, string[] paths)
    {
        var unnecessary = build.Output.Diagnostics
            .Where(diagnostic => diagnostic.Id == "CS8019")
            .ToLookup(diagnostic => diagnostic.Location.SourceTree, diagnostic => diagnostic.Location.SourceSpan);
        return build.Compilation.SyntaxTrees.IntersectBy(paths, tree => tree.FilePath)
            .SelectMany(tree => tree.GetRoot().DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax))
            .OfType<UsingDirectiveSyntax>()
            .Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.None))
            .Select(directive => new Directive(
                directive.SyntaxTree.FilePath,
                directive.GetLocation().GetLineSpan().StartLinePosition.Line + 1,
                directive.ToString(),
                unnecessary[directive.SyntaxTree].Any(directive.Span.OverlapsWith)))
            .ToArray();
    }
}
