using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Engines.Counting;

/// <summary>
/// Replaces each large term by bounds with small counts, and by its lengths, which the engines take as numbers. Between the bounds a
/// string may match or not as it likes, so the result accepts all that the original does.
/// </summary>
internal sealed class Bounding : Rewriting
{
    /// <summary>A term of this many states costs less than its two bounds.</summary>
    private const int SmallSize = 128;

    private readonly int room;
    private readonly CountCutter cutter;
    private readonly Numbering numbering = new([CharSet.CodePoints]);

    /// <summary>Equal terms must agree between their bounds, or a pattern would not even be equal to itself.</summary>
    private readonly Dictionary<(Track, int), BooleanAutomaton> replaced = [];

    private BooleanAutomaton outsideGaps;

    public Bounding(BooleanAutomaton original, int room, Budget budget)
        : base(original, budget) => (this.room, cutter, outsideGaps) = (room, new CountCutter(room, budget), Atoms.Everything);

    /// <summary>Whether no string may lie between the bounds. The result then accepts only what the original does.</summary>
    public bool AvoidsGaps { get; init; }

    /// <summary>Whether to do without the lengths of the terms. A proof that needs none is far quicker so.</summary>
    public bool IgnoresLengths { get; init; }

    public override BooleanAutomaton Build() => base.Build() is var all && AvoidsGaps ? all & outsideGaps : all;

    protected override BooleanAutomaton Matching(Track track, Term term)
    {
        if (term.Size <= Math.Max(room, SmallSize) || cutter.Upper(term).Size == term.Size)
            return Atoms.Matching(track, term);

        var key = (track, numbering.Of(term));
        if (replaced.TryGetValue(key, out var known))
            return known;
        return replaced[key] = (IgnoresLengths ? null : Exactly(track, term)) ?? Between(track, term);
    }

    private BooleanAutomaton Between(Track track, Term term)
    {
        var lower = Atoms.Matching(track, cutter.Lower(term));
        var upper = Atoms.Matching(track, cutter.Upper(term)) & (IgnoresLengths ? Atoms.Everything : HasLengthOf(track, term));
        outsideGaps &= lower | !upper;
        return AvoidsGaps ? lower : lower | (upper & Atoms.Of(new FreeAtom()));
    }

    /// <summary>Where all else has one width, the length tells the rounds: <c>x\d{5000}</c> is <c>x\d*</c> of length 5001.</summary>
    private BooleanAutomaton? Exactly(Track track, Term term)
    {
        var items = term is SequenceTerm sequence ? sequence.Items : [term];

        // A pattern that ends in $ may end in a newline.
        if (items is [_, .., RepeatTerm { Min: 0, Max: 1, Body: CharacterTerm last }])
        {
            var others = items.Take(items.Length - 1).ToArray();
            return ByLength(track, others) | ByLength(track, [.. others, last]);
        }
        return ByLength(track, items);
    }

    private BooleanAutomaton? ByLength(Track track, Term[] items)
    {
        var counted = Array.FindAll(items, item => item.Size > room || item.MinLength != item.MaxLength);
        if (counted is not [RepeatTerm { Body.HasOneWidth: true } repeat] || repeat.Body.Size > room)
            return null;

        // A length that has stopped growing at Unbounded does not tell the rounds.
        var whole = Term.Sequence(items);
        if (whole.MinLength == Term.Unbounded || (whole.MaxLength == Term.Unbounded && repeat.Max != Term.Unbounded))
            return null;

        var uncounted = Term.Sequence(Array.ConvertAll(items, item => item == repeat ? Term.Star(repeat.Body) : item));
        return Atoms.Matching(track, uncounted) & HasLengthOf(track, whole);
    }

    private BooleanAutomaton HasLengthOf(Track track, Term term) =>
        term.MaxLength == Term.Unbounded
            ? HasMinLength(track, term.MinLength)
            : HasMinLength(track, term.MinLength) & !HasMinLength(track, term.MaxLength + 1);
}
