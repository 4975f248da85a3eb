using Qzy.Automata;

namespace Qzy.Sat;

// Unit propagation with two watched literals.
internal sealed partial class SatSolver
{
    /// <summary>By literal: the clauses to visit when it turns false, each after a blocker, a literal that satisfies it if true.</summary>
    private IntList?[] watches = new IntList?[32];

    /// <summary>How much of the trail has been propagated.</summary>
    private int propagated;

    /// <summary>A clause is watched by its first two literals. While it is a reason, the first is the one that it implied.</summary>
    private void Watch(int clause)
    {
        int first = arena[clause + HeaderSize], second = arena[clause + HeaderSize + 1];
        Watch(first, blocker: second, clause);
        Watch(second, blocker: first, clause);
    }

    private void Watch(int literal, int blocker, int clause)
    {
        var list = watches[literal] ??= new IntList(4);
        list.Add(blocker);
        list.Add(clause);
    }

    /// <returns>A clause that has become false, or <see cref="NoClause"/>.</returns>
    private int Propagate()
    {
        int conflict = NoClause, work = 1;
        while (conflict == NoClause && propagated < trail.Count)
        {
            var falsified = trail[propagated++] ^ 1;
            work++;
            if (watches[falsified] is { } list)
            {
                work += list.Count / 4;
                conflict = Visit(falsified, list);
            }
        }
        budget.Spend(work);
        return conflict;
    }

    private int Visit(int falsified, IntList list)
    {
        int[] watchers = list.Items, literals = arena.Items;
        var truth = values;
        int from = 0, to = 0, count = list.Count, conflict = NoClause;
        while (from < count)
        {
            int blocker = watchers[from++], clause = watchers[from++];
            if (truth[blocker] != True && conflict == NoClause)
            {
                var start = clause + HeaderSize;
                blocker = literals[start] ^ literals[start + 1] ^ falsified;
                if (truth[blocker] != True)
                {
                    int other = start + 2, end = start + literals[clause];
                    while (other < end && truth[literals[other]] == False)
                        other++;

                    literals[start] = blocker;
                    if (other < end)
                    {
                        literals[start + 1] = literals[other];
                        literals[other] = falsified;
                        Watch(literals[start + 1], blocker, clause);
                        continue;
                    }

                    literals[start + 1] = falsified;
                    if (truth[blocker] == False)
                        conflict = clause;
                    else
                        Assign(blocker, clause);
                }
            }
            watchers[to++] = blocker;
            watchers[to++] = clause;
        }
        list.Count = to;
        return conflict;
    }
}
