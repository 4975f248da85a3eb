using Qzy.Automata;

namespace Qzy.Matches;

/// <summary>
/// Follows the runs that read in one direction, and notes the marks that they leave. With the prospects known, a run never backtracks:
/// it takes the first choice that will succeed. A state has the instructions that the runs go on with.
/// </summary>
internal sealed class RunPass(MatchProgram program, Direction way, int[] initial, Budget budget) : IPass
{
    private readonly IntList toFollow = new();
    private readonly IntList waiting = new();
    private readonly IntList goingOn = new();
    private readonly List<Mark> marks = [];
    private bool isWritten;

    public Direction Way => way;

    public int[] Initial => initial;

    public Position Arrive(Position position, int[] state)
    {
        waiting.Clear();
        goingOn.Clear();
        marks.Clear();
        isWritten = false;

        foreach (var instruction in state)
            Start(instruction, position.Prospects);
        foreach (var instruction in position.Waiting)
            Start(instruction, position.Prospects);
        while (toFollow.Count > 0)
            Follow(toFollow.Pop(), position.Prospects);

        return position with
        {
            Waiting = waiting.Count == 0 ? [] : waiting.ToArray(),
            Marks = marks.Count == 0 ? position.Marks : [.. position.Marks, .. marks],
        };
    }

    public bool Read(int symbol, IntList state)
    {
        if (isWritten)
            return false;

        state.Clear();
        for (var i = 0; i < goingOn.Count; i++)
            state.Add(goingOn[i]);
        state.Sort();
        return isWritten = true;
    }

    private void Start(int instruction, byte[] prospects)
    {
        if (prospects[instruction] > 0)
            (program.WayOf(instruction) == way ? toFollow : waiting).Add(instruction);
    }

    /// <summary>Follows a run that will succeed, up to its next character or its end.</summary>
    private void Follow(int at, byte[] prospects)
    {
        while (true)
        {
            budget.Spend(1);
            var instruction = program.Instructions[at];
            at = instruction.Next;
            switch (instruction.Op)
            {
                case Op.Accept or Op.Fail:
                    return;
                case Op.Character:
                    goingOn.Add(at);
                    return;
                case Op.Choice when prospects[at] == 0:
                case Op.Test or Op.CapturingTest when prospects[instruction.Operand] == 0:
                    at = instruction.Other;
                    break;
                case Op.CapturingTest:
                    Start(instruction.Operand, prospects);
                    break;
                case Op.Mark:
                    marks.Add(program.Marks[instruction.Operand]);
                    break;
            }
        }
    }
}
