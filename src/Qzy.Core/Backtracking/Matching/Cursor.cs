using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Backtracking.Matching;

/// <summary>Where the matcher stands in its program.</summary>
/// <param name="At">The instruction to run next.</param>
/// <param name="Counts">The rounds done by the counted loops around it, innermost on top, in a <see cref="StackTable"/>.</param>
/// <param name="EmptyRounds">How many of the loops around it, from the innermost, have taken nothing yet in their present round.</param>
internal readonly record struct Cursor(Instruction At, int Counts = StackTable.Empty, int EmptyRounds = 0)
{
    public bool IsAtLazyLoop => At.Node.Greed == Greed.Lazy;

    public Cursor To(Instruction next) => new(next, Counts, EmptyRounds);

    /// <summary>Past an instruction that has taken some characters.</summary>
    public Cursor AfterTaking() => new(At.Next, Counts);

    /// <summary>The ways on from the start or the end of a loop.</summary>
    public LoopChoices Choices(StackTable stacks) => Choices(At.Node.Min, At.Node.Max, endsIfEmpty: true, stacks);

    /// <summary>The same for an automaton, in which a relaxed loop has no maximum.</summary>
    /// <remarks>One that has lost its minimum too may still be below it, so any round may be empty, as in <c>(a?){30}</c>.</remarks>
    public LoopChoices RelaxedChoices(StackTable stacks) => At.IsRelaxed
        ? Choices(LoopBounds.RelaxedMin(At.Node), RepeatNode.Unbounded, endsIfEmpty: At.KeepsMinimum, stacks)
        : Choices(stacks);

    /// <remarks>As in .NET, an empty round leaves the loop, once the minimum is met.</remarks>
    private LoopChoices Choices(int min, int max, bool endsIfEmpty, StackTable stacks)
    {
        var isCounted = min > 1 || (max > 1 && max != RepeatNode.Unbounded);
        var exit = To(At.Next);
        var done = 0;
        var wasEmpty = false;
        if (At.Operation == Operation.LoopEnd)
        {
            done = isCounted ? stacks.Top(Counts) + 1 : 1;
            wasEmpty = EmptyRounds > 0;
            exit = new Cursor(At.Next, isCounted ? stacks.Pop(Counts) : Counts, Math.Max(0, EmptyRounds - 1));
        }

        if (done >= min && (done >= max || (wasEmpty && endsIfEmpty)))
            return new LoopChoices(Repeat: null, exit);

        // Without a maximum, all counts from the minimum on have the same future.
        var remembered = max == RepeatNode.Unbounded ? Math.Min(done, min - 1) : done;
        var repeat = new Cursor(At.Body, isCounted ? stacks.Push(exit.Counts, remembered) : exit.Counts, exit.EmptyRounds + 1);
        return new LoopChoices(repeat, done < min ? null : exit);
    }
}

/// <summary>Another round of a loop, and the way out of it. At least one of them is open.</summary>
internal readonly record struct LoopChoices(Cursor? Repeat, Cursor? Exit);
