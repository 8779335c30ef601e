using System.Text;
using Microsoft.CodeAnalysis.Formatting;

namespace Sharpshift;

/// <summary>Roslyn's own sorting and reading of .editorconfig, as dotnet format runs them.</summary>
static class Peers
{
    static void Main(string[] arguments) =>
        Server.Run(arguments[0], (request, _) => request.Command == "sort" ? Sort(request) : Match(request));

    static string Text(Request request, string name) => Encoding.UTF8.GetString(request.Overlay[name]);

    /// <summary>Each of the files after sorting, under the overlay's .editorconfig.</summary>
    static object Sort(Request request)
    {
        using var workspace = new AdhocWorkspace();
        var folder = Path.GetTempPath();
        var project = workspace.AddProject("P", LanguageNames.CSharp)
            .AddAnalyzerConfigDocument("e", SourceText.From(Text(request, ".editorconfig")), filePath: Path.Combine(folder, ".editorconfig"))
            .Project;
        return request.Files.Select(name =>
        {
            var document = project.AddDocument(name, Text(request, name), filePath: Path.Combine(folder, name));
            return Formatter.OrganizeImportsAsync(document).Result.GetTextAsync().Result.ToString();
        }).ToArray();
    }

    /// <summary>The files that the overlay's one .editorconfig gives the key "matched".</summary>
    static object Match(Request request)
    {
        var name = request.Overlay.Keys.Single();
        var set = AnalyzerConfigSet.Create(new[] { AnalyzerConfig.Parse(Text(request, name), name) });
        return request.Files.Where(file => set.GetOptionsForSourcePath(file).AnalyzerOptions.ContainsKey("matched")).ToArray();
    }
}
