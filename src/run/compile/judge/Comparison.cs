namespace Sharpshift;

/// <param name="Assembly">identical, renumbered, caller-information, different, or not-built if either version has errors.</param>
sealed record Comparison(string Assembly, bool SameCrefs, Finding[] NewFindings, Finding[] OldErrors)
{
    public string? UnsteadyGenerator { get; private init; }

    public static Comparison Of(Build before, Build after)
    {
        var assembly = CompareAssemblies(before, after);
        var sameCrefs = assembly == "not-built" || before.Output.Crefs.SequenceEqual(after.Output.Crefs);
        return new(assembly, sameCrefs, [.. Added(before.Output.Findings, after.Output.Findings)], [.. before.Output.Findings.Where(finding => finding.IsError)])
        {
            UnsteadyGenerator = after.UnsteadyGenerator,
        };
    }

    // A message may spell a name anew, and a warning may travel with its directive to another file.
    static IEnumerable<Finding> Added(Finding[] before, Finding[] after) =>
        Surplus(before, after, finding => (finding.Path, finding.Code))
            .Intersect(Surplus(before, after, finding => (finding.IsError ? finding.Path : "", finding.Message)));

    /// <summary>The findings of each kind that has grown.</summary>
    static IEnumerable<Finding> Surplus(Finding[] before, Finding[] after, Func<Finding, (string, string)> kindOf)
    {
        var known = before.ToLookup(kindOf);
        return after.GroupBy(kindOf).Where(group => group.Count() > known[group.Key].Count()).SelectMany(group => group);
    }

    static string CompareAssemblies(Build before, Build after)
    {
        if (before.Output.Assembly is not { } old || after.Output.Assembly is not { } now) return "not-built";
        if (old.AsSpan().SequenceEqual(now)) return "identical";
        if (AssemblyListing.AreAlike(old, now)) return "renumbered";
        return AssemblyListing.AreAlike(WithoutLayout(before, after), WithoutLayout(after, before)) ? "caller-information" : "different";
    }

    // Layout reaches an assembly only through CallerLineNumber and CallerArgumentExpression. So if two
    // assemblies agree once the changed files stand on one line without white space, only those values differed.
    static byte[]? WithoutLayout(Build build, Build other)
    {
        // With several threads, the compiler numbers some anonymous delegates in no fixed order.
        var compilation = build.Compilation.WithOptions(build.Compilation.Options.WithConcurrentBuild(false));
        foreach (var tree in build.TreesNotIn(other))
        {
            var root = new LayoutRemover().Visit(tree.GetRoot())!;
            compilation = compilation.ReplaceSyntaxTree(tree, tree.WithRootAndOptions(root, tree.Options));
        }
        return new Build(compilation).Output.Assembly;
    }

    /// <summary>The tree is not parsed again, so tokens may touch, and a string keeps its value whatever its text.</summary>
    sealed class LayoutRemover : CSharpSyntaxRewriter
    {
        public override SyntaxToken VisitToken(SyntaxToken token)
        {
            var leading = SyntaxFactory.TriviaList(token.LeadingTrivia.SelectMany(Keep));
            var text = string.Concat(token.Text.Where(character => !char.IsWhiteSpace(character)));
            if (text == token.Text) return token.WithLeadingTrivia(leading).WithTrailingTrivia();
            return token.Kind() switch
            {
                SyntaxKind.CharacterLiteralToken => token.WithLeadingTrivia(leading).WithTrailingTrivia(),
                SyntaxKind.StringLiteralToken => SyntaxFactory.Literal(leading, text, token.ValueText, default),
                _ => SyntaxFactory.Token(leading, token.Kind(), text, token.ValueText, default),
            };
        }

        // The nullable context decides which attributes are emitted, and a pragma may suppress an error.
        static IEnumerable<SyntaxTrivia> Keep(SyntaxTrivia trivia)
        {
            if (trivia.GetStructure() is DirectiveTriviaSyntax { IsActive: true } directive and (NullableDirectiveTriviaSyntax or PragmaWarningDirectiveTriviaSyntax))
                yield return SyntaxFactory.Trivia(directive.WithEndOfDirectiveToken(SyntaxFactory.Token(SyntaxKind.EndOfDirectiveToken)));
        }
    }
}
