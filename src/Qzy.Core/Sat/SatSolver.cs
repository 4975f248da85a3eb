using Qzy.Automata;

namespace Qzy.Sat;

/// <summary>
/// An incremental CDCL solver, made for very many small queries. A literal is twice its variable, plus one if negated.
/// This file has the search; the others have propagation, learning, and the upkeep of the clauses.
/// </summary>
internal sealed partial class SatSolver(Budget budget)
{
    private const int NoClause = -1;
    private const int FirstRestart = 100;

    private const sbyte True = 1;
    private const sbyte False = -1;

    private readonly VariableOrder order = new();

    /// <summary>The literals made true, in order, and where in that each decision level starts.</summary>
    private readonly IntList trail = new();
    private readonly IntList levelStarts = new();

    private readonly IntList core = new();
    private readonly IntList spareVariables = new();

    // By literal: True, False, or 0 while unassigned.
    private sbyte[] values = new sbyte[32];
    private Variable[] variables = new Variable[16];

    private bool isContradictory;

    /// <summary>Counts the queries. A variable may be decided while its <see cref="Variable.Query"/> is this one.</summary>
    private int query;

    public int VariableCount { get; private set; }

    private int Level => levelStarts.Count;

    /// <returns>The new variable's positive literal.</returns>
    public int NewVariable()
    {
        if (spareVariables.Count > 0)
            return 2 * spareVariables.Pop();
        if (VariableCount == variables.Length)
        {
            Array.Resize(ref variables, 2 * VariableCount);
            Array.Resize(ref values, 4 * VariableCount);
            Array.Resize(ref watches, 4 * VariableCount);
        }
        order.AddVariable();
        return 2 * VariableCount++;
    }

    /// <summary>Whether the clauses and the assumed literals can all hold. The model or the core stands until the next change.</summary>
    /// <param name="assumptions">Literals that must hold in this query only.</param>
    /// <param name="domain">
    /// Literals of the variables to decide, or null for all. The caller must know that any assignment of those, once it
    /// propagates without conflict, extends to the rest. A query then costs as much as its domain, not the whole formula.
    /// </param>
    /// <exception cref="LimitException">The budget is used up.</exception>
    public bool Solve(IntList assumptions, IntList? domain = null)
    {
        Backtrack(0);
        ClearCore();
        TidyIfDue();
        query++;
        order.Clear();

        // Most of IC3's queries are settled by the assumptions alone, so the heap is filled only at the first decision.
        var isOrdered = false;
        for (int conflicts = 0, restartAt = FirstRestart; !isContradictory;)
        {
            if (Propagate() is not NoClause and var conflict)
            {
                Learn(conflict);
                conflicts++;
            }
            else if (conflicts >= restartAt)
            {
                restartAt += restartAt / 2;
                Backtrack(0);
                TidyIfDue();
            }
            else if (Level < assumptions.Count)
            {
                if (!Assume(assumptions[Level]))
                    return false;
            }
            else
            {
                if (!isOrdered)
                    Order(domain);
                isOrdered = true;
                if (!Decide())
                    return true;
            }
        }
        return false;
    }

    /// <summary>
    /// After a satisfiable query: whether the literal holds in the model. Outside the domain, a literal and its negation may both not.
    /// </summary>
    public bool IsTrue(int literal) => values[literal] == True;

    /// <summary>After an unsatisfiable query: whether this assumption is among those that conflict.</summary>
    public bool IsInCore(int assumption) => variables[assumption >> 1].IsInCore;

    /// <summary>Whether the clauses alone are already known to imply the literal.</summary>
    public bool IsForced(int literal) => values[literal] == True && variables[literal >> 1].Level == 0;

    private bool Assume(int literal)
    {
        if (values[literal] == False)
        {
            FindCore(literal);
            return false;
        }
        levelStarts.Add(trail.Count);
        if (values[literal] != True)
            Assign(literal, NoClause);
        return true;
    }

    private void Order(IntList? domain)
    {
        var count = domain?.Count ?? VariableCount;
        budget.Spend(count);
        for (var i = 0; i < count; i++)
        {
            var variable = domain is null ? i : domain[i] >> 1;
            variables[variable].Query = query;
            if (values[2 * variable] == 0)
                order.Insert(variable);
        }
    }

    private bool Decide()
    {
        while (!order.IsEmpty)
        {
            budget.Spend(2);
            var variable = order.RemoveMostActive();
            if (values[2 * variable] != 0)
                continue;
            levelStarts.Add(trail.Count);
            Assign((2 * variable) + (variables[variable].WasTrue ? 0 : 1), NoClause);
            return true;
        }
        return false;
    }

    private void Assign(int literal, int reason)
    {
        values[literal] = True;
        values[literal ^ 1] = False;
        ref var variable = ref variables[literal >> 1];
        variable.Level = Level;
        variable.Reason = reason;
        trail.Add(literal);
    }

    private void Backtrack(int level)
    {
        if (Level <= level)
            return;
        for (var start = levelStarts[level]; trail.Count > start;)
        {
            var literal = trail.Pop();
            values[literal] = values[literal ^ 1] = 0;
            ref var variable = ref variables[literal >> 1];
            variable.WasTrue = (literal & 1) == 0;
            if (variable.Query == query)
                order.Insert(literal >> 1);
        }
        levelStarts.Count = level;
        propagated = trail.Count;
    }

    private struct Variable
    {
        /// <summary>While assigned: its decision level, and the clause that implied it, if one did.</summary>
        public int Level;
        public int Reason;

        public int Query;

        /// <summary>Its last value, which the next decision takes again.</summary>
        public bool WasTrue;

        /// <summary>Marks it during the analysis of a conflict.</summary>
        public bool IsSeen;

        public bool IsInCore;
    }
}
