using Qzy.Automata;

namespace Qzy.Matches;

/// <summary>
/// Reads the string against the direction of one layer's instructions, and so knows at each position which of them will succeed.
/// </summary>
/// <remarks>
/// The prospect of an instruction counts the ends that a run from it gets past: those of the atomic groups around it, from the inside
/// out, and then that of its scope. A choice is final once it gets past one. On "ab", in <c>(?>a|ab)$</c>, the first alternative has
/// the prospect 1 and the second 2. The choice has that of the first, and the group as a whole one less, so it fails.
/// </remarks>
internal sealed class ProspectPass : IPass
{
    private const int MaxBytes = 1 << 26;

    private readonly MatchProgram program;
    private readonly Budget budget;

    // The instructions of the layer, in their order.
    private readonly IntList characters = new();
    private readonly IntList others = new();

    // Of the last position: the characters that a successful run can read to come there, each with its prospect.
    private readonly IntList live = new();
    private int lastSymbol;

    private int bytes;

    public ProspectPass(MatchProgram program, int layer, Budget budget)
    {
        (this.program, this.budget) = (program, budget);
        Way = Scope.WayOf(layer).Opposite();
        budget.Spend(program.Instructions.Length);
        for (var at = Instruction.Fail + 1; at < program.Instructions.Length; at++)
        {
            if (program.Instructions[at].Scope.Layer == layer)
                (program.Instructions[at].Op == Op.Character ? characters : others).Add(at);
        }
    }

    public bool HasWork => others.Count > 0;

    public Direction Way { get; }

    /// <summary>A state has the characters that succeed at a position, each with its prospect. At the edge, none does.</summary>
    public int[] Initial => [];

    public Position Arrive(Position position, int[] state)
    {
        var instructions = program.Instructions;
        budget.Spend((instructions.Length / 16) + ((characters.Count + others.Count) / 2));
        if ((bytes += instructions.Length) > MaxBytes)
            throw new LimitException($"the order of the matches needs a table of more than {MaxBytes} bytes");

        var prospects = new byte[instructions.Length];
        position.Prospects.CopyTo(prospects, 0);
        foreach (var entry in state)
            prospects[entry >> 8] = (byte)entry;
        for (var i = 0; i < others.Count; i++)
            prospects[others[i]] = ProspectOf(in instructions[others[i]], prospects, position.IsSearchStart);

        live.Clear();
        lastSymbol = -1;
        for (var i = 0; i < characters.Count; i++)
        {
            if (prospects[instructions[characters[i]].Next] is > 0 and var prospect)
                live.Add((characters[i] << 8) | prospect);
        }
        return position with { Prospects = prospects };
    }

    public bool Read(int symbol, IntList state)
    {
        if (symbol == lastSymbol)
            return false;

        lastSymbol = symbol;
        budget.Spend(1 + (live.Count / 3));
        state.Clear();
        for (var i = 0; i < live.Count; i++)
        {
            if (program.Alphabet.Contains(program.Instructions[live[i] >> 8].Operand, symbol))
                state.Add(live[i]);
        }
        return true;
    }

    private static byte ProspectOf(in Instruction instruction, byte[] prospects, bool isSearchStart)
    {
        var next = prospects[instruction.Next];
        return instruction.Op switch
        {
            Op.Accept => 1,
            Op.Choice => next > 0 ? next : prospects[instruction.Other],
            Op.Test or Op.CapturingTest => prospects[instruction.Operand] > 0 ? next : prospects[instruction.Other],
            Op.AtSearchStart => isSearchStart ? next : (byte)0,
            Op.EnterAtomic => (byte)Math.Max(next - 1, 0),
            Op.LeaveAtomic => next < byte.MaxValue ? (byte)(next + 1) : throw new LimitException("atomic groups are nested too deeply"),
            _ => next,
        };
    }
}
