namespace Qzy.Automata;

/// <summary>
/// Matches terms against one string with no automaton, so a count is never written out. Each term takes the positions where a match
/// may start to those where it may end. Both are lists in rising order.
/// </summary>
internal sealed class TermMatcher(int[] text, Budget budget)
{
    private const int StepsPerPosition = 2;

    /// <summary>For a body of one width: by position, how many rounds of it follow each other from there.</summary>
    private readonly Dictionary<Term, int[]> roundsAhead = [];

    public bool Matches(Term term) => Matches(term, 0, text.Length);

    public bool Matches(Term term, int start, int end) => Ends(term, [start]).BinarySearch(end) >= 0;

    public List<int> Ends(Term term, List<int> starts, Direction direction = Direction.Forward)
    {
        Limits.CheckDepth(term.Depth);
        budget.Spend(4 + (StepsPerPosition * starts.Count));
        return starts.Count == 0 ? starts : term switch
        {
            CharacterTerm single => AfterCharacter(single, starts, direction),
            SequenceTerm sequence => (direction == Direction.Forward ? sequence.Items : Enumerable.Reverse(sequence.Items))
                .Aggregate(starts, (positions, item) => Ends(item, positions, direction)),
            UnionTerm union => Sorted(union.Items.SelectMany(item => Ends(item, starts, direction))),
            RepeatTerm { Body.HasOneWidth: true } repeat when direction == Direction.Forward => AfterEvenRounds(repeat, starts),
            RepeatTerm repeat => AfterRounds(repeat, starts, direction),
            LookTerm look => starts.FindAll(start => Ends(look.Body, [start], look.Direction).Count > 0 != look.IsNegated),
            _ => Sorted(starts.SelectMany(start => AfterBoolean((BooleanTerm)term, start, direction))),
        };
    }

    private List<int> AfterCharacter(CharacterTerm single, List<int> starts, Direction direction)
    {
        var ends = new List<int>();
        foreach (var start in starts)
        {
            var (index, end) = direction == Direction.Forward ? (start, start + 1) : (start - 1, start - 1);
            if (index >= 0 && index < text.Length && single.Set.Contains(text[index]))
                ends.Add(end);
        }
        return ends;
    }

    private List<int> AfterRounds(RepeatTerm repeat, List<int> starts, Direction direction)
    {
        for (var round = 0; round < repeat.Min; round++)
        {
            var next = Ends(repeat.Body, starts, direction);
            if (next.SequenceEqual(starts))
                break;
            starts = next;
        }

        // A position that was reached in fewer rounds has nothing new to give.
        var reached = new HashSet<int>(starts);
        for (var round = repeat.Min; round < repeat.Max && starts.Count > 0; round++)
            starts = Ends(repeat.Body, starts, direction).FindAll(reached.Add);
        return Sorted(reached);
    }

    /// <summary>Takes linear time whatever the count. Starts that lie whole rounds apart share their ends, which are listed once.</summary>
    private List<int> AfterEvenRounds(RepeatTerm repeat, List<int> starts)
    {
        var (width, ahead) = (repeat.Body.MinLength, RoundsAhead(repeat.Body));
        var firstUnlisted = new PairTable();
        var ends = new List<int>();
        foreach (var start in starts)
        {
            if (ahead[start] < repeat.Min)
                continue;
            ref var unlisted = ref firstUnlisted.Slot(start % width, 0);
            var last = start + (Math.Min(ahead[start], repeat.Max) * width);
            for (unlisted = Math.Max(unlisted, start + (repeat.Min * width)); unlisted <= last; unlisted += width)
                ends.Add(unlisted);
        }
        budget.Spend(20 + (StepsPerPosition * ends.Count));
        return width == 1 ? ends : Sorted(ends);
    }

    private int[] RoundsAhead(Term body)
    {
        if (roundsAhead.TryGetValue(body, out var ahead))
            return ahead;

        ahead = new int[text.Length + 1];
        var ends = body.MinLength > text.Length ? [] : Ends(body, [.. Enumerable.Range(0, ahead.Length)]);
        for (var i = ends.Count - 1; i >= 0; i--)
            ahead[ends[i] - body.MinLength] = ahead[ends[i]] + 1;
        return roundsAhead[body] = ahead;
    }

    private HashSet<int> AfterBoolean(BooleanTerm term, int start, Direction direction)
    {
        budget.Spend(StepsPerPosition * text.Length);
        var all = direction == Direction.Forward ? Enumerable.Range(start, text.Length - start + 1) : Enumerable.Range(0, start + 1);
        var ends = new HashSet<int>(all);
        foreach (var operand in term.Operands)
        {
            if (term is ComplementTerm)
                ends.ExceptWith(Ends(operand, [start], direction));
            else
                ends.IntersectWith(Ends(operand, [start], direction));
        }
        return ends;
    }

    private List<int> Sorted(IEnumerable<int> positions)
    {
        List<int> sorted = [.. positions];
        budget.Spend(StepsPerPosition * sorted.Count);
        sorted.Sort();
        var previous = -1;
        return sorted.FindAll(position => previous != (previous = position));
    }
}
