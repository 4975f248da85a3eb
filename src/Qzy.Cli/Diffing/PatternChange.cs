using Qzy.Analyzers.Reporting;
using Qzy.Automata;
using Qzy.Cli.Scanning;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Cli.Diffing;

/// <summary>What has become of the matches and groups of a regex. The names, in lower case, are output.</summary>
internal enum MatchChange
{
    Unknown,
    Same,
    Different,

    /// <summary>It accepts the same strings, and the code asks no more.</summary>
    Unused,
}

/// <summary>A regex that has changed, and what that does to the strings that it accepts and to its matches.</summary>
internal sealed record PatternChange(SeenPattern Old, SeenPattern New, Comparison Comparison)
{
    /// <summary>The first literal that has changed, which may be a constant elsewhere. Failing that, the regex itself.</summary>
    public Place Place => New.Pieces.FirstOrDefault(piece => !Old.Pieces.Any(old => old.Text == piece.Text)).Place ?? New.Place;

    public MatchChange Matches { get; private init; }

    /// <summary>A string on which the matches are <see cref="MatchChange.Different"/>.</summary>
    public string? MatchesDifferOn { get; private init; }

    /// <summary>How they differ there, if the relation does not say it all.</summary>
    public MatchDifference? Difference { get; private init; }

    /// <summary>Why the matches are unknown although the relation is equal.</summary>
    public string? WhyMatchesAreUnknown { get; private init; }

    public bool IsHarmless => Comparison.Relation == Relation.Equal && Matches is MatchChange.Same or MatchChange.Unused;

    public static PatternChange Of(SeenPattern old, SeenPattern current)
    {
        if (!old.Meaning.IsKnown || !current.Meaning.IsKnown)
            return Unknown("the pattern or its options are not all known until the code runs");
        if (!Pattern.TryParse(current.Meaning.Text, current.Meaning.Options, out var after, out var error))
            return Unknown($"the new pattern is not valid: {error.Message}");
        if (!Pattern.TryParse(old.Meaning.Text, old.Meaning.Options, out var before, out error))
            return Unknown($"the old pattern was not valid: {error.Message}");

        var text = new StringVariable("text");
        var comparison = Comparison.Of(Accepts(before, old), Accepts(after, current), text, question => Solver.Solve(question));
        return new PatternChange(old, current, comparison).WithMatches(before, after);

        PatternChange Unknown(string reason) => new(old, current, Comparison.Unknown(reason));

        // The attribute passes an empty value without looking at the pattern.
        Constraint Accepts(Pattern pattern, SeenPattern seen) =>
            seen.Meaning.IsWholeValue ? text.IsIn(pattern.FirstMatchSpansValue) | text.HasLength(0) : text.IsIn(pattern.Search);
    }

    /// <summary>A difference in the first match is the easiest to see, so later matches and earlier captures come second.</summary>
    private static MatchComparison CompareMatches(PatternTree[] trees)
    {
        var budget = new Budget(SolverOptions.DefaultBudget);
        var first = MatchComparer.Explain(trees[0], trees[1], MatchUse.FirstMatchAndGroups, budget);
        return first.AreSame == true ? MatchComparer.Explain(trees[0], trees[1], MatchUse.Everything, budget) : first;
    }

    private PatternChange WithMatches(Pattern before, Pattern after)
    {
        if ((Comparison.OnlyOld ?? Comparison.OnlyNew) is { } acceptedByOne)
            return this with { Matches = MatchChange.Different, MatchesDifferOn = acceptedByOne };
        if (Comparison.Relation == Relation.Equal && New.IsOnlyTested)
            return this with { Matches = MatchChange.Unused };

        PatternTree[] trees = [.. new[] { before, after }.Select(one => one.Tree.Under(Replay.CurrentCasing, CancellationToken.None))];
        return CompareMatches(trees) switch
        {
            { Difference: { } example } => this with
            {
                Matches = MatchChange.Different,
                MatchesDifferOn = example.Text,
                Difference = MatchDifference.Of(example, trees, Wording.Literal),
            },
            { Reason: { } reason } => this with { WhyMatchesAreUnknown = reason },
            _ when Old.Meaning.IsWholeValue != New.Meaning.IsWholeValue => this with { Matches = MatchChange.Same },
            _ => this with { Matches = MatchChange.Same, Comparison = Comparison.Equal },
        };
    }
}
