using Qzy.Cli.Scanning;

namespace Qzy.Cli.Diffing;

/// <summary>A regex that has changed, and what that does to the strings that it accepts.</summary>
internal sealed record PatternChange(SeenPattern Old, SeenPattern New, Comparison Comparison)
{
    /// <summary>The first literal that has changed, which may be a constant elsewhere. Failing that, the regex itself.</summary>
    public Place Place => New.Pieces.FirstOrDefault(piece => !Old.Pieces.Any(old => old.Text == piece.Text)).Place ?? New.Place;

    public static PatternChange Of(SeenPattern old, SeenPattern current) => new(old, current, Compare(old.Meaning, current.Meaning));

    private static Comparison Compare(PatternMeaning old, PatternMeaning current)
    {
        if (!old.IsKnown || !current.IsKnown)
            return Comparison.Unknown("the pattern or its options are not all known until the code runs");
        if (!Pattern.TryParse(current.Text, current.Options, out var after, out var error))
            return Comparison.Unknown($"the new pattern is not valid: {error.Message}");
        if (!Pattern.TryParse(old.Text, old.Options, out var before, out error))
            return Comparison.Unknown($"the old pattern was not valid: {error.Message}");

        var text = new StringVariable("text");
        return Comparison.Of(Accepts(before, old), Accepts(after, current), text, question => Solver.Solve(question));

        // The attribute passes an empty value without looking at the pattern.
        Constraint Accepts(Pattern pattern, PatternMeaning meaning) =>
            meaning.IsWholeValue ? text.IsIn(pattern.FirstMatchSpansValue) | text.HasLength(0) : text.IsIn(pattern.Search);
    }
}
