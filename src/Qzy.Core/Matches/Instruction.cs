using Qzy.Automata;

namespace Qzy.Matches;

internal enum Op
{
    Fail,

    /// <summary>The end of a pattern, or of the body of a lookaround.</summary>
    Accept,

    /// <summary>Reads a character of the set whose number is the operand.</summary>
    Character,

    /// <summary>Tries <see cref="Instruction.Next"/>, and <see cref="Instruction.Other"/> if that fails.</summary>
    Choice,

    /// <summary>Goes to Next if the lookaround that starts at the operand matches here, and to Other if it does not.</summary>
    Test,

    /// <summary>A test whose lookaround captures a group that is read.</summary>
    CapturingTest,

    /// <summary><c>\G</c>, in a search that may start anywhere.</summary>
    AtSearchStart,

    EnterAtomic,
    LeaveAtomic,

    /// <summary>Leaves the <see cref="Matches.Mark"/> whose number is the operand.</summary>
    Mark,

    /// <summary>Starts a round of a loop. <see cref="EmptyRounds"/> removes it.</summary>
    EnterRound,

    /// <summary>Goes to Next after a round that read something, and to Other after an empty one. It is removed too.</summary>
    LeaveRound,
}

/// <summary>A state of the matcher. Instructions refer to each other by their places in a <see cref="MatchProgram"/>.</summary>
internal readonly record struct Instruction(Op Op, Scope Scope, int Next = 0, int Other = 0, int Operand = 0)
{
    /// <summary>The place of the one instruction that fails.</summary>
    public const int Fail = 0;

    public bool IsTest => Op is Op.Test or Op.CapturingTest;
}

/// <summary>A whole pattern or the body of a lookaround, without the lookarounds inside it.</summary>
internal sealed class Scope(Direction way)
{
    public readonly Direction Way = way;

    /// <summary>
    /// Scopes of one layer read the same way: backward if it is even. They test only lookarounds of that layer and those below.
    /// </summary>
    public int Layer { get; private set; } = way == Direction.Backward ? 0 : 1;

    public static Direction WayOf(int layer) => layer % 2 == 0 ? Direction.Backward : Direction.Forward;

    public void Tests(Scope inner) => Layer = Math.Max(Layer, inner.Way == Way ? inner.Layer : inner.Layer + 1);
}

internal enum MarkKind
{
    /// <summary>The search will find a match. Where this is left does not matter.</summary>
    Success,

    /// <summary>The left end of a capture.</summary>
    Start,

    /// <summary>The right end of a capture.</summary>
    End,
}

/// <summary>What a run notes at a position of the string.</summary>
/// <param name="Pattern">The index of the pattern whose run it is.</param>
/// <param name="Group">The number of the group. The whole match is 0.</param>
/// <param name="Kind">What is noted of it.</param>
internal readonly record struct Mark(int Pattern, int Group, MarkKind Kind);
