using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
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
/// and a fact joins that question only once it has refused an example. Where tests are many, going over the path
/// for each would take quadratic time, so a <see cref="RunningExample"/> follows the path and is tried first.
/// </remarks>
internal sealed class PathSolver(BudgetedSolver solver, CancellationToken token)
{
    /// <summary>From so many tests or questions on, mending an example is cheaper than finding each one afresh.</summary>
    private const int Many = 24;

    /// <summary>The facts that join a question in one round, of those that no mending could meet.</summary>
    private const int MaxSuspects = 3;

    /// <summary>An example that many guards make longer than this explains nothing, and takes quadratic time to check.</summary>
    private const int MaxCrowdedLength = 200;

    private const int RememberedValuations = 3;

    /// <summary>
    /// After this many examples were refused, one question with all the facts is cheaper than more rounds.
    /// </summary>
    private const int MaxRounds = 6;

    /// <summary>
    /// Stacked pre-images make hard questions out of everyday code, and those nearly always end in an example.
    /// </summary>
    private const int PreimageBudgetDivisor = 100;

    /// <summary>What it costs to look at one part of a formula.</summary>
    private const int StepsPerPart = 8;

    /// <summary>Deciding gets the trial steps divided by this. The rest is kept for explaining what was decided.</summary>
    private const int DecidingDivisor = 4;

    private readonly Dictionary<Formula, Dependencies> dependencies = [];
    private readonly List<Valuation> recent = [new([], [])];

    /// <summary>Null unless the function in hand has many tests.</summary>
    private RunningExample? running;

    /// <summary>Says which tests are about to be decided.</summary>
    public void Expect(List<Test> tests) =>
        running = tests.Count < Many ? null : solver.Trying(() => new RunningExample(tests, solver, ValuesFor), whenSpent: null);

    /// <summary>True if the goal is shown to be possible at this point with little work. False says nothing.</summary>
    public bool HasQuickExample(PathCondition path, Formula goal) =>
        running is not null && MayGoOnDeciding() && solver.Trying(() => running.CanMeet(path, goal), whenSpent: false);

    /// <summary>If not, the question in hand is left open.</summary>
    public bool MayGoOnDeciding()
    {
        token.ThrowIfCancellationRequested();
        if (solver.Trials.Spent <= solver.TrialSteps / DecidingDivisor)
            return true;
        solver.LeaveOpen("this member has too many tests that depend on each other");
        return false;
    }

    /// <summary>
    /// The goal, and then the facts on the path that share an unknown with it, directly or through others.
    /// </summary>
    /// <remarks>Once the budget is spent it is the goal alone, about which nothing is then answered either.</remarks>
    public List<Formula> RelevantFacts(PathCondition path, Formula goal) =>
        solver.Trying(() => FindRelevantFacts(path, goal), whenSpent: [goal]);

    /// <summary>Whether the goal can hold at this point.</summary>
    public PathSolution Check(PathCondition path, Formula goal) =>
        MayGoOnDeciding() ? Check(RelevantFacts(path, goal)) : new PathSolution();

    /// <summary>Whether the facts can hold together. It guesses first, so a valuation may be long and odd.</summary>
    public PathSolution Check(List<Formula> facts)
    {
        if (!MayGoOnDeciding())
            return new PathSolution();

        // Remembering changes the list that the guesses come from, so the search ends first.
        var guess = solver.Trying(() => Guesses(goal: facts[0]).FirstOrDefault(MeetsAll), whenSpent: null);
        return guess is null ? Solve(facts) : new PathSolution(Remember(guess));

        bool MeetsAll(Valuation valuation) => facts.TrueForAll(fact => Holds(fact, valuation));
    }

    /// <summary>
    /// As <see cref="Check(List{Formula})"/>, but a valuation is short and readable, unless dozens of facts ask for more.
    /// </summary>
    public PathSolution Solve(List<Formula> facts) => solver.Trying(
        () => DependenciesOf(facts[0]).Questions < Many ? SolveInRounds(facts) : SolveWithLargeGoal(facts),
        whenSpent: new PathSolution());

    /// <summary>True only with a proof that the facts never hold together.</summary>
    public bool Refutes(params List<Formula> facts) => Solve(facts).IsImpossible;

    /// <summary>A value of a string under which the facts hold, if one is found.</summary>
    /// <param name="text">The string.</param>
    /// <param name="facts">The facts.</param>
    /// <param name="avoidsEmpty">Whether the empty string is given only if no other will do.</param>
    public string? Example(Value text, List<Formula> facts, bool avoidsEmpty = false)
    {
        var all = Formula.All(facts) & CultureSearch.AreAllSure(facts);
        return (avoidsEmpty ? WithMinLength(1) : null) ?? WithMinLength(0);

        string? WithMinLength(int minLength)
        {
            var valuation = Solve([all & !text.IsNull & text.HasMinLength(minLength)]).Valuation;
            if (valuation is null || text.TextIn(valuation) is not { } value)
                return null;
            if (value.Length > MaxCrowdedLength && DependenciesOf(all).Questions >= Many)
                return null;

            // Where the string is not modelled exactly, the value that it computes to may not fit the facts.
            var standIn = Unknown.AnyString();
            var ofStandIn = ValueFormula.Replacing(text, standIn).Apply(all) & !standIn.IsNull;
            return solver.Trying(() => valuation.With(standIn, value).Satisfies(ofStandIn, solver.Trials), whenSpent: false) ? value : null;
        }
    }

    /// <summary>Some text that a goal asks of a string, even if it cannot be that: "Get" for <c>s.ToLower() == "Get"</c>.</summary>
    public string? AskedFor(Value text, Formula goal)
    {
        var standIn = Unknown.AnyString();
        var ofStandIn = ValueFormula.Replacing(text, standIn).Apply(goal & CultureSearch.AreAllSure([goal]));
        return Solve([ofStandIn & standIn.HasMinLength(1)]).Valuation?[standIn];
    }

    /// <inheritdoc cref="BudgetedSolver.TakeOpenReason"/>
    public string? TakeOpenReason() => solver.TakeOpenReason();

    private List<Formula> FindRelevantFacts(PathCondition path, Formula goal)
    {
        var unknowns = new HashSet<object>(DependenciesOf(goal).Unknowns);
        var relevant = new List<Formula> { goal };
        var rest = path.Facts().ToList();

        // A fact that joins may bring unknowns that make one relevant which was passed over.
        var unknownsSeen = 0;
        while (unknownsSeen < unknowns.Count)
        {
            unknownsSeen = unknowns.Count;
            rest.RemoveAll(JoinsIfRelevant);
        }
        return relevant;

        bool JoinsIfRelevant(Formula fact)
        {
            var own = DependenciesOf(fact).Unknowns;
            solver.Trials.Spend(StepsPerPart + own.Count);
            if (!own.Exists(unknowns.Contains))
                return false;
            unknowns.UnionWith(own);
            relevant.Add(fact);
            return true;
        }
    }

    /// <summary>The conjuncts of such a goal join the question only as they are needed, like any other facts.</summary>
    private PathSolution SolveWithLargeGoal(List<Formula> facts)
    {
        var solution = SolveInRounds([Formula.True, .. facts[0].Conjuncts(), .. facts.Skip(1)]);
        return solution.Conflict is null ? solution : new PathSolution(Conflict: [facts[0], .. facts.Skip(1).Intersect(solution.Conflict)]);
    }

    private PathSolution SolveInRounds(List<Formula> facts)
    {
        var lowering = new Lowering();
        var asked = new List<Formula>();
        var toAdd = facts.GetRange(0, 1);
        var needsEquations = false;
        ExampleMender? mender = null;
        for (var round = 1; ; round++)
        {
            toAdd.ForEach(lowering.Add);
            asked.AddRange(toAdd);
            if (needsEquations)
                lowering.AddEquations();
            var solution = solver.Try(lowering.Constraint, lowering.HasPreimage || needsEquations ? PreimageBudgetDivisor : 1);
            if (solution.Status == Status.Unsatisfiable)
                return new PathSolution(Conflict: asked);

            solver.Trials.Spend(facts.Count);
            var rest = facts.Except(asked).ToList();
            if (solution.Status == Status.Unknown && rest.Count == 0)
            {
                solver.LeaveOpen(solution.Reason!);
                return new PathSolution();
            }

            // More facts may settle what fewer could not.
            toAdd = rest;
            if (solution.Status == Status.Unknown)
                continue;

            var valuation = lowering.ValuationOf(solution);

            // An example whose concatenations do not add up needs their equations, or else more facts about their parts.
            var addsUp = !lowering.HasConcatenation || asked.TrueForAll(fact => Holds(fact, valuation));
            if (!addsUp && !needsEquations)
            {
                (needsEquations, toAdd) = (true, []);
                continue;
            }
            if (!addsUp && rest.Count > 0)
                continue;

            var refusing = rest.FindAll(fact => !Holds(fact, valuation));
            if (refusing.Count == 0)
                return new PathSolution(Remember(valuation));
            if (round >= MaxRounds)
                continue;
            toAdd = refusing;
            if (refusing.Sum(fact => DependenciesOf(fact).Questions) < Many)
                continue;

            // The solver is slow to meet many demands at once, and most are met by adding a word to the example.
            mender ??= new ExampleMender(facts, solver);
            var unmet = mender.Restart(valuation, [.. facts.Except(refusing), .. refusing], MaxSuspects);
            if (unmet.Count == 0)
                return new PathSolution(mender.Valuation());
            if (unmet.Intersect(rest).ToList() is [_, ..] suspects)
                toAdd = suspects;
        }
    }

    /// <summary>Values for the unknowns that a fact is tied to on its path, under which it holds there. Null if none are found.</summary>
    private PartialValuation? ValuesFor(PathCondition path, Formula fact)
    {
        var facts = RelevantFacts(path, fact);
        return Check(facts).Valuation is { } valuation
            ? new PartialValuation(valuation, [.. facts.SelectMany(one => DependenciesOf(one).Unknowns).Distinct()])
            : null;
    }

    private bool Holds(Formula fact, Valuation valuation)
    {
        var own = DependenciesOf(fact);
        solver.Trials.Spend(StepsPerPart * own.Size);
        return valuation.Satisfies(fact, solver.Trials) && own.Invariants.TrueForAll(one => valuation.Satisfies(one, solver.Trials));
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
        solver.Trials.Spend(StepsPerPart * found.Size);
        return found;
    }
}
