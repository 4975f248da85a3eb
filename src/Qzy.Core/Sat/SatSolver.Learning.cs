using Qzy.Automata;

namespace Qzy.Sat;

// What a conflict teaches: a clause, or a core of the assumptions.
internal sealed partial class SatSolver
{
    private readonly IntList learnt = new();
    private readonly IntList seen = new();

    /// <summary>Learns the clause of the first unique implication point, and jumps back to where it implies its first literal.</summary>
    private void Learn(int conflict)
    {
        if (Level == 0)
        {
            isContradictory = true;
            return;
        }

        Resolve(conflict);
        Minimize();
        while (seen.Count > 0)
            variables[seen.Pop()].IsSeen = false;
        order.Age();

        for (var i = 2; i < learnt.Count; i++)
        {
            if (variables[learnt[i] >> 1].Level > variables[learnt[1] >> 1].Level)
                (learnt[1], learnt[i]) = (learnt[i], learnt[1]);
        }
        Backtrack(learnt.Count == 1 ? 0 : variables[learnt[1] >> 1].Level);
        Assign(learnt[0], learnt.Count == 1 ? NoClause : Store(learnt, isLearnt: true));
    }

    private void Resolve(int clause)
    {
        learnt.Clear();
        learnt.Add(0);
        for (int open = 0, at = trail.Count, skip = 0; ; skip = 1)
        {
            budget.Spend(2 + arena[clause]);
            MarkUsed(clause);
            for (var i = skip; i < arena[clause]; i++)
            {
                var literal = arena[clause + HeaderSize + i];
                if (!See(literal >> 1))
                    continue;
                order.Bump(literal >> 1);
                if (variables[literal >> 1].Level == Level)
                    open++;
                else
                    learnt.Add(literal);
            }

            do
                at--;
            while (!variables[trail[at] >> 1].IsSeen);
            if (--open == 0)
            {
                learnt[0] = trail[at] ^ 1;
                return;
            }
            clause = variables[trail[at] >> 1].Reason;
        }
    }

    /// <summary>Drops each literal that the others of the clause imply directly.</summary>
    private void Minimize()
    {
        var kept = 1;
        for (var i = 1; i < learnt.Count; i++)
        {
            var reason = variables[learnt[i] >> 1].Reason;
            var isImplied = reason != NoClause;
            for (var j = 1; isImplied && j < arena[reason]; j++)
                isImplied = variables[arena[reason + HeaderSize + j] >> 1] is { IsSeen: true } or { Level: 0 };
            if (!isImplied)
                learnt[kept++] = learnt[i];
        }
        learnt.Count = kept;
    }

    /// <summary>Finds the assumptions that made this one false. Every decision so far must be an assumption.</summary>
    private void FindCore(int failed)
    {
        AddToCore(failed >> 1);
        See(failed >> 1);
        for (var i = 0; i < seen.Count; i++)
        {
            var reason = variables[seen[i]].Reason;
            if (reason == NoClause)
                AddToCore(seen[i]);
            for (var j = 1; reason != NoClause && j < arena[reason]; j++)
                See(arena[reason + HeaderSize + j] >> 1);
        }

        budget.Spend(seen.Count);
        while (seen.Count > 0)
            variables[seen.Pop()].IsSeen = false;
    }

    /// <returns>Whether the variable is newly seen, and not fixed for good.</returns>
    private bool See(int index)
    {
        ref var variable = ref variables[index];
        if (variable.IsSeen || variable.Level == 0)
            return false;
        seen.Add(index);
        return variable.IsSeen = true;
    }

    private void AddToCore(int variable)
    {
        variables[variable].IsInCore = true;
        core.Add(variable);
    }

    private void ClearCore()
    {
        while (core.Count > 0)
            variables[core.Pop()].IsInCore = false;
    }
}
