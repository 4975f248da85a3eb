using Qzy.Syntax;

namespace Qzy.Automata;

// Atomic groups, and the first match of a whole pattern. The matcher takes a later choice only if no earlier one leads to the end
// of the group, and a negative lookahead can say just that: (?>(a|ab)c?) is (a|(?!ac?)ab)(c|(?!c)).
internal sealed partial class Translation
{
    /// <summary>Each optional round of a counted loop nests the term deeper, and adds a lookahead.</summary>
    private const int MaxCommittedRounds = 64;

    /// <summary>The matches of a node that the matcher would choose first.</summary>
    /// <param name="node">A part of an atomic group.</param>
    /// <param name="rest">
    /// What follows it in the group. It is only ever negated, so it is the bound opposite to <paramref name="side"/>.
    /// </param>
    /// <param name="side">The bound to give, where there is no exact term.</param>
    /// <param name="way">The direction in which the matcher reads the node.</param>
    private Term Commit(Node node, Term rest, Side side, Direction way)
    {
        // With one length there is nothing to choose.
        var any = Translate(node, Side.Upper, way);
        if (any == Term.Nothing || (any.MinLength == any.MaxLength && any.MaxLength != Term.Unbounded))
            return side == Side.Upper ? any : Translate(node, side, way);

        return node switch
        {
            _ when dropsMatchOrder => Bounded(any, side, "the match order of so large a pattern"),
            SequenceNode sequence when !HasCases(sequence) => CommitSequence(node.Children, rest, side, way),
            AlternationNode => CommitAlternatives(node.Children, rest, side, way),
            RepeatNode repeat => CommitRepeat(repeat, rest, side, way) ?? Bounded(any, side, "the order in which this loop matches"),
            GroupNode { Uncapture: null } group => Commit(group.Body, rest, side, way),
            ExpressionConditionalNode conditional => Conditional(conditional, side, way, branch => Commit(branch, rest, side, way)),
            AtomicNode or BackreferenceNode => Translate(node, side, way),
            _ => Bounded(any, side, "the match order of an atomic group that uses captures"),
        };
    }

    private Term CommitSequence(Node[] items, Term rest, Side side, Direction way)
    {
        var terms = new Term[items.Length];
        for (var i = 0; i < items.Length; i++)
        {
            var at = way == Direction.Forward ? items.Length - 1 - i : i;
            terms[at] = Commit(items[at], rest, side, way);
            rest = Then(Translate(items[at], Opposite(side), way), rest, way);
        }
        return Term.Sequence(terms);
    }

    private Term CommitAlternatives(Node[] alternatives, Term rest, Side side, Direction way)
    {
        var terms = new Term[alternatives.Length];
        var earlierFail = Term.Empty;
        for (var i = 0; i < alternatives.Length; i++)
        {
            // Each alternative repeats the tests of all before it, though a test is far less work than a node.
            workLeft -= i / 8;
            terms[i] = Then(earlierFail, Commit(alternatives[i], rest, side, way), way);
            earlierFail = Term.Sequence(earlierFail, Fails(Then(Translate(alternatives[i], Opposite(side), way), rest, way), way));
        }
        return Term.Union(terms);
    }

    /// <returns>Null for a loop whose rounds may be empty, which the matcher cuts short, or that has too many to write out.</returns>
    private Term? CommitRepeat(RepeatNode repeat, Term rest, Side side, Direction way)
    {
        var (min, max) = (repeat.Min, repeat.Max);
        var anyRound = Translate(repeat.Body, Side.Upper, way);
        if ((anyRound.MinLength == 0 && max > 1) || RuntimeFaults.MergedAtomicGroup(repeat) is not null)
            return null;
        if (MergedLoops.MayChangeOrder(repeat, anyRound) || RuntimeFaults.EndsRoundTooSoon(repeat))
            return null;

        var round = Translate(repeat.Body, Opposite(side), way);
        var hasOneLength = anyRound.MinLength == anyRound.MaxLength;
        if (hasOneLength && rest == Term.Empty)
        {
            var body = Translate(repeat.Body, side, way);
            var stopped = Then(Term.Repeat(body, min, Fewer(max, 1)), Fails(round, way), way);
            return repeat.IsLazy ? Term.Repeat(body, min, min)
                : max == Term.Unbounded ? stopped
                : Term.Union(Term.Repeat(body, max, max), stopped);
        }
        if ((max != Term.Unbounded && max - min > MaxCommittedRounds) || (!hasOneLength && min > MaxCommittedRounds))
            return null;

        // A lazy loop goes round only if stopping fails; a greedy one stops only if going round fails.
        var tail = max == Term.Unbounded ? Then(Term.Star(Optional(min)), Stop(min), way) : Term.Empty;
        for (var done = max - 1; max != Term.Unbounded && done >= min; done--)
            tail = Term.Union(Then(Optional(done), tail, way), Stop(done));
        if (hasOneLength)
            return Then(Term.Repeat(Translate(repeat.Body, side, way), min, min), tail, way);
        for (var done = min - 1; done >= 0; done--)
            tail = Then(Round(done), tail, way);
        return tail;

        Term After(int done) => Then(Term.Repeat(round, Math.Max(min - done, 0), Fewer(max, done)), rest, way);
        Term Round(int done) => Commit(repeat.Body, After(done + 1), side, way);
        Term Optional(int done) => repeat.IsLazy ? Then(Fails(rest, way), Round(done), way) : Round(done);
        Term Stop(int done) => repeat.IsLazy ? Term.Empty : Fails(Then(round, After(done + 1), way), way);
    }

    private static Term Fails(Term term, Direction way) => Term.Look(term, way, isNegated: true);
}
