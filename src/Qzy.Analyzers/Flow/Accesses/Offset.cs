using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;
using Qzy.Automata;

namespace Qzy.Analyzers.Flow.Accesses;

/// <summary>An index into a string, at a known distance from a landmark: <c>s.IndexOf(':') + 1</c>, or <c>s.Length - 2</c>.</summary>
/// <param name="From">Null for the start.</param>
/// <param name="Distance">What is added.</param>
internal readonly record struct Offset(Landmark? From, long Distance)
{
    public static readonly Offset Start = new(From: null, Distance: 0);

    public static Offset EndOf(Value text) => new(new Landmark(text), Distance: 0);

    /// <summary>Null unless the number is a constant, or is counted from a landmark in this very string.</summary>
    public static Offset? Of(Value index, Value text) => index switch
    {
        IndexValue { Position: var known } => known.IsFromEnd ? EndOf(text).Plus(-known.Offset) : Start.Plus(known.Offset),
        Constant { Integer: { } distance } => Start.Plus(distance),
        Number { Known: { } distance } => Start.Plus(distance),
        Number { Landmark: { } landmark, Subtracted: null } number when landmark.Text == text => new Offset(landmark, number.Offset),
        _ => null,
    };

    public Offset Plus(long distance) => this with { Distance = Distance + distance };

    /// <summary>The index a count further on. From <c>open + 1</c>, a count of <c>close - open - 1</c> ends at <c>close</c>.</summary>
    public Offset? Advance(Value count, Value text) => count switch
    {
        Constant { Integer: { } distance } => Plus(distance),
        Number { Known: { } distance } => Plus(distance),
        Number { Landmark: { } landmark } number when landmark.Text == text && number.Subtracted == From =>
            new Offset(landmark, Distance + number.Offset),
        _ => null,
    };

    public long In(string text) => (From?.In(text) ?? 0) + Distance;

    /// <summary>Whether it is above the other. That is good for finding an example, which has to be tried, and for no proof.</summary>
    public Formula IsAbove(Offset other, Value text)
    {
        // A search that finds nothing gives -1.
        var (missing, otherMissing) = (Start.Plus(Distance - 1), Start.Plus(other.Distance - 1));
        return Formula.If(
            IsFoundIn(text),
            Formula.If(other.IsFoundIn(text), IsAboveOnceFound(other, text), IsAboveOnceFound(otherMissing, text)),
            Formula.If(other.IsFoundIn(text), missing.IsAboveOnceFound(other, text), missing.IsAboveOnceFound(otherMissing, text)));
    }

    /// <summary>Matches no characters, just where the landmark is.</summary>
    private static Term Mark(Landmark? landmark)
    {
        if (landmark?.Part is not { } part)
            return Term.Look(Term.AnyCharacter, landmark is null ? Direction.Backward : Direction.Forward, isNegated: true);

        var sought = Terms.Literal(part, landmark.IgnoresCase);
        var noOther = landmark.IsLast
            ? Term.Look(Term.Sequence(Term.AnyCharacter, Term.Anything, sought), Direction.Forward, isNegated: true)
            : Term.Look(Term.Sequence(sought, Term.Anything), Direction.Backward, isNegated: true);
        return Term.Sequence(noOther, Term.Look(sought, Direction.Forward, isNegated: false));
    }

    /// <summary>Whether one landmark lies at least so far after another.</summary>
    private static Formula AreApart(Landmark? first, Landmark? second, long least, Value text)
    {
        if (first is null && second is { Part: null })
            return text.HasMinLength(least);
        if (second is null || first is { Part: null })
            return Formula.False;
        if (least > TextQuestion.MaxCount)
            return new FreeBoolean();
        return text.Ask(TextQuestion.Of(
            new ApartKey(first, second, least),
            () => Terms.Padded(Term.Sequence(Mark(first), Terms.AnyCharacters((int)least, Term.Unbounded), Mark(second)), Anchoring.None)));
    }

    private Formula IsFoundIn(Value text) =>
        From is { Part: { } part } ? text.Ask(TextQuestion.Has(part, Anchoring.None, From.IgnoresCase)) : Formula.True;

    private Formula IsAboveOnceFound(Offset other, Value text)
    {
        var lead = other.Distance - Distance + 1;
        if (From == other.From)
            return Formula.Of(lead <= 0);
        return lead > 0 ? AreApart(other.From, From, lead, text) : !AreApart(From, other.From, 1 - lead, text);
    }

    private sealed record ApartKey(Landmark? First, Landmark? Second, long Least) : Key;
}
