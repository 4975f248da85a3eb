using Qzy.Automata;

namespace Qzy.Sat;

// Adding clauses, and dropping those that are satisfied for good or were learnt and are no longer used.
internal sealed partial class SatSolver
{
    /// <summary>A clause is its length, then its age, then its literals.</summary>
    private const int HeaderSize = 2;

    /// <summary>The age of a clause that was given. A learnt one's is the number of tidyings since it was last used.</summary>
    private const int Given = -1;

    private const int MaxAge = 2;

    /// <summary>Tidying waits for at least this many words of clauses that it could drop.</summary>
    private const int MinClutter = 1000;

    private readonly IntList arena = new(64);
    private readonly IntList adding = new();
    private readonly IntList released = new();
    private int tidySize;

    public void AddClause(int first) => AddClause(first, first, first);

    public void AddClause(int first, int second) => AddClause(first, second, second);

    public void AddClause(int first, int second, int third)
    {
        adding.Clear();
        adding.Add(first);
        adding.Add(second);
        adding.Add(third);
        AddClause(adding);
    }

    /// <param name="literals">The solver may change the list.</param>
    public void AddClause(IntList literals)
    {
        budget.Spend(4 + literals.Count);
        Backtrack(0);
        literals.Sort();
        var kept = 0;
        for (var i = 0; i < literals.Count; i++)
        {
            var literal = literals[i];
            if (values[literal] == True || (kept > 0 && literals[kept - 1] == (literal ^ 1)))
                return;
            if (values[literal] != False && (kept == 0 || literals[kept - 1] != literal))
                literals[kept++] = literal;
        }

        literals.Count = kept;
        if (kept == 0)
            isContradictory = true;
        else if (kept == 1)
            Assign(literals[0], NoClause);
        else
            Store(literals, isLearnt: false);
    }

    /// <summary>
    /// Ends the use of an activation literal, and with it of its clauses, which hold only its negation. The variable is used again.
    /// </summary>
    public void Release(int activation)
    {
        AddClause(activation ^ 1);
        released.Add(activation >> 1);
    }

    private int Store(IntList literals, bool isLearnt)
    {
        var clause = arena.Count;
        arena.Add(literals.Count);
        arena.Add(isLearnt ? 0 : Given);
        for (var i = 0; i < literals.Count; i++)
            arena.Add(literals[i]);
        Watch(clause);
        return clause;
    }

    private void MarkUsed(int clause) => arena[clause + 1] = Math.Min(arena[clause + 1], 0);

    /// <summary>Compacts the clauses and watches them afresh, once enough has been added to pay for that. Only at level 0.</summary>
    private void TidyIfDue()
    {
        if (arena.Count + released.Count < tidySize + MinClutter + (tidySize / 4))
            return;
        isContradictory |= Propagate() != NoClause;
        if (isContradictory)
            return;

        budget.Spend((arena.Count / 2) + VariableCount);
        foreach (var list in watches)
            list?.Clear();
        var end = arena.Count;
        arena.Clear();
        for (int clause = 0, length; clause < end; clause += HeaderSize + length)
        {
            length = arena[clause];
            Keep(clause, length, age: arena[clause + 1]);
        }
        tidySize = arena.Count;

        while (released.Count > 0)
        {
            var variable = released.Pop();
            values[2 * variable] = values[(2 * variable) + 1] = 0;
            spareVariables.Add(variable);
        }

        // What is left of level 0 stays assigned, and is in no clause any more.
        trail.Clear();
        propagated = 0;
    }

    /// <summary>Moves a clause down to the end of the arena, without its false literals, unless it can go.</summary>
    private void Keep(int clause, int length, int age)
    {
        if (age >= MaxAge && length > 2)
            return;

        var start = arena.Count;
        var to = start + HeaderSize;
        for (var from = clause + HeaderSize; from < clause + HeaderSize + length; from++)
        {
            if (values[arena[from]] == True)
                return;
            if (values[arena[from]] != False)
                arena[to++] = arena[from];
        }
        arena[start] = to - start - HeaderSize;
        arena[start + 1] = age == Given ? Given : age + 1;
        arena.Count = to;
        Watch(start);
    }
}
