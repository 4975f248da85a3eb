using Qzy.Automata;
using Qzy.Backtracking.Matching;

namespace Qzy.Backtracking.Candidates;

/// <summary>From where the matcher cannot fail, whatever the rest of the input is. It never goes back past such a place.</summary>
internal sealed class Certainty(MatcherProgram program, StackTable stacks, Budget budget)
{
    private const int Yes = 1;
    private const int No = 2;

    private readonly PairTable known = new();

    /// <summary>Whether the innermost atomic group or lookaround is sure to match, or the pattern if there is none.</summary>
    public bool EndsScope(Cursor cursor) => IsSure(cursor, wholePattern: false, depth: 0);

    /// <summary>Whether the whole pattern is sure to match.</summary>
    public bool Matches(Cursor cursor) => IsSure(cursor, wholePattern: true, depth: 0);

    private bool IsSure(Cursor cursor, bool wholePattern, int depth)
    {
        if (cursor.At.Operation == Operation.Character)
            return false;

        var key = (2 * (cursor.At.Index + (cursor.EmptyRounds * program.Instructions.Count))) + (wholePattern ? 1 : 0);
        if (known[key, cursor.Counts] is not 0 and var answer)
            return answer == Yes;

        Limits.CheckDepth(depth / 4);
        budget.Spend(4);
        var isSure = Decide(cursor, wholePattern, depth + 1);
        known.Slot(key, cursor.Counts) = isSure ? Yes : No;
        return isSure;
    }

    private bool Decide(Cursor cursor, bool wholePattern, int depth)
    {
        var at = cursor.At;
        return at.Operation switch
        {
            Operation.Accept => true,
            Operation.LookEnd => !wholePattern,
            Operation.AtomicEnd => !wholePattern || From(at.Next),
            Operation.AtomicStart => From(at.Next) && IsSure(cursor.To(at.Body), wholePattern: false, depth),
            Operation.Split => From(at.Next) || From(at.Other),
            Operation.SkipAhead => From(at.Next),
            Operation.LoopStart or Operation.LoopEnd => CanLeaveLoop(cursor, wholePattern, depth),
            _ => false,
        };

        bool From(Instruction next) => IsSure(cursor.To(next), wholePattern, depth);
    }

    private bool CanLeaveLoop(Cursor cursor, bool wholePattern, int depth)
    {
        var (repeat, exit) = cursor.RelaxedChoices(stacks);
        return cursor.At.KeepsMinimum && IsSure(exit ?? repeat!.Value, wholePattern, depth);
    }
}
