using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Loader;
using System.Threading;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Sharpshift;

/// <summary>A project's source generators, Razor's among them.</summary>
sealed class Generators
{
    static readonly Dictionary<string, ISourceGenerator[]> ByPath = [];
    static readonly Loader SharedLoader = new();

    GeneratorDriver? driver;
    SyntaxTree[][]? firstOutputs;
    Lazy<SyntaxTree[][]>? repeatedOutputs;

    public Generators(CSharpCommandLineArguments line, CSharpParseOptions parseOptions, Solution solution)
    {
        var paths = line.AnalyzerReferences.Select(item => Path.GetFullPath(item.FilePath, line.BaseDirectory!)).Distinct().ToList();
        paths.ForEach(SharedLoader.AddDependencyLocation);
        var generators = paths.SelectMany(path => Load(path, solution)).ToList();
        if (generators.Count == 0) return;
        var configs = line.AnalyzerConfigPaths.Select(path => AnalyzerConfig.Parse(File.ReadAllText(path), path)).ToList();
        var texts = line.AdditionalFiles.Select(file => new TextOnDisk(file.Path));
        driver = CSharpGeneratorDriver.Create(generators, texts, parseOptions, new Settings(AnalyzerConfigSet.Create(configs)));
    }

    /// <summary>The first compilation is the original, and later ones are edits of it.</summary>
    public Build Run(CSharpCompilation compilation)
    {
        if (driver is null) return new Build(compilation);
        var unused = driver;
        driver = driver.RunGenerators(compilation);
        var outputs = OutputsOf(driver);
        firstOutputs ??= outputs;
        repeatedOutputs ??= new(() => OutputsOf(unused.RunGenerators(compilation)));
        string? unsteady = null;
        var trees = new List<SyntaxTree>();
        for (var index = 0; index < outputs.Length; index++)
        {
            var first = firstOutputs[index];
            var isSame = AreAlike(first, outputs[index]);
            // What differs with no edit at all says nothing about the edit.
            var isUnsteady = !isSame && !AreAlike(first, repeatedOutputs.Value[index]);
            if (isUnsteady) unsteady ??= driver.GetRunResult().Results[index].Generator.GetGeneratorType().FullName;
            trees.AddRange(isSame || isUnsteady ? first : outputs[index].Select(tree => first.FirstOrDefault(old => AreAlike(old, tree)) ?? tree));
        }
        return new Build(compilation.AddSyntaxTrees(trees)) { UnsteadyGenerator = unsteady };
    }

    static SyntaxTree[][] OutputsOf(GeneratorDriver driver) =>
        [.. driver.GetRunResult().Results.Select(result => result.GeneratedSources.IsDefault ? [] : result.GeneratedSources.Select(source => source.SyntaxTree).ToArray())];

    static bool AreAlike(SyntaxTree[] first, SyntaxTree[] second) =>
        first.Length == second.Length && first.Zip(second, AreAlike).All(isAlike => isAlike);

    // The logging generator, for one, writes its declarations in the order of a hash table, which no edit is to blame for.
    static bool AreAlike(SyntaxTree first, SyntaxTree second) =>
        first.FilePath == second.FilePath && first.Length == second.Length
            && (first.GetText().ContentEquals(second.GetText()) || SortedParts(first).SequenceEqual(SortedParts(second)));

    static IEnumerable<string> SortedParts(SyntaxTree tree) =>
        tree.GetRoot().ChildNodes().Select(node => node.ToString()).Order(StringComparer.Ordinal);

    static ISourceGenerator[] Load(string path, Solution solution)
    {
        if (ByPath.TryGetValue(path, out var known)) return known;
        return ByPath[path] = solution.ProducerOf(path) is { } project
            ? FromImage(project.Original.Output.Assembly, path)
            : [.. new AnalyzerFileReference(path, SharedLoader).GetGenerators(LanguageNames.CSharp)];
    }

    static ISourceGenerator[] FromImage(byte[]? image, string path)
    {
        if (image is null) return [];
        return LoadableTypes(SharedLoader.ContextOf(path).LoadFromStream(new MemoryStream(image)))
            .Where(type => type.IsDefined(typeof(GeneratorAttribute)))
            .Select(type => Activator.CreateInstance(type)!)
            .Select(generator => generator as ISourceGenerator ?? ((IIncrementalGenerator)generator).AsSourceGenerator())
            .ToArray();
    }

    // Code fixes often share an assembly with generators, and need parts of the IDE that are not here.
    static IEnumerable<Type> LoadableTypes(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException exception)
        {
            return exception.Types.OfType<Type>();
        }
    }

    /// <summary>One context for each folder, since two packs bring different generators of the same name.</summary>
    sealed class Loader : IAnalyzerAssemblyLoader
    {
        readonly Dictionary<string, AssemblyLoadContext> contexts = [];
        readonly Dictionary<string, string> dependencies = [];

        public void AddDependencyLocation(string path) => dependencies[Path.GetFileNameWithoutExtension(path)] = path;

        public Assembly LoadFromPath(string path) => ContextOf(path).LoadFromAssemblyPath(path);

        public AssemblyLoadContext ContextOf(string path)
        {
            var folder = Path.GetDirectoryName(path)!;
            if (contexts.TryGetValue(folder, out var known)) return known;
            var context = contexts[folder] = new AssemblyLoadContext(folder);
            context.Resolving += (_, name) =>
                new[] { Path.Combine(folder, name.Name + ".dll"), dependencies.GetValueOrDefault(name.Name!) }
                    .Where(File.Exists)
                    .Select(found => context.LoadFromAssemblyPath(found!))
                    .FirstOrDefault();
            return context;
        }
    }

    sealed class TextOnDisk(string path) : AdditionalText
    {
        public override string Path => path;

        public override SourceText? GetText(CancellationToken cancellationToken = default) =>
            File.Exists(path) ? Project.Decode(File.ReadAllBytes(path)) : null;
    }

    sealed class Settings(AnalyzerConfigSet configs) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options(configs.GlobalConfigOptions.AnalyzerOptions);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => OptionsFor(tree.FilePath);

        public override AnalyzerConfigOptions GetOptions(AdditionalText text) => OptionsFor(text.Path);

        Options OptionsFor(string path) => new(configs.GetOptionsForSourcePath(path).AnalyzerOptions);
    }

    sealed class Options(ImmutableDictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override IEnumerable<string> Keys => values.Keys;

        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => values.TryGetValue(key, out value);
    }
}
