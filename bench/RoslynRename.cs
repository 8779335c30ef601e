using System;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Runtime.Loader;
using System.Threading.Tasks;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.MSBuild;
using Microsoft.CodeAnalysis.Rename;

// The peer of rename.mjs. Arguments: the folder of Roslyn's assemblies, a solution, a root namespace and its new name.
AssemblyLoadContext.Default.Resolving += (context, name) =>
    Path.Combine(args[0], $"{name.Name}.dll") is var path && File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
await Peer.Rename(args[1], args[2], args[3]);

// Apart from the statements above, so that no assembly of Roslyn's is asked for before it can be found.
static class Peer
{
    public static async Task Rename(string solutionFile, string oldName, string newName)
    {
        using var workspace = MSBuildWorkspace.Create();
        var solution = await workspace.OpenSolutionAsync(solutionFile);
        if (workspace.Diagnostics.FirstOrDefault(each => each.Kind == WorkspaceDiagnosticKind.Failure) is { } failure)
            throw new InvalidOperationException(failure.Message);

        var watch = Stopwatch.StartNew();
        var first = solution.GetProjectDependencyGraph().GetTopologicallySortedProjects().First();
        var compilation = await solution.GetProject(first)!.GetCompilationAsync();
        var symbol = compilation!.Assembly.GlobalNamespace.GetNamespaceMembers().Single(each => each.Name == oldName);
        var renamed = await Renamer.RenameSymbolAsync(solution, symbol, new SymbolRenameOptions(), newName);
        watch.Stop();

        if (!workspace.TryApplyChanges(renamed))
            throw new InvalidOperationException("the renamed files could not be written");
        Console.WriteLine(watch.ElapsedMilliseconds);
    }
}
