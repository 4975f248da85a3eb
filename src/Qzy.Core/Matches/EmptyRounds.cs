using Qzy.Automata;

namespace Qzy.Matches;

/// <summary>
/// Builds the rule that an empty round ends its loop into the instructions. Each is copied for each number of the rounds around it
/// that have read nothing so far, which tells where a round's end leads. No cycle without a character is left, so they can be sorted.
/// </summary>
internal sealed class EmptyRounds
{
    private readonly List<Instruction> written;
    private readonly List<Instruction> sorted = [];
    private readonly Budget budget;

    /// <summary>One more than the place of each copy in <see cref="sorted"/>.</summary>
    private readonly PairTable places = new();

    private readonly Stack<Copy> pending = new();

    private EmptyRounds(List<Instruction> written, Budget budget) => (this.written, this.budget) = (written, budget);

    private readonly record struct Copy(int Instruction, int EmptyRounds);

    /// <param name="written">The instructions as <see cref="ProgramBuilder"/> wrote them.</param>
    /// <param name="entries">Their entries, which are changed to the new places.</param>
    /// <param name="budget">Pays for the work.</param>
    public static Instruction[] Resolve(List<Instruction> written, int[] entries, Budget budget)
    {
        var rounds = new EmptyRounds(written, budget);
        rounds.Place(Instruction.Fail);
        for (var i = 0; i < entries.Length; i++)
            entries[i] = rounds.Place(entries[i]);

        // The list grows on the way, as what follows a character is placed only now.
        for (var i = 0; i < rounds.sorted.Count; i++)
        {
            if (rounds.sorted[i] is { Op: Op.Character } character)
                rounds.sorted[i] = character with { Next = rounds.Place(character.Next) };
        }
        return [.. rounds.sorted];
    }

    /// <summary>Places an instruction that comes first or after a character, and before it all that it leads to.</summary>
    private int Place(int instruction)
    {
        var first = Skip(instruction, emptyRounds: 0);
        pending.Push(first);
        while (pending.Count > 0)
        {
            budget.Spend(4);
            if (PlaceOf(pending.Peek()) >= 0 || TryPlace(pending.Peek()))
                pending.Pop();
        }
        return PlaceOf(first);
    }

    private bool TryPlace(Copy copy)
    {
        var instruction = written[copy.Instruction];
        if (instruction.Op is not (Op.Character or Op.Accept or Op.Fail))
        {
            var waiting = pending.Count;
            instruction = instruction with
            {
                Next = Need(Skip(instruction.Next, copy.EmptyRounds)),
                Other = Need(Skip(instruction.Other, copy.EmptyRounds)),
                Operand = instruction.IsTest ? Need(Skip(instruction.Operand, emptyRounds: 0)) : instruction.Operand,
            };
            if (pending.Count > waiting)
                return false;
        }

        Limits.CheckNodes(sorted.Count);
        sorted.Add(instruction);
        places.Slot(copy.Instruction, copy.EmptyRounds) = sorted.Count;
        return true;
    }

    private int Need(Copy copy)
    {
        var place = PlaceOf(copy);
        if (place < 0)
            pending.Push(copy);
        return place;
    }

    private int PlaceOf(Copy copy) => places[copy.Instruction, copy.EmptyRounds] - 1;

    /// <summary>The copy that the matcher comes to, past the starts and ends of rounds.</summary>
    private Copy Skip(int at, int emptyRounds)
    {
        while (true)
        {
            switch (written[at].Op)
            {
                case Op.EnterRound:
                    (at, emptyRounds) = (written[at].Next, emptyRounds + 1);
                    break;
                case Op.LeaveRound:
                    (at, emptyRounds) = emptyRounds == 0 ? (written[at].Next, 0) : (written[at].Other, emptyRounds - 1);
                    break;
                case Op.Character or Op.Accept or Op.Fail:
                    return new Copy(at, 0);
                default:
                    return new Copy(at, emptyRounds);
            }
        }
    }
}
