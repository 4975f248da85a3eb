using Qzy.Automata;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Backtracking.Matching;

/// <summary>What one search comes to.</summary>
/// <param name="Steps">The instructions that the matcher runs. Only their number is large: counting them takes polynomial time.</param>
/// <param name="Match">Where the match starts and ends, if there is one.</param>
internal readonly record struct StepCount(double Steps, (int Start, int End)? Match);

/// <summary>
/// Counts the steps of the backtracking matcher on one input. It backtracks as the matcher does, but notes what each choice cost that
/// came to nothing. When it comes to the same choice at the same position again, it adds that cost and does not run it.
/// </summary>
internal sealed partial class StepCounter
{
    private readonly MatcherProgram program;
    private readonly string input;
    private readonly Budget budget;
    private readonly StackTable stacks = new();
    private readonly CaptureTable captureTable;

    private Cursor cursor;
    private int position;
    private int captures;

    /// <summary>The search goes on after this position if the attempt fails.</summary>
    private int skipTo;

    private StepCounter(MatcherProgram program, string input, Budget budget)
    {
        this.program = program;
        this.input = input;
        this.budget = budget;
        captureTable = new CaptureTable(program.Groups, stacks);
    }

    private int SearchStart => program.IsBackward ? input.Length : 0;

    /// <exception cref="LimitException">The budget is used up.</exception>
    public static StepCount Count(MatcherProgram program, string input, Budget budget) => new StepCounter(program, input, budget).Search();

    private StepCount Search()
    {
        var start = SearchStart;
        var last = input.Length - SearchStart;
        while (program.Pattern.Starts.TryFindNext(input, ref start))
        {
            if (TryMatchAt(start))
                return new StepCount(AllSteps(), (Math.Min(start, position), Math.Max(start, position)));
            if (skipTo == last)
                break;
            start = skipTo + Direction(program.IsBackward);
        }
        return new StepCount(AllSteps(), Match: null);
    }

    private bool TryMatchAt(int start)
    {
        cursor = new Cursor(program.Attempt);
        position = skipTo = start;
        captures = CaptureTable.None;
        while (cursor.At.Operation != Operation.Accept)
        {
            budget.Spend(2);
            steps++;
            if (!Step() && !Backtrack())
                return false;
        }
        return true;
    }

    /// <summary>Runs one instruction. False if it fails.</summary>
    private bool Step()
    {
        var at = cursor.At;
        return at.Operation switch
        {
            Operation.Character => Takes(at.Set, position, at.Node.IsBackward) && Take(1),
            Operation.Anchor => AnchorTest.Holds(at.Node.Anchor, input, position, SearchStart) && GoTo(at.Next),
            Operation.Split => IsFirstTry() && Choose(cursor.To(at.Next), cursor.To(at.Other)),
            Operation.LoopStart or Operation.LoopEnd => ChooseRound(),
            Operation.AtomicStart when at.Node.Kind == ReducedKind.CharacterLoop => IsFirstTry() && TakeRun(at.Node),
            Operation.AtomicStart or Operation.LookStart => IsFirstTry() && EnterScope(),
            Operation.AtomicEnd => EndAtomic(),
            Operation.LookEnd => EndLook(),
            Operation.CaptureStart => StartCapture(),
            Operation.CaptureEnd => EndCapture(),
            Operation.Backreference => TakeCaptured(at.Node),
            Operation.GroupTest => GoTo(captureTable.HasCaptured(captures, at.Node.Group) ? at.Next : at.Other),
            Operation.SkipAhead => SkipAhead(),
            _ => false,
        };
    }

    private static int Direction(bool isBackward) => isBackward ? -1 : 1;

    private bool GoTo(Instruction next)
    {
        cursor = cursor.To(next);
        return true;
    }

    private bool Takes(CharSet set, int from, bool isBackward)
    {
        var index = isBackward ? from - 1 : from;
        return index >= 0 && index < input.Length && set.Contains(input[index]);
    }

    private bool Take(int length)
    {
        position += length * Direction(cursor.At.Node.IsBackward);
        cursor = length == 0 ? cursor.To(cursor.At.Next) : cursor.AfterTaking();
        return true;
    }

    private bool TakeRun(ReducedNode loop)
    {
        var length = 0;
        while (length < loop.Max && Takes(loop.Set, position + (length * Direction(loop.IsBackward)), loop.IsBackward))
            length++;
        steps += length;
        budget.Spend(length / 2);
        return length >= loop.Min && Take(length);
    }

    private bool ChooseRound()
    {
        // Each count of a bounded loop over one character is come to from one start only, so only the start's cost is worth noting.
        var isCountedRun = cursor.At.Node is { Kind: ReducedKind.CharacterLoop, Max: < RepeatNode.Unbounded };
        if ((cursor.At.Operation == Operation.LoopStart || !isCountedRun) && !IsFirstTry())
            return false;

        var (repeat, exit) = cursor.Choices(stacks);
        if (repeat is { } round && exit is { } wayOut)
            return cursor.IsAtLazyLoop ? Choose(wayOut, round) : Choose(round, wayOut);
        cursor = repeat ?? exit!.Value;
        return true;
    }

    private bool SkipAhead()
    {
        var onlyBefore = cursor.At.Node.Set;
        if (onlyBefore.IsEmpty || Takes(onlyBefore, position, isBackward: false))
            skipTo = Math.Max(skipTo, position);
        return GoTo(cursor.At.Next);
    }

    /// <remarks>The start waits among the counts of the loops, which nest with the groups.</remarks>
    private bool StartCapture()
    {
        var start = program.Groups.IsReferenced(cursor.At.Node.Group) ? position : 0;
        cursor = new Cursor(cursor.At.Next, stacks.Push(cursor.Counts, start), cursor.EmptyRounds);
        return true;
    }

    private bool EndCapture()
    {
        var group = cursor.At.Node;
        var start = stacks.Top(cursor.Counts);
        if (group.Uncapture is { } balanced)
        {
            if (!captureTable.HasCaptured(captures, balanced))
                return false;
            captures = captureTable.Uncapture(captures, balanced);
        }

        var text = program.Groups.IsReferenced(group.Group) ? input[Math.Min(start, position)..Math.Max(start, position)] : "";
        budget.Spend(10 + (text.Length / 4));
        captures = captureTable.Capture(captures, group.Group, text);
        cursor = new Cursor(cursor.At.Next, stacks.Pop(cursor.Counts), cursor.EmptyRounds);
        return true;
    }

    private bool TakeCaptured(ReducedNode reference)
    {
        if (!captureTable.HasCaptured(captures, reference.Group))
            return program.Groups.UnsetIsEmpty && Take(0);

        var text = captureTable.LastText(captures, reference.Group);
        var length = text.Length;
        var from = reference.IsBackward ? position - length : position;
        if (from < 0 || from + length > input.Length)
            return false;

        var ignoresCase = reference.Origin is BackreferenceNode { IgnoresCase: true };
        for (var i = 0; i < length; i++)
        {
            steps++;
            budget.Spend(1);
            char captured = text[i], seen = input[from + i];
            if (captured != seen && !(ignoresCase && CaseFolding.Close(captured, Casing.NonTurkish).Contains(seen)))
                return false;
        }
        return Take(length);
    }
}
