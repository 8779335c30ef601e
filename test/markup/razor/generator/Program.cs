using System;
using System.Collections.Generic;
using System.Diagnostics.CodeAnalysis;
using System.IO;
using System.Linq;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text;
using System.Text.Json;
using System.Threading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace RazorOracle;

sealed record RazorFile(string Path, string PathInProject);

/// <param name="Projects">The ids of projects that were sent before.</param>
sealed record Project(string Id, string AssemblyName, string[] Sources, string[] Assemblies, string[] Projects, string[] Defines, string GlobalUsings, string RootNamespace, RazorFile[] Files);

/// <summary>Runs the SDK's Razor generator on each project that it is sent, one line of JSON each.</summary>
static class Program
{
    static void Main(string[] arguments)
    {
        string[] folders = [arguments[0], Path.Combine(arguments[0], "../../Sdks/Microsoft.NET.Sdk.Razor/source-generators")];
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            folders.Select(folder => Path.GetFullPath(Path.Combine(folder, name.Name + ".dll"))).Where(File.Exists).Select(context.LoadFromAssemblyPath).FirstOrDefault();
        Serve();
    }

    // Kept apart, so that Roslyn is not needed before it can be found.
    [MethodImpl(MethodImplOptions.NoInlining)]
    static void Serve()
    {
        var json = new JsonSerializerOptions(JsonSerializerDefaults.Web);
        var references = new Dictionary<string, MetadataReference>();
        while (Console.ReadLine() is { } line)
        {
            var project = JsonSerializer.Deserialize<Project>(line, json)!;
            var options = new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: project.Defines);
            foreach (var path in project.Assemblies.Where(path => !references.ContainsKey(path))) references[path] = MetadataReference.CreateFromFile(path);
            var compilation = CSharpCompilation.Create(
                project.AssemblyName,
                project.Sources.Select(File.ReadAllText).Append(project.GlobalUsings).Select(text => CSharpSyntaxTree.ParseText(text, options)),
                project.Assemblies.Concat(project.Projects).Select(id => references[id]),
                new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
            var type = Type.GetType("Microsoft.NET.Sdk.Razor.SourceGenerators.RazorSourceGenerator, Microsoft.CodeAnalysis.Razor.Compiler", true)!;
            var generator = ((IIncrementalGenerator)Activator.CreateInstance(type)!).AsSourceGenerator();
            var run = CSharpGeneratorDriver.Create([generator], project.Files.Select(file => new TextOnDisk(file)), options, new Settings(project))
                .RunGeneratorsAndUpdateCompilation(compilation, out var whole, out var diagnostics)
                .GetRunResult();
            references[project.Id] = whole.ToMetadataReference();
            var result = run.GeneratedTrees.Select(tree => Generated.From(whole.GetSemanticModel(tree), diagnostics)).Where(file => file is not null);
            Console.WriteLine(JsonSerializer.Serialize(new { result, error = run.Results[0].Exception?.ToString() }, json));
        }
    }
}

sealed class TextOnDisk(RazorFile file) : AdditionalText
{
    public string PathInProject => file.PathInProject;

    public override string Path => file.Path;

    public override SourceText GetText(CancellationToken cancellationToken = default)
    {
        using var stream = File.OpenRead(Path);
        return SourceText.From(stream);
    }
}

sealed class Settings(Project project) : AnalyzerConfigOptionsProvider
{
    public override AnalyzerConfigOptions GlobalOptions { get; } =
        new Options(new() { ["build_property.RootNamespace"] = project.RootNamespace, ["build_property.RazorLangVersion"] = "Latest" });

    public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Options([]);

    public override AnalyzerConfigOptions GetOptions(AdditionalText text) =>
        new Options(new() { ["build_metadata.AdditionalFiles.TargetPath"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(((TextOnDisk)text).PathInProject)) });
}

sealed class Options(Dictionary<string, string> values) : AnalyzerConfigOptions
{
    public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => values.TryGetValue(key, out value);
}
