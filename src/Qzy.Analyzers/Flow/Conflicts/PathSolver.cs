using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>Whether some facts can hold together. With neither a valuation nor a conflict, that is not known.</summary>
/// <param name="Valuation">Values under which they hold.</param>
/// <param name="Conflict">Where they cannot, some of the facts that already conflict.</param>
internal sealed record PathSolution(Valuation? Valuation = null, List<Formula>? Conflict = null)
{
    public bool IsPossible => Valuation is not null;
    public bool IsImpossible => Conflict is not null;
}

/// <summary>
/// Decides the formulas of one member. A question is a list of facts: first the goal, and then what holds on the way.
/// </summary>
/// <remarks>
/// Nearly every test can go both ways, and trying a few obvious strings shows it. Only what is left goes to the solver,
/// and a fact joins that question only once it has refused an example.
/// </remarks>
internal sealed class PathSolver(BudgetedSolver solver, CancellationToken token)
{
    /// <summary>The facts further back than this are left out, which bounds the work on generated methods.</summary>
    private const int MaxFacts = 1000;

    private const int RememberedValuations = 3;

    /// <summary>
    /// After this many examples were refused, one question with all the facts is cheaper than more rounds.
    /// </summary>
    private const int MaxRounds = 6;

    /// <summary>
    /// Stacked pre-images make hard questions out of everyday code, and those nearly always end in an example.
    /// </summary>
    private const int PreimageBudgetDivisor = 100;

    /// <summary>The parts of formulas that one member may look at: some tenths of a second.</summary>
    private const int MaxWork = 4_000_000;

    private readonly Dictionary<Formula, Dependencies> dependencies = [];
    private readonly List<Valuation> recent = [new([], [])];
    private int work;

    /// <summary>
    /// The goal, and then the facts on the path that share an unknown with it, directly or through others.
    /// </summary>
    public List<Formula> RelevantFacts(PathCondition path, Formula goal)
    {
        var unknowns = new HashSet<object>(DependenciesOf(goal).Unknowns);
        var relevant = new List<Formula> { goal };
        var rest = path.Facts().Take(MaxFacts).ToList();

        // A fact that joins may bring unknowns that make one relevant which was passed over.
        var unknownsSeen = 0;
        while (unknownsSeen < unknowns.Count)
        {
            unknownsSeen = unknowns.Count;
            work += rest.Count;
            rest.RemoveAll(JoinsIfRelevant);
        }
        return relevant;

        bool JoinsIfRelevant(Formula fact)
        {
            var own = DependenciesOf(fact).Unknowns;
            if (!own.Exists(unknowns.Contains))
                return false;
            unknowns.UnionWith(own);
            relevant.Add(fact);
            return true;
        }
    }

    /// <summary>Whether the goal can hold at this point.</summary>
    public PathSolution Check(PathCondition path, Formula goal) => Check(RelevantFacts(path, goal));

    /// <summary>Whether the facts can hold together. It guesses first, so a valuation may be long and odd.</summary>
    public PathSolution Check(List<Formula> facts)
    {
        token.ThrowIfCancellationRequested();
        if (work > MaxWork)
        {
            solver.LeaveOpen("this member has too many tests that depend on each other");
            return new PathSolution();
        }

        // Remembering changes the list that the guesses come from, so the search ends first.
        var guess = Guesses(goal: facts[0]).FirstOrDefault(guess => facts.TrueForAll(fact => Holds(fact, guess)));
        return guess is null ? Solve(facts) : new PathSolution(Remember(guess));
    }

    /// <summary>
    /// As <see cref="Check(List{Formula})"/>, but a valuation is the solver's own, which is short and readable.
    /// </summary>
    public PathSolution Solve(List<Formula> facts)
    {
        var lowering = new Lowering();
        var asked = new List<Formula>();
        var toAdd = facts.GetRange(0, 1);
        for (var round = 1; ; round++)
        {
            toAdd.ForEach(lowering.Add);
            asked.AddRange(toAdd);
            var solution = solver.Try(lowering.Constraint, lowering.HasPreimage ? PreimageBudgetDivisor : 1);
            if (solution.Status == Status.Unsatisfiable)
                return new PathSolution(Conflict: asked);

            var rest = facts.Except(asked).ToList();
            if (solution.Status == Status.Satisfiable)
            {
                var valuation = lowering.ValuationOf(solution);
                var refusing = rest.FindAll(fact => !Holds(fact, valuation));
                if (refusing.Count == 0)
                    return new PathSolution(Remember(valuation));
                toAdd = round < MaxRounds ? refusing : rest;
            }
            else if (rest.Count > 0)
            {
                // More facts may settle what fewer could not.
                toAdd = rest;
            }
            else
            {
                solver.LeaveOpen(solution.Reason!);
                return new PathSolution();
            }
        }
    }

    /// <summary>True only with a proof that the facts never hold together.</summary>
    public bool Refutes(params List<Formula> facts) => Solve(facts).IsImpossible;

    /// <summary>
    /// A value of a string under which the facts hold. If there is none, one that the facts ask for, but that the string
    /// cannot be because of how it is made: "Get" for <c>s.ToLower() == "Get"</c>.
    /// </summary>
    /// <param name="text">The string.</param>
    /// <param name="facts">The facts.</param>
    /// <param name="avoidsEmpty">Whether the empty string is given only if no other will do.</param>
    public string? Example(Value text, List<Formula> facts, bool avoidsEmpty = false)
    {
        var all = Formula.All(facts);
        var standIn = Unknown.AnyString();
        var ofStandIn = ValueFormula.Replacing(text, standIn).Apply(all) & !standIn.IsNull;
        int[] minLengths = avoidsEmpty ? [1, 0] : [0];
        return minLengths.Select(Possible)
            .Concat(minLengths.Select(AskedFor))
            .FirstOrDefault(example => example is not null);

        string? Possible(int minLength)
        {
            var valuation = Solve([all & !text.IsNull & text.HasMinLength(minLength)]).Valuation;
            if (valuation is null || text.TextIn(valuation) is not { } value)
                return null;

            // Where the string is not modelled exactly, the value that it computes to may not fit the facts.
            return valuation.With(standIn, value).Satisfies(ofStandIn) ? value : null;
        }

        string? AskedFor(int minLength) => Solve([ofStandIn & standIn.HasMinLength(minLength)]).Valuation?[standIn];
    }

    /// <inheritdoc cref="BudgetedSolver.TakeOpenReason"/>
    public string? TakeOpenReason() => solver.TakeOpenReason();

    private bool Holds(Formula fact, Valuation valuation)
    {
        var own = DependenciesOf(fact);
        work += own.Size;
        return valuation.Satisfies(fact) && own.Invariants.TrueForAll(valuation.Satisfies);
    }

    /// <summary>
    /// The valuations that served lately: as they are, and with more and more of the strings that the goal asks for.
    /// </summary>
    private IEnumerable<Valuation> Guesses(Formula goal)
    {
        foreach (var valuation in recent)
            yield return valuation;
        foreach (var valuation in recent)
        {
            var guess = valuation;
            foreach (var (unknown, text) in DependenciesOf(goal).Samples)
            {
                guess = guess.With(unknown, text);
                yield return guess;
            }
        }
    }

    private Valuation Remember(Valuation valuation)
    {
        recent.Remove(valuation);
        recent.Insert(0, valuation);
        if (recent.Count > RememberedValuations)
            recent.RemoveAt(RememberedValuations);
        return valuation;
    }

    private Dependencies DependenciesOf(Formula formula)
    {
        formula = formula.WithoutNot();
        if (dependencies.TryGetValue(formula, out var known))
            return known;
        var found = dependencies[formula] = new Dependencies(formula);
        work += found.Size;
        return found;
    }
}
