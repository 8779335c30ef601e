using System.Text.RegularExpressions;

namespace Sharpshift;

/// <summary>The planted declarations that a file's code reaches, alone or in an ambiguity, by their lines.</summary>
static class WinningRivals
{
    static readonly Regex ExtensionClass = new(@"\bRival\d+\b");

    public static int[] In(Build original, string path, string plantedPath, Dictionary<string, byte[]> overlay)
    {
        var old = original.Compilation.SyntaxTrees.First(tree => tree.FilePath == path);
        SyntaxTree Parse(string file) => CSharpSyntaxTree.ParseText(Project.Decode(overlay[file]), (CSharpParseOptions)old.Options, file);
        var (edited, planted) = (Parse(path), Parse(plantedPath));
        var model = Models.Of(new Build(original.Compilation.ReplaceSyntaxTree(old, edited).AddSyntaxTrees(planted)), edited);
        var names = planted.GetRoot().DescendantTokens().Select(token => token.ValueText).ToHashSet();
        var named = Rivals.SimpleNamesIn(edited)
            .Where(name => names.Contains(name.Identifier.ValueText) || name.Parent is AttributeSyntax)
            .Where(name => !IsNameofKeyword(model, name) && !Bound.NamesMethodGroup(model, name))
            .Select(name => model.GetSymbolInfo(name))
            .SelectMany(info => info.Symbol is { } symbol ? [symbol] : info.CandidateSymbols)
            .Where(symbol => symbol is not INamespaceSymbol)
            .SelectMany(symbol => symbol.Locations)
            .Where(location => location.SourceTree == planted);
        return [.. named.Concat(Reported(model, planted)).Select(location => location.GetLineSpan().StartLinePosition.Line + 1).Distinct()];
    }

    // For the keyword, the semantic model still offers a namesake that cannot be called as a candidate.
    static bool IsNameofKeyword(SemanticModel model, SimpleNameSyntax name) =>
        name is { Identifier.Text: "nameof", Parent: InvocationExpressionSyntax call } && model.GetOperation(call)?.Kind == OperationKind.NameOf;

    /// <summary>The extensions that an error names: each is marked as obsolete.</summary>
    static IEnumerable<Location> Reported(SemanticModel model, SyntaxTree planted)
    {
        var classes = planted.GetRoot().DescendantNodes().OfType<ClassDeclarationSyntax>()
            .Where(type => ExtensionClass.IsMatch(type.Identifier.Text))
            .ToLookup(type => type.Identifier.Text, type => type.GetLocation());
        if (classes.Count == 0) return [];
        return model.GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .SelectMany(diagnostic => ExtensionClass.Matches(diagnostic.GetMessage()))
            .SelectMany(match => classes[match.Value]);
    }
}
