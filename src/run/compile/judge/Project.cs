using System.Text;
using System.Text.RegularExpressions;

namespace Sharpshift;

/// <summary>The compilation that a command line describes, as it stands and with other sources laid over it.</summary>
sealed class Project
{
    const int FewSources = 10;

    static readonly UTF8Encoding StrictUtf8 = new(false, throwOnInvalidBytes: true);
    static readonly Regex VersionWildcard = new("""(AssemblyVersion(?:Attribute)?\s*\(\s*"[\d.]+)\*""");

    readonly CSharpParseOptions parseOptions;
    readonly CSharpCompilation withoutGenerated;
    readonly Generators generators;

    public Project(Invocation invocation, Solution solution)
    {
        var line = CSharpCommandLineParser.Default.Parse(invocation.Arguments, invocation.Directory, sdkDirectory: null);
        // A cref has a meaning even where the project asks for no documentation file.
        parseOptions = line.ParseOptions.DocumentationMode == DocumentationMode.None
            ? line.ParseOptions.WithDocumentationMode(DocumentationMode.Parse)
            : line.ParseOptions;
        var trees = line.SourceFiles
            .Select(source => Path.GetFullPath(source.Path))
            .Distinct()
            .Select(path => Parse(path, invocation.Contents.GetValueOrDefault(path) ?? File.ReadAllBytes(path)));
        var references = line.MetadataReferences
            .Select(item => solution.Reference(Path.GetFullPath(item.Reference, invocation.Directory), item.Properties))
            .OfType<MetadataReference>();
        withoutGenerated = CSharpCompilation.Create(line.CompilationName, trees, references, OptionsOf(line));
        generators = new Generators(line, parseOptions, solution);
        Original = generators.Run(withoutGenerated);
    }

    public Build Original { get; }

    public Build With(Dictionary<string, byte[]> overlay)
    {
        if (overlay.Count == 0) return Original;
        var compilation = withoutGenerated;
        var trees = compilation.SyntaxTrees.ToDictionary(tree => tree.FilePath);
        foreach (var (path, bytes) in overlay)
        {
            compilation = trees.TryGetValue(path, out var old)
                ? compilation.ReplaceSyntaxTree(old, Parse(path, bytes))
                : compilation.AddSyntaxTrees(Parse(path, bytes));
        }
        return generators.Run(compilation);
    }

    public static SourceText Decode(byte[] bytes)
    {
        try
        {
            return SourceText.From(bytes, bytes.Length, StrictUtf8);
        }
        catch (DecoderFallbackException)
        {
            return SourceText.From(bytes, bytes.Length, Encoding.Latin1);
        }
    }

    SyntaxTree Parse(string path, byte[] bytes) => CSharpSyntaxTree.ParseText(WithFixedVersion(Decode(bytes)), parseOptions, path);

    // A version such as 1.0.* is made from the clock, which a deterministic build refuses.
    static SourceText WithFixedVersion(SourceText text) =>
        text.WithChanges(VersionWildcard.Matches(text.ToString()).Select(match => new TextChange(new(match.Index + match.Groups[1].Length, 1), "0")));

    // Warnings stay warnings, so that an assembly comes out; a new one is a difference all the same.
    static CSharpCompilationOptions OptionsOf(CSharpCommandLineArguments line) =>
        line.CompilationOptions
            .WithDeterministic(true)
            .WithConcurrentBuild(line.SourceFiles.Length > FewSources)
            .WithGeneralDiagnosticOption(ReportDiagnostic.Default)
            .WithSpecificDiagnosticOptions(
                line.CompilationOptions.SpecificDiagnosticOptions.Where(option => option.Value != ReportDiagnostic.Error))
            .WithAssemblyIdentityComparer(DesktopAssemblyIdentityComparer.Default)
            .WithStrongNameProvider(new DesktopStrongNameProvider(line.KeyFileSearchPaths, Path.GetTempPath()))
            .WithSourceReferenceResolver(new SourceFileResolver([], line.BaseDirectory, line.PathMap))
            .WithXmlReferenceResolver(new XmlFileResolver(line.BaseDirectory));
}
