using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>
/// One automaton for many terms, in which terms that start alike share their first states, as words do in a trie. A string then
/// visits only the terms that it keeps matching, however many others there are.
/// </summary>
/// <remarks>
/// A state stands for all that has been read on the way to it, and no later term adds a way in, which is why states can be shared.
/// A lookaround of more than one character is left out, so such a term accepts more here than it should.
/// </remarks>
internal sealed class SharedPrefixNfa(Budget budget)
{
    /// <summary>A set up to this size is found by its members. That takes in a letter in all its cases, and the ten digits.</summary>
    private const int MaxListedMembers = 16;

    /// <summary>Each way repeats the rest of its term.</summary>
    private const int MaxWays = 4;

    private const int StepsPerState = 20;

    private readonly Numbering numbering = new([CharSet.CodeUnits]);
    private readonly Dictionary<(int State, int Term), PrefixState> successors = [];
    private readonly Dictionary<(int State, int Character), Move> listedMoves = [];
    private int lastNumber;

    public PrefixState Start { get; } = new(number: 0);

    /// <summary>Whether the automaton accepts no more than the term does.</summary>
    public static bool IsExact(Term term) => term switch
    {
        SequenceTerm sequence => Array.TrueForAll(sequence.Items, IsExact),
        UnionTerm union => Array.TrueForAll(union.Items, IsExact),
        RepeatTerm repeat => IsExact(repeat.Body),
        LookTerm look => look.Body is CharacterTerm,
        _ => term is CharacterTerm,
    };

    /// <summary>Adds a term, whose accepting states get this tag. It must be small and shallow enough to write out.</summary>
    public void Add(Term term, int tag) => Accept(Start, term, tag, MaxWays);

    /// <summary>The moves of a state on this character, besides its <see cref="PrefixState.WideMoves"/>.</summary>
    public Move? ListedMoves(PrefixState state, char character) =>
        state.HasListedMoves && listedMoves.TryGetValue((state.Number, character), out var move) ? move : null;

    /// <summary>A final "anything" gets no loop, which would stay in play for the rest of every string that comes to it.</summary>
    private void Accept(PrefixState from, Term term, int tag, int maxWays)
    {
        if (term == Term.Anything)
        {
            (from.AcceptsAnyRest ??= []).Add(tag);
        }
        else if (term is UnionTerm union)
        {
            Array.ForEach(union.Items, item => Accept(from, item, tag, maxWays));
        }
        else if (term is SequenceTerm { Items: [.., var last] items })
        {
            var ways = AfterEach(from, items.Take(items.Length - 1), maxWays);
            ways.ForEach(way => Accept(way, last, tag, maxWays / ways.Count));
        }
        else
        {
            (After(from, term).AcceptsEnd ??= []).Add(tag);
        }
    }

    /// <summary>
    /// The states that the items lead to. The ways with and without an optional part stay apart: to join them, each term that
    /// starts with one would add a skip to the start state, and every string would take them all.
    /// </summary>
    private List<PrefixState> AfterEach(PrefixState from, IEnumerable<Term> items, int maxWays)
    {
        List<PrefixState> ways = [from];
        foreach (var item in items)
        {
            if (item is RepeatTerm { Min: 0, Body: not CharacterTerm } optional && 2 * ways.Count <= maxWays)
                ways.AddRange(ways.ConvertAll(way => After(way, Term.Repeat(optional.Body, 1, optional.Max))));
            else
                ways = ways.ConvertAll(way => After(way, item));
        }
        return ways;
    }

    /// <summary>The state that is reached from another by reading the term.</summary>
    private PrefixState After(PrefixState from, Term term)
    {
        budget.Spend(StepsPerState);
        Limits.CheckDepth(term.Depth);
        if (term is SequenceTerm sequence)
            return sequence.Items.Aggregate(from, After);
        if (term is LookTerm { Body: not CharacterTerm })
            return from;

        var key = (from.Number, numbering.Of(term));
        if (successors.TryGetValue(key, out var known))
            return known;
        return successors[key] = term switch
        {
            CharacterTerm single => Read(from, single.Set),
            UnionTerm union => Join(Array.ConvertAll(union.Items, item => After(from, item)), look: null),
            LookTerm look => Join([from], look),
            RepeatTerm repeat => Repeat(from, repeat),
            _ => After(from, Term.Anything),
        };
    }

    private PrefixState Read(PrefixState from, CharSet set)
    {
        var target = new PrefixState(++lastNumber);
        if (set.Count > MaxListedMembers)
        {
            from.WideMoves = new Move(set, target, from.WideMoves);
            return target;
        }

        foreach (var member in set.Members())
            listedMoves[(from.Number, member)] = new Move(set, target, ListedMoves(from, (char)member));
        from.HasListedMoves = true;
        return target;
    }

    private PrefixState Join(IEnumerable<PrefixState> sources, LookTerm? look)
    {
        var target = new PrefixState(++lastNumber);
        foreach (var source in sources)
            source.Skips = new Skip(look, target, source.Skips);
        return target;
    }

    private PrefixState Repeat(PrefixState from, RepeatTerm repeat)
    {
        // A loop serves as the last required round too. A copy of the body for that would double with each nested "+".
        var isLoop = repeat.Max == Term.Unbounded;
        for (var round = isLoop ? 1 : 0; round < repeat.Min; round++)
            from = After(from, repeat.Body);
        if (isLoop)
        {
            var loop = Join([from], look: null);
            var roundEnd = After(loop, repeat.Body);
            roundEnd.Skips = new Skip(Look: null, loop, roundEnd.Skips);
            return repeat.Min == 0 ? loop : roundEnd;
        }

        List<PrefixState> exits = [from];
        for (var round = repeat.Min; round < repeat.Max; round++)
            exits.Add(from = After(from, repeat.Body));
        return exits.Count == 1 ? from : Join(exits, look: null);
    }
}

/// <summary>A state of a <see cref="SharedPrefixNfa"/>.</summary>
internal sealed class PrefixState(int number)
{
    public readonly int Number = number;

    /// <summary>The moves on sets that are too large to list.</summary>
    public Move? WideMoves;

    public bool HasListedMoves;
    public Skip? Skips;

    /// <summary>The tags of the terms that match if the string ends here.</summary>
    public List<int>? AcceptsEnd;

    /// <summary>The tags of the terms that match whatever follows.</summary>
    public List<int>? AcceptsAnyRest;

    /// <summary>When a scan last came here, on a clock that ticks at each position.</summary>
    public long LastVisit;
}

/// <summary>A move that reads a character, and the next in its list.</summary>
internal sealed record Move(CharSet Set, PrefixState Target, Move? Next);

/// <summary>A move that reads nothing, and the next in its list. It may be under a lookaround of one character.</summary>
internal sealed record Skip(LookTerm? Look, PrefixState Target, Skip? Next);
