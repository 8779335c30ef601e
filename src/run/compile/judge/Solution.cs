namespace Sharpshift;

/// <summary>One call of the compiler: a project in one target framework and configuration.</summary>
sealed class Invocation
{
    public string Id { get; init; } = "";
    public string Directory { get; init; } = "";
    public string[] Arguments { get; init; } = [];

    /// <summary>The paths by which other projects refer to this one's assembly.</summary>
    public string[] Outputs { get; init; } = [];

    /// <summary>Sources that are not on disk, by full path.</summary>
    public Dictionary<string, byte[]> Contents { get; init; } = [];
}

/// <summary>Projects that may refer to each other, each loaded when first needed.</summary>
sealed class Solution
{
    // Shared by all solutions: reading an assembly's metadata costs more than compiling a small program.
    static readonly Dictionary<string, PortableExecutableReference> FilesOnDisk = [];

    readonly Dictionary<string, Lazy<Project>> byId = [];
    readonly Dictionary<string, Lazy<Project>> byOutput = [];

    public Solution(Invocation[] invocations)
    {
        foreach (var invocation in invocations)
        {
            var project = byId[invocation.Id] = new(() => new Project(invocation, this));
            foreach (var output in invocation.Outputs) byOutput.TryAdd(output, project);
        }
    }

    public Project this[string id] => byId[id].Value;

    public Project? ProducerOf(string path) => byOutput.GetValueOrDefault(path)?.Value;

    public MetadataReference? Reference(string path, MetadataReferenceProperties properties)
    {
        if (ProducerOf(path) is { } project)
            return project.Original.Compilation.ToMetadataReference(properties.Aliases, properties.EmbedInteropTypes);
        if (!FilesOnDisk.TryGetValue(path, out var reference))
        {
            if (!File.Exists(path)) return null;
            reference = FilesOnDisk[path] = MetadataReference.CreateFromFile(path);
        }
        return reference.WithProperties(properties);
    }
}
