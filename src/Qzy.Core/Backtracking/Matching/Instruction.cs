using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Backtracking.Matching;

internal enum Operation
{
    Accept,
    Fail,
    Character,
    Anchor,

    /// <summary>Tries <see cref="Instruction.Next"/>, and then <see cref="Instruction.Other"/>.</summary>
    Split,

    /// <summary>Comes to a loop. A round starts at <see cref="Instruction.Body"/>, and <see cref="Instruction.Next"/> leaves.</summary>
    LoopStart,

    /// <summary>Ends a round, and has the same two ways on.</summary>
    LoopEnd,

    AtomicStart,
    AtomicEnd,

    /// <summary>Tries <see cref="Instruction.Body"/>, and goes to <see cref="Instruction.Next"/> if it matches, else to Other.</summary>
    LookStart,
    LookEnd,

    /// <summary>Only a group that the pattern itself asks about has instructions.</summary>
    CaptureStart,
    CaptureEnd,

    /// <summary><see cref="Instruction.Other"/> is a loop that takes all that it can, for a reader that keeps no captures.</summary>
    Backreference,

    /// <summary>Goes to <see cref="Instruction.Next"/> if the group has captured, else to <see cref="Instruction.Other"/>.</summary>
    GroupTest,

    /// <summary>Ends the loop that stands in for a backreference: the real one may not have matched.</summary>
    Doubt,

    SkipAhead,
}

/// <summary>One step of a <see cref="MatcherProgram"/>.</summary>
internal sealed class Instruction
{
    public Instruction(int index, Operation operation, ReducedNode node)
    {
        Index = index;
        Operation = operation;
        Node = node;
        Next = Other = Body = this;
    }

    public readonly int Index;
    public readonly Operation Operation;

    /// <summary>The part of the pattern that it belongs to.</summary>
    public readonly ReducedNode Node;

    // A way on that the operation does not have leads back to the instruction itself.
    public Instruction Next;
    public Instruction Other;
    public Instruction Body;

    /// <summary>What a <see cref="Operation.Character"/> takes.</summary>
    public CharSet Set = CharSet.Empty;

    /// <summary>How many atomic groups it lies in. The start and the end of one lie outside it.</summary>
    public int AtomicDepth;

    /// <summary>Whether it is a character that the search passes over, between two attempts.</summary>
    public bool IsSearch;

    /// <summary>Whether it is a loop whose bounds are too large to write out, so that an automaton takes it as unbounded.</summary>
    public bool IsRelaxed;

    /// <summary>Whether an automaton lets this loop be left only where the matcher does.</summary>
    public bool KeepsMinimum => !IsRelaxed || LoopBounds.RelaxedMin(Node) == Node.Min;
}
