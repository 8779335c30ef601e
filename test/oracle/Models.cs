using System.Runtime.CompilerServices;

namespace Sharpshift;

/// <summary>Binding a file is the oracle's main cost, so each is bound once, and no further than its symbols need.</summary>
static class Models
{
    static readonly ConditionalWeakTable<Build, Dictionary<SyntaxTree, List<Use>>> KnownUses = [];

#pragma warning disable RSEXPERIMENTAL001
    public static SemanticModel Of(Build build, SyntaxTree tree) =>
        build.Compilation.GetSemanticModel(tree, SemanticModelOptions.DisableNullableAnalysis);
#pragma warning restore RSEXPERIMENTAL001

    /// <param name="model">The tree's model, if the caller has bound it already.</param>
    public static List<Use> UsesIn(Build build, SyntaxTree tree, SemanticModel? model = null)
    {
        var known = KnownUses.GetOrCreateValue(build);
        return known.TryGetValue(tree, out var uses) ? uses : known[tree] = Use.AllIn(model ?? Of(build, tree));
    }

    // Generated trees have relative paths.
    public static bool IsGenerated(SyntaxTree tree) => !Path.IsPathRooted(tree.FilePath);
}
