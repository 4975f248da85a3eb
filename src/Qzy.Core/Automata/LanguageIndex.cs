using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>
/// Tells which of many languages may hold a string, in one pass over it. No language that holds it is left out. They go by their
/// numbers, in the order of adding, and are read under <see cref="Casing.NonTurkish"/>. It is not safe to share between threads.
/// </summary>
internal sealed class LanguageIndex(Budget budget)
{
    /// <summary>A larger term is not written out, and is a candidate for every string.</summary>
    private const int MaxSize = 2_000;

    /// <summary>Far deeper than real patterns, and shallow enough to recurse on.</summary>
    private const int MaxDepth = 40;

    private const int StepsPerVisit = 4;
    private const int NoCharacter = -1;

    private readonly SharedPrefixNfa nfa = new(budget);
    private readonly List<bool> isExact = [];

    // The states at the position in hand: those still to visit, and those visited.
    private readonly Stack<PrefixState> pending = new();
    private readonly List<PrefixState> visited = [];
    private long clock;

    /// <returns>The number of the language.</returns>
    public int Add(Language language)
    {
        var bounds = language.Under(Casing.NonTurkish, budget.Cancellation);
        var term = bounds.Upper is { Size: <= MaxSize, Depth: <= MaxDepth } ? MostTellingPartOf(bounds.Upper) : Term.Anything;
        nfa.Add(term, tag: isExact.Count);
        isExact.Add(bounds.IsExact && term == bounds.Upper && SharedPrefixNfa.IsExact(term));
        return isExact.Count - 1;
    }

    /// <summary>Whether the language holds every string that a scan names it for.</summary>
    public bool IsExact(int language) => isExact[language];

    /// <summary>Whether a scan of this text can go on where that one ended.</summary>
    public bool CanContinue(Scan earlier, string text) =>
        earlier.LanguageCount == isExact.Count && text.StartsWith(earlier.Text, StringComparison.Ordinal);

    /// <param name="text">The string.</param>
    /// <param name="earlier">A scan that it <see cref="CanContinue"/>. The result then need not repeat that one's lasting matches.</param>
    /// <exception cref="LimitException">The budget is used up.</exception>
    public Scan Read(string text, Scan? earlier = null)
    {
        var (lasting, atEnd) = (new List<int>(), new List<int>());
        var startOfScan = clock;
        pending.Clear();
        Array.ForEach(earlier?.States ?? [nfa.Start], pending.Push);
        for (var position = earlier?.Text.Length ?? 0; position < text.Length && pending.Count > 0; position++)
        {
            FollowSkips(text, position, lasting, startOfScan);
            foreach (var state in visited)
            {
                Follow(state.WideMoves, text[position]);
                Follow(nfa.ListedMoves(state, text[position]), text[position]);
            }
        }

        // What is found at the very end may rest on there being no next character, so it is not known to last.
        var states = pending.ToArray();
        FollowSkips(text, text.Length, atEnd, startOfScan);
        foreach (var state in visited)
            AddTags(state.AcceptsEnd, atEnd);
        return new Scan(text, lasting, atEnd, states, isExact.Count);
    }

    /// <summary>A string of <c>^(?=.*word)</c> holds what the lookahead wants, and the automaton would leave just that out.</summary>
    private static Term MostTellingPartOf(Term term)
    {
        var wanted = (term as SequenceTerm)?.Items
            .OfType<LookTerm>()
            .Where(look => !look.IsNegated && look.Body.MinLength > Math.Max(term.MinLength, 1))
            .OrderBy(look => look.Body.MinLength)
            .LastOrDefault();
        return wanted is null ? term : Term.Sequence(Term.Anything, wanted.Body, Term.Anything);
    }

    private static bool Holds(LookTerm look, string text, int position)
    {
        var index = look.Direction == Direction.Forward ? position : position - 1;
        var character = index >= 0 && index < text.Length ? text[index] : NoCharacter;
        return ((CharacterTerm)look.Body).Set.Contains(character) != look.IsNegated;
    }

    /// <summary>Visits the pending states, and all that they lead to without reading.</summary>
    private void FollowSkips(string text, int position, List<int> matches, long startOfScan)
    {
        clock++;
        visited.Clear();
        while (pending.Count > 0)
        {
            budget.Spend(StepsPerVisit);
            var state = pending.Pop();
            if (state.LastVisit == clock)
                continue;
            if (state.LastVisit <= startOfScan)
                AddTags(state.AcceptsAnyRest, matches);
            state.LastVisit = clock;
            visited.Add(state);
            for (var skip = state.Skips; skip is not null; skip = skip.Next)
            {
                if (skip.Look is null || Holds(skip.Look, text, position))
                    pending.Push(skip.Target);
            }
        }
    }

    private void Follow(Move? move, char character)
    {
        for (; move is not null; move = move.Next)
        {
            budget.Spend(1);
            if (move.Set.Contains(character))
                pending.Push(move.Target);
        }
    }

    private void AddTags(List<int>? tags, List<int> matches)
    {
        if (tags is null)
            return;
        budget.Spend(StepsPerVisit * tags.Count);
        matches.AddRange(tags);
    }
}

/// <summary>The languages that may hold one string. A language may be named more than once.</summary>
/// <param name="Text">The string.</param>
/// <param name="Lasting">Those that are candidates for every longer string that starts with it, too.</param>
/// <param name="AtEnd">The others.</param>
/// <param name="States">Where the automaton has come to.</param>
/// <param name="LanguageCount">How many languages the index had.</param>
internal sealed record Scan(string Text, List<int> Lasting, List<int> AtEnd, PrefixState[] States, int LanguageCount);
