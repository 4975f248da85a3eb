using Qzy.Automata;

namespace Qzy.Engines.Counting;

/// <summary>Follows a match of a scale model through a short string, and copies the string with more rounds of its repetitions.</summary>
/// <param name="text">The string.</param>
/// <param name="scaled">The terms that are, or may hold, a repetition with smaller counts than the real one.</param>
/// <param name="realRounds">What a number of rounds stands for.</param>
/// <param name="budget">Pays for the work.</param>
internal sealed class Stretching(int[] text, HashSet<Term> scaled, Func<int, long> realRounds, Budget budget)
{
    private readonly TermMatcher matcher = new(text, budget);
    private readonly List<int> copy = [];

    /// <summary>Null if the model does not match.</summary>
    public int[]? Along(Term model)
    {
        if (!matcher.Matches(model))
            return null;
        copy.Clear();
        Copy(model, 0, text.Length);
        return [.. copy];
    }

    private void Copy(Term term, int start, int end)
    {
        Limits.CheckDepth(term.Depth);
        switch (scaled.Contains(term) ? term : null)
        {
            case SequenceTerm sequence:
                CopyEach(sequence.Items, start, end);
                break;
            case UnionTerm union:
                Copy(union.Items.First(item => matcher.Matches(item, start, end)), start, end);
                break;
            case RepeatTerm repeat:
                CopyRounds(repeat, start, end);
                break;
            default:
                copy.AddRange(new ArraySegment<int>(text, start, end - start));
                break;
        }
    }

    private void CopyRounds(RepeatTerm repeat, int start, int end)
    {
        var rounds = 0;
        for (List<int> reached = [start]; rounds < repeat.Min || !reached.Contains(end); rounds++)
            reached = matcher.Ends(repeat.Body, reached);

        var lastRound = CopyEach([.. Enumerable.Repeat(repeat.Body, rounds)], start, end);
        var more = (realRounds(rounds) - rounds) * (copy.Count - lastRound);
        Limits.CheckExampleLength((int)Math.Min(copy.Count + more, int.MaxValue));
        budget.Spend((int)more);
        for (var i = 0; i < more; i++)
            copy.Add(copy[lastRound + i]);
    }

    /// <returns>Where the last item starts in the copy.</returns>
    private int CopyEach(Term[] items, int start, int end)
    {
        List<List<int>> reached = [[start]];
        foreach (var item in items)
            reached.Add(matcher.Ends(item, reached[^1]));

        var cuts = new int[items.Length + 1];
        cuts[^1] = end;
        for (var i = items.Length - 1; i >= 0; i--)
            cuts[i] = reached[i].First(cut => matcher.Matches(items[i], cut, cuts[i + 1]));

        var last = copy.Count;
        for (var i = 0; i < items.Length; i++)
        {
            last = copy.Count;
            Copy(items[i], cuts[i], cuts[i + 1]);
        }
        return last;
    }
}
