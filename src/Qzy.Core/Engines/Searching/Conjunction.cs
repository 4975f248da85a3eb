using Qzy.Automata;

namespace Qzy.Engines.Searching;

/// <summary>
/// What one case of the initial function asks of one string: to match some terms and not others, with a length in a range.
/// </summary>
internal sealed class Conjunction(Track track)
{
    /// <summary>Up to this least length, walking there a character at a time is the quickest way.</summary>
    private const int ShortLength = 32;

    /// <summary>
    /// What the forward search gets, beyond one pass, before the backward automaton is built. Most queries are over by then.
    /// </summary>
    private const int ForwardHeadStart = 5_000;

    /// <summary>With fewer terms than this, leaving some out is not worth a second automaton.</summary>
    private const int ManyTerms = 3;

    /// <summary>The tests: twice the index of each term's start, plus one if it must not match.</summary>
    private readonly IntList starts = new();

    public readonly Track Track = track;
    public int MinLength { get; private set; }
    public int MaxLength { get; private set; } = LengthBounds.Unbounded;

    private long Later => ForwardHeadStart + (Portfolio.StepsPerState * Track.Size);

    public void Add(Atom atom, bool holds)
    {
        if (atom is StartAtom start)
            starts.Add((2 * start.Index) + (holds ? 0 : 1));
        else if (holds)
            MinLength = Math.Max(MinLength, ((LengthAtom)atom).Minimum);
        else
            MaxLength = Math.Min(MaxLength, ((LengthAtom)atom).Minimum - 1);
    }

    /// <summary>Puts in the list the codes of the functions that must hold where the reader starts.</summary>
    public void StartsIn(Reader reader, IntList functions)
    {
        for (var i = 0; i < starts.Count; i++)
            functions.Add(reader.Nfa.Starts[starts[i] >> 1].Code ^ (starts[i] & 1));
    }

    /// <summary>The same length range with only some of the tests, on a track that has no other term.</summary>
    public Conjunction With(List<int> tests)
    {
        var fewer = new Conjunction(Track.Blank()) { MinLength = MinLength, MaxLength = MaxLength };
        foreach (var test in tests)
            fewer.starts.Add((2 * fewer.Track.Add(Track[test >> 1])) + (test & 1));
        return fewer;
    }

    /// <summary>
    /// Of the tests that the string fails, an asserted one if there is any, with the smallest term. Null if it passes all.
    /// </summary>
    public int? SmallestThatRefuses(int[] text, Budget budget)
    {
        var nfa = Track.Reader(Direction.Forward).Nfa;
        var run = new Run(nfa, text, budget);
        foreach (var test in starts.ToArray().OrderBy(test => test & 1).ThenBy(test => Track[test >> 1].Size))
        {
            if (!run.Holds(nfa.Starts[test >> 1] ^ ((test & 1) == 1)))
                return test;
        }
        return null;
    }

    /// <summary>The searches that take turns at it.</summary>
    public Portfolio Searches(Budget budget) =>
        starts.Count < ManyTerms
            ? PlainSearches(budget)
            : PlainSearches(budget).With(new RefiningSearch(this, budget), share: 4, Later / 2);

    /// <summary>The searches under all the terms at once. What blows up when read one way is often trivial the other way.</summary>
    public Portfolio PlainSearches(Budget budget)
    {
        var searches = new Portfolio(budget);
        if (MinLength > ShortLength)
        {
            searches.With(new LayerSearch(this, Direction.Forward, budget))
                .With(new BestFirstSearch(this, Direction.Forward, budget) { IgnoresMinLength = true })
                .With(new LayerSearch(this, Direction.Backward, budget), delay: Later);
        }
        return searches
            .With(new BestFirstSearch(this, Direction.Forward, budget), share: 2, delay: MinLength > ShortLength ? ForwardHeadStart : 0)
            .With(new BestFirstSearch(this, Direction.Backward, budget), share: 2, delay: Later / 2)
            .With(new BestFirstSearch(this, Direction.Forward, budget) { KeepsSubsets = true }, delay: 2 * Later);
    }

    /// <summary>The outcome for symbols that a reader accepts, which are listed from the last read to the first.</summary>
    public Outcome Accepting(Reader reader, IntList symbols)
    {
        var text = new int[symbols.Count];
        for (var i = 0; i < text.Length; i++)
            text[i] = reader.Alphabet.Character(symbols[reader.Nfa.Direction == Direction.Forward ? text.Length - 1 - i : i]);
        return Outcome.Accepting(Track, text);
    }
}
