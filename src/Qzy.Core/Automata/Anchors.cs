using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>Anchors as bounded-history predicates: tests of the symbol before and the symbols after, which may be padding.</summary>
internal static class Anchors
{
    public static readonly Term Start = Term.Look(Term.AnyCharacter, Direction.Backward, isNegated: true);
    public static readonly Term End = Term.Look(Term.AnyCharacter, Direction.Forward, isNegated: true);

    private static readonly Term OptionalNewline = Term.Optional(Term.Character('\n'));

    public static readonly Term EndOrFinalNewline = Term.Look(Term.Sequence(OptionalNewline, End), Direction.Forward, isNegated: false);

    /// <param name="anchor">The anchor.</param>
    /// <param name="search">The direction in which the whole pattern is matched.</param>
    public static Term Of(Anchor anchor, Direction search) => anchor switch
    {
        Anchor.Start => Start,
        Anchor.End => End,
        Anchor.SearchStart => search == Direction.Forward ? Start : End,
        Anchor.EndOrFinalNewline => EndOrFinalNewline,
        Anchor.LineStart => LineEdge(Direction.Backward),
        Anchor.LineEnd => LineEdge(Direction.Forward),
        Anchor.Boundary or Anchor.NonBoundary => WordEdge(CharClasses.BoundaryWord, anchor == Anchor.Boundary),
        _ => WordEdge(CharClasses.EcmaBoundaryWord, anchor == Anchor.EcmaBoundary),
    };

    /// <summary>The strings in which the term matches somewhere.</summary>
    public static Term Unanchor(Term term) => Extend(Extend(term, Direction.Forward), Direction.Backward);

    /// <summary>
    /// The term with anything at all beyond one of its ends. An anchor at that end cancels the "anything", and a quantifier there
    /// needs only its minimum, so most patterns need neither history nor counting.
    /// </summary>
    private static Term Extend(Term term, Direction side)
    {
        Limits.CheckDepth(term.Depth);
        if (term == (side == Direction.Forward ? End : Start))
            return Term.Empty;
        if (term == EndOrFinalNewline && side == Direction.Forward)
            return OptionalNewline;
        if (term is SequenceTerm { Items.Length: > 0 } sequence)
            return ExtendSequence(sequence.Items, side);
        if (term is UnionTerm { LooksAround: true } union)
            return ExtendEach(union.Items, side);
        if (term is RepeatTerm repeat && repeat.Max > repeat.Min)
            return Extend(Term.Repeat(repeat.Body, repeat.Min, repeat.Min), side);
        return term == Term.Empty ? Term.Anything : Pad(term, side);
    }

    private static Term Pad(Term term, Direction side) =>
        side == Direction.Forward ? Term.Sequence(term, Term.Anything) : Term.Sequence(Term.Anything, term);

    private static Term ExtendSequence(Term[] items, Direction side)
    {
        var extended = (Term[])items.Clone();
        var inward = side == Direction.Forward ? -1 : 1;
        var at = side == Direction.Forward ? items.Length - 1 : 0;
        for (var left = items.Length; left > 1 && items[at] is RepeatTerm { Min: 0 }; left--, at += inward)
            extended[at] = Term.Empty;

        // A sequence stays nested only if it is long, and then many alternatives may share it. Each would get a copy.
        extended[at] = items[at] is SequenceTerm ? Pad(items[at], side) : Extend(items[at], side);
        return Term.Sequence(extended);
    }

    private static Term ExtendEach(Term[] alternatives, Direction side)
    {
        var extended = new Term[alternatives.Length];
        for (var i = 0; i < extended.Length; i++)
            extended[i] = Extend(alternatives[i], side);
        return Term.Union(extended);
    }

    private static Term LineEdge(Direction direction) => Term.Look(Term.Character(CharClasses.NotNewline), direction, isNegated: true);

    private static Term WordEdge(CharSet wordCharacters, bool isEdge)
    {
        var word = Term.Character(wordCharacters);
        return Term.Union(
            Term.Sequence(Term.Look(word, Direction.Backward, isNegated: false), Term.Look(word, Direction.Forward, isNegated: isEdge)),
            Term.Sequence(Term.Look(word, Direction.Backward, isNegated: true), Term.Look(word, Direction.Forward, isNegated: !isEdge)));
    }
}
