using Qzy.Automata;

namespace Qzy.Backtracking.Matching;

// The stack of open choices, and the costs of those that have failed.
internal sealed partial class StepCounter
{
    private readonly List<Frame> frames = [];
    private readonly List<double> costs = [];

    /// <summary>For a choice and a position, one more than the place of its cost in <see cref="costs"/>.</summary>
    private readonly PairTable failures = new();

    /// <summary>
    /// The steps since the topmost <see cref="FrameKind.Choice"/>. Each such frame keeps the steps before it, so that a small cost is
    /// never the rounded difference of two huge sums.
    /// </summary>
    private double steps;

    private enum FrameKind
    {
        /// <summary>Once this is popped, everything from that choice on has failed.</summary>
        Choice,

        /// <summary>What to try next.</summary>
        Alternative,

        /// <summary>The start of an atomic group or a lookaround.</summary>
        Scope,
    }

    private double AllSteps() => steps + frames.Sum(frame => frame.StepsBefore);

    private bool Choose(Cursor first, Cursor second)
    {
        frames.Add(new Frame(FrameKind.Alternative, second, position, captures));
        cursor = first;
        return true;
    }

    /// <summary>Starts to count the cost of a choice. If it has failed here before, adds what that cost, and gives false.</summary>
    private bool IsFirstTry()
    {
        var failure = failures[KeyOf(cursor, captures), position];
        if (failure != 0)
        {
            steps += costs[failure - 1];
            return false;
        }

        budget.Spend(4);
        Limits.CheckNodes(frames.Count + costs.Count);
        frames.Add(new Frame(FrameKind.Choice, cursor, position, captures, steps));
        steps = 0;
        return true;
    }

    private int KeyOf(Cursor choice, int captured)
    {
        var key = choice.At.Index + (choice.EmptyRounds * program.Instructions.Count);
        var hasContext = choice.Counts != StackTable.Empty || captured != CaptureTable.None;
        return hasContext ? -stacks.Push(stacks.Push(choice.Counts, captured), key) : key;
    }

    /// <summary>Goes back to the latest alternative. False if none is left.</summary>
    private bool Backtrack()
    {
        while (frames.Count > 0)
        {
            var frame = Pop();
            if (frame.Kind == FrameKind.Choice)
            {
                costs.Add(steps);
                failures.Slot(KeyOf(frame.Cursor, frame.Captures), frame.Position) = costs.Count;
                steps += frame.StepsBefore;
            }
            else if (frame.Kind == FrameKind.Alternative || frame.Cursor.At.Operation == Operation.LookStart)
            {
                cursor = frame.Kind == FrameKind.Alternative ? frame.Cursor : frame.Cursor.To(frame.Cursor.At.Other);
                position = frame.Position;
                captures = frame.Captures;
                return true;
            }
        }
        return false;
    }

    private bool EnterScope()
    {
        frames.Add(new Frame(FrameKind.Scope, cursor, position, captures));
        return GoTo(cursor.At.Body);
    }

    private bool EndAtomic()
    {
        LeaveScope();
        return GoTo(cursor.At.Next);
    }

    private bool EndLook()
    {
        var start = LeaveScope();
        position = start.Position;
        cursor = start.Cursor.To(start.Cursor.At.Next);
        return true;
    }

    /// <summary>Drops the choices that are still open in the innermost scope, and gives the frame of its start.</summary>
    private Frame LeaveScope()
    {
        while (true)
        {
            var frame = Pop();
            steps += frame.StepsBefore;
            if (frame.Kind == FrameKind.Scope)
                return frame;
        }
    }

    private Frame Pop()
    {
        var frame = frames[^1];
        frames.RemoveAt(frames.Count - 1);
        return frame;
    }

    private readonly record struct Frame(FrameKind Kind, Cursor Cursor, int Position, int Captures, double StepsBefore = 0);
}
