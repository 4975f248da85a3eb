using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>
/// A regular expression with nothing left of its spelling: no groups, options or match order. It is matched against a whole
/// string. Anchors are lookarounds of a character or two, the paper's bounded-history predicates. Terms are immutable, and
/// the factory methods simplify as they build.
/// </summary>
internal abstract class Term
{
    public const int Unbounded = int.MaxValue;

    public static readonly Term Empty = new SequenceTerm([]);
    public static readonly Term Nothing = new UnionTerm([]);
    public static readonly Term AnyCharacter = new CharacterTerm(CharSet.CodePoints);
    public static readonly Term Anything = new RepeatTerm(AnyCharacter, 0, Unbounded);

    private static readonly Term?[] AsciiCharacters = new Term?[128];

    /// <summary>The length of the longest path down to a leaf.</summary>
    public int Depth { get; protected init; }

    /// <summary>How many states its automaton has, if none are merged. It stops growing at <see cref="Unbounded"/>.</summary>
    public int Size { get; protected init; }

    /// <summary>No match is shorter than this.</summary>
    public int MinLength { get; protected init; }

    /// <summary>No match is longer than this. May be <see cref="Unbounded"/>.</summary>
    public int MaxLength { get; protected init; }

    /// <summary>Whether all its matches have the same length, and that is not zero.</summary>
    public bool HasOneWidth => MinLength == MaxLength && MinLength is > 0 and < Unbounded;

    /// <summary>Whether it holds a lookaround, so that a match depends on its surroundings.</summary>
    public bool LooksAround { get; protected init; }

    public static Term Character(int character) =>
        character < AsciiCharacters.Length
            ? AsciiCharacters[character] ??= new CharacterTerm(CharSet.Of(character))
            : new CharacterTerm(CharSet.Of(character));

    public static Term Character(CharSet set) => set.Edges switch
    {
        [] => Nothing,
        [0, CharSet.MaxCodePoint + 1] => AnyCharacter,
        [var first, var end] when end == first + 1 => Character(first),
        _ => new CharacterTerm(set),
    };

    public static Term Literal(string text)
    {
        var items = new Term[text.Length];
        for (var i = 0; i < items.Length; i++)
            items[i] = Character(text[i]);
        return items.Length switch { 0 => Empty, 1 => items[0], _ => new SequenceTerm(items) };
    }

    public static Term Literal(int[] characters) => Sequence(Array.ConvertAll(characters, Character));

    public static Term Sequence(params Term[] items)
    {
        var kept = new List<Term>(items.Length);
        foreach (var item in items)
        {
            if (item == Nothing)
                return Nothing;
            if (item is SequenceTerm { Items.Length: <= SequenceTerm.MaxInlined } inner)
                kept.AddRange(inner.Items);
            else
                kept.Add(item);
        }
        return kept.Count switch { 0 => Empty, 1 => kept[0], _ => new SequenceTerm([.. kept]) };
    }

    public static Term Union(params Term[] items)
    {
        var kept = new List<Term>(items.Length);
        var characters = CharSet.Empty;
        foreach (var item in items)
        {
            if (item is CharacterTerm single && characters.Edges.Length <= UnionTerm.MaxMergedEdges)
                characters |= single.Set;
            else if (item != Nothing)
                kept.Add(item);
        }
        if (!characters.IsEmpty)
            kept.Add(Character(characters));
        return kept.Count switch { 0 => Nothing, 1 => kept[0], _ => new UnionTerm([.. kept]) };
    }

    /// <remarks>With <paramref name="min"/> above <paramref name="max"/> it matches nothing, as in SMT-LIB.</remarks>
    public static Term Repeat(Term body, int min, int max) =>
        min > max ? Nothing
        : max == 0 || body == Empty ? Empty
        : body == Nothing ? (min == 0 ? Empty : Nothing)
        : min == 1 && max == 1 ? body
        : body == Anything || (body == AnyCharacter && min == 0 && max == Unbounded) ? Anything
        : body.MaxLength == 0 ? (min == 0 ? Empty : body)
        : body is RepeatTerm inner && Flatten(inner, min, max) is { } flat ? flat
        : new RepeatTerm(body, min, max);

    public static Term Star(Term body) => Repeat(body, 0, Unbounded);

    public static Term Optional(Term body) => Repeat(body, 0, 1);

    /// <summary>Matches no characters, where the body matches (or, negated, does not) from here on, or up to here.</summary>
    public static Term Look(Term body, Direction direction, bool isNegated) =>
        body == Nothing || body == Empty ? (body == Empty == isNegated ? Nothing : Empty) : new LookTerm(body, direction, isNegated);

    /// <summary>What all the items match. They must not look around.</summary>
    public static Term Intersection(params Term[] items) =>
        items.Length switch { 0 => Anything, 1 => items[0], _ => new IntersectionTerm(items) };

    /// <summary>What the body does not match. It must not look around.</summary>
    public static Term Complement(Term body) =>
        body is ComplementTerm inner ? inner.Body : body == Nothing ? Anything : body == Anything ? Nothing : new ComplementTerm(body);

    /// <summary>
    /// The term with each set of characters replaced, inside lookarounds and anchors too. This is how a pre-image is made:
    /// of a character mapping, by the set that maps into each; of deleting some characters, by letting them stand around each.
    /// </summary>
    /// <exception cref="LimitException">The term is too deep. <see cref="Bounds.Select"/> handles that.</exception>
    public Term ReplaceCharacters(Func<CharSet, Term> replace)
    {
        var done = new Dictionary<Term, Term>();
        return Visit(this);

        Term Visit(Term term)
        {
            Limits.CheckDepth(term.Depth);
            return done.TryGetValue(term, out var result) ? result : done[term] = Rebuild(term);
        }

        Term Rebuild(Term term) => term switch
        {
            CharacterTerm single => replace(single.Set),
            BooleanTerm => throw new LimitException("a complement or intersection has no pre-image"),
            _ => term.WithParts(Visit),
        };
    }

    /// <summary>The same operator over changed operands.</summary>
    public Term WithParts(Converter<Term, Term> change) => this switch
    {
        SequenceTerm sequence => Sequence(Array.ConvertAll(sequence.Items, change)),
        UnionTerm union => Union(Array.ConvertAll(union.Items, change)),
        RepeatTerm repeat => Repeat(change(repeat.Body), repeat.Min, repeat.Max),
        LookTerm look => Look(change(look.Body), look.Direction, look.IsNegated),
        ComplementTerm complement => Complement(change(complement.Body)),
        IntersectionTerm intersection => Intersection(Array.ConvertAll(intersection.Operands, change)),
        _ => this,
    };

    protected static int Saturate(long length) => (int)Math.Min(length, Unbounded);

    /// <summary>
    /// Two nested repetitions as one, if their totals leave no gap: <c>(a{2,5}){1,25}</c> is <c>a{2,125}</c>. Nested, they can split one
    /// string in many ways, and a negated automaton has to follow them all.
    /// </summary>
    private static RepeatTerm? Flatten(RepeatTerm inner, int min, int max)
    {
        long least = (long)inner.Min * min, most = (long)inner.Max * max;
        var isUnbounded = inner.Max == Unbounded || max == Unbounded;

        // The totals of k and of k + 1 rounds lie furthest apart at the least k.
        var hasGap = min < max && ((long)inner.Max * min) + 1 < least + inner.Min;
        return hasGap || (isUnbounded ? least : most) >= Unbounded ? null : new RepeatTerm(inner.Body, (int)least, Saturate(most));
    }
}
