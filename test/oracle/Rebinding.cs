namespace Sharpshift;

/// <summary>The first use in a file that means something else afterwards. The line is that of the first version.</summary>
sealed record Rebinding(string Path, int Line, string Name, string Before, string After)
{
    public static Rebinding[] Between(Build before, Build after, bool isOutputSame)
    {
        var oldTrees = before.Compilation.SyntaxTrees.ToLookup(tree => tree.FilePath);
        var changed = after.TreesNotIn(before);
        var reachesOtherFiles = !SharedDeclarations(changed).SequenceEqual(SharedDeclarations(before.TreesNotIn(after)));
        // An equal assembly speaks for generated code, which can be many times the rest, and for what the semantic model cannot bind.
        List<Use> Telling(List<Use> uses) => isOutputSame ? uses.FindAll(use => !use.IsUnanswered) : uses;
        var found = new List<Rebinding>();
        foreach (var tree in reachesOtherFiles ? [.. after.Compilation.SyntaxTrees] : changed)
        {
            if (isOutputSame && Models.IsGenerated(tree)) continue;
            if (oldTrees[tree.FilePath].FirstOrDefault() is not { } old) continue;
            if (FirstDifference(tree.FilePath, Telling(Models.UsesIn(before, old)), Telling(Use.AllIn(Models.Of(after, tree)))) is { } rebinding) found.Add(rebinding);
        }
        return [.. found];
    }

    /// <summary>What other files can see of these: global usings, and the tokens of everything but directives.</summary>
    static IEnumerable<string> SharedDeclarations(List<SyntaxTree> trees) =>
        trees.SelectMany(tree => tree.GetRoot().DescendantTokens(node => node is not UsingDirectiveSyntax { GlobalKeyword.RawKind: 0 }))
            .Where(token => token.Parent is not BaseNamespaceDeclarationSyntax)
            .Select(token => token.ValueText);

    static Rebinding? FirstDifference(string path, List<Use> before, List<Use> after)
    {
        var absent = new Use(0, "", "(nothing)");
        for (var index = 0; index < Math.Max(before.Count, after.Count); index++)
        {
            var old = before.ElementAtOrDefault(index) ?? absent;
            var now = after.ElementAtOrDefault(index) ?? absent;
            if (old.Meaning != now.Meaning) return new(path, old.Line, old.Name, old.Meaning, now.Meaning);
        }
        return null;
    }
}
