using System.Text;
using System.Text.RegularExpressions;

namespace Sharpshift;

sealed record Finding(string Path, int Line, int Column, string Code, bool IsError, string Message)
{
    public static Finding Of(Diagnostic diagnostic)
    {
        var place = diagnostic.Location.GetLineSpan();
        var start = place.StartLinePosition;
        var isError = diagnostic.Severity == DiagnosticSeverity.Error;
        return new(place.Path ?? "", start.Line + 1, start.Character + 1, diagnostic.Id, isError, diagnostic.GetMessage());
    }
}

/// <param name="Assembly">Without debug information; null if there are errors.</param>
/// <param name="Crefs">The targets of all crefs in the documentation file.</param>
sealed record Output(byte[]? Assembly, string[] Crefs, Diagnostic[] Diagnostics)
{
    public Finding[] Findings { get; } =
        [.. Diagnostics.Where(item => item.Severity >= DiagnosticSeverity.Warning && !item.IsSuppressed).Select(Finding.Of).Distinct()];
}

/// <summary>One version of a project, generated sources included.</summary>
sealed class Build(CSharpCompilation compilation)
{
    // The compiler keeps either kind of quote. A cref that starts with `!:` is broken, however it is spelled.
    static readonly Regex Cref = new("""cref\s*=\s*["'](!:|[^"']*)""");

    Output? output;

    public CSharpCompilation Compilation => compilation;

    /// <summary>A generator whose output varies from run to run, so that this build holds its output for the original.</summary>
    public string? UnsteadyGenerator { get; init; }

    public Output Output => output ??= Emit();

    /// <summary>For each file, the lines of code that #if leaves out of this build.</summary>
    public Dictionary<string, int[]> InactiveLines(string[] paths) =>
        compilation.SyntaxTrees.IntersectBy(paths, tree => tree.FilePath).ToDictionary(tree => tree.FilePath, InactiveLines);

    /// <summary>The trees whose text is not the same in the other build.</summary>
    public List<SyntaxTree> TreesNotIn(Build other)
    {
        var others = other.Compilation.SyntaxTrees.ToLookup(tree => tree.FilePath);
        return compilation.SyntaxTrees
            .Where(tree => !others[tree.FilePath].Any(twin => twin.GetText().ContentEquals(tree.GetText())))
            .ToList();
    }

    static int[] InactiveLines(SyntaxTree tree) =>
        tree.GetRoot().DescendantTrivia()
            .Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia) && !string.IsNullOrWhiteSpace(trivia.ToString()))
            .Select(trivia => tree.GetLineSpan(trivia.Span))
            .SelectMany(span => Enumerable.Range(span.StartLinePosition.Line + 1, span.EndLinePosition.Line - span.StartLinePosition.Line))
            .ToArray();

    Output Emit()
    {
        using var assembly = new MemoryStream();
        using var documentation = new MemoryStream();
        var result = compilation.Emit(assembly, xmlDocumentationStream: documentation);
        // A failed emit stops at the first stage that has errors.
        var diagnostics = result.Success ? result.Diagnostics : compilation.GetDiagnostics().Union(result.Diagnostics);
        return new(
            result.Success ? assembly.ToArray() : null,
            Cref.Matches(Encoding.UTF8.GetString(documentation.ToArray())).Select(match => match.Value).ToArray(),
            [.. diagnostics]);
    }
}
