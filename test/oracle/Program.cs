namespace Sharpshift;

/// <summary>The oracle: what the SDK's own compiler says. It is built together with src/run/compile/judge.</summary>
static class Program
{
    static void Main(string[] arguments) => Server.Run(arguments[0], Answer);

    static object Answer(Request request, Solution solution) =>
        request.Command switch
        {
            "syntax" => request.Files.SelectMany(path => SyntaxErrors(path, request.Defines)).ToArray(),
            "errors" => Errors(solution[request.Project].Original),
            "emit-errors" => OnlyErrors(solution[request.Project].Original.Output.Diagnostics).ToArray(),
            "compare" or "compare-output" => Compare(
                solution[request.Project].Original, solution[request.Project].With(request.Overlay), trustsAssembly: request.Command == "compare-output"),
            "assembly" => solution[request.Project].Original.Output.Assembly ?? [],
            "names" => Names.In(solution[request.Project].Original, request.Files),
            "meanings" => Meanings.Of(solution[request.Project].Original, request.Files),
            "choices" => Choices.In(solution[request.Project].Original, request.Files),
            "rivals" => Rivals.For(solution[request.Project].Original, request.Files),
            "winning-rivals" => WinningRivals.In(solution[request.Project].Original, request.Files[0], request.Files[1], request.Overlay),
            "usings" => Usings.In(solution[request.Project].With(request.Overlay), request.Files),
            _ => throw new ArgumentException($"unknown command {request.Command}"),
        };

    static IEnumerable<Finding> SyntaxErrors(string path, string[] defines)
    {
        var options = new CSharpParseOptions(LanguageVersion.Preview, DocumentationMode.None, preprocessorSymbols: defines);
        return OnlyErrors(CSharpSyntaxTree.ParseText(Project.Decode(File.ReadAllBytes(path)), options, path).GetDiagnostics());
    }

    static Finding[] Errors(Build build) => [.. OnlyErrors(build.Compilation.GetDiagnostics())];

    static IEnumerable<Finding> OnlyErrors(IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Select(Finding.Of);

    static object Compare(Build before, Build after, bool trustsAssembly)
    {
        var (assembly, sameCrefs, newFindings, oldErrors) = Comparison.Of(before, after);
        var isSame = sameCrefs && assembly is not ("different" or "not-built");
        var rebindings = isSame && trustsAssembly ? [] : Rebinding.Between(before, after, isSame);
        return new { assembly, sameCrefs, newFindings, oldErrors, rebindings };
    }
}
