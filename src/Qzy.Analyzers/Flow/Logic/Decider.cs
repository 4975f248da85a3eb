namespace Qzy.Analyzers.Flow;

/// <summary>Whether some facts can hold together.</summary>
/// <param name="Status">The answer.</param>
/// <param name="Model">Values under which they hold.</param>
/// <param name="Conflict">Where they cannot, some of the facts that already conflict.</param>
/// <param name="Reason">Why it is not known.</param>
internal sealed record Verdict(Status Status, Model? Model = null, List<Formula>? Conflict = null, string? Reason = null);

/// <summary>
/// Decides the formulas of one member. Nearly every test can go both ways, and trying a few obvious strings shows it. Only what is
/// left goes to the solver, and of the facts on the way, only those join the query that have refused an example.
/// </summary>
internal sealed class Decider(Prover prover, CancellationToken token)
{
    /// <summary>The facts further back than this are left out, which bounds the work on generated methods.</summary>
    private const int MaxFacts = 1000;

    private const int MaxSamples = 4;
    private const int RememberedModels = 3;

    /// <summary>After this many examples were refused, one query with all the facts is cheaper than more rounds.</summary>
    private const int MaxRounds = 6;

    /// <summary>Stacked pre-images make hard queries out of everyday code, and those nearly always end in an example.</summary>
    private const int PreimageDivisor = 100;

    /// <summary>Parts of formulas that one member may look at: some tenths of a second.</summary>
    private const int MaxWork = 4_000_000;

    private readonly Dictionary<Formula, Support> supports = [];
    private readonly List<Model> recent = [new([], [])];
    private int work;

    /// <summary>The goal, and then the facts on the path that share an unknown with it, directly or through others.</summary>
    public List<Formula> Slice(PathCondition path, Formula goal)
    {
        var unknowns = new HashSet<object>(SupportOf(goal).Unknowns);
        var (slice, rest) = (new List<Formula> { goal }, path.Facts().Take(MaxFacts).ToList());
        for (var count = 0; count < unknowns.Count;)
        {
            count = unknowns.Count;
            work += rest.Count;
            rest.RemoveAll(fact =>
            {
                var own = SupportOf(fact).Unknowns;
                if (!own.Exists(unknowns.Contains))
                    return false;
                own.ForEach(unknown => unknowns.Add(unknown));
                slice.Add(fact);
                return true;
            });
        }
        return slice;
    }

    public Verdict Check(PathCondition path, Formula goal) => Check(Slice(path, goal));

    /// <param name="facts">The goal, and then what else must hold.</param>
    public Verdict Check(List<Formula> facts)
    {
        token.ThrowIfCancellationRequested();
        if (work > MaxWork)
            return new(Status.Unknown, Reason: "this member has too many tests that depend on each other");
        if (Guesses(facts[0]).FirstOrDefault(guess => facts.TrueForAll(fact => Holds(fact, guess))) is not { } model)
            return Solve(facts);
        Remember(model);
        return new(Status.Satisfiable, model);
    }

    /// <summary>As <see cref="Check(List{Formula})"/>, and an example is the solver's own, which is short and readable.</summary>
    public Verdict Solve(List<Formula> facts)
    {
        var (lowering, asked, next) = (new Lowering(), new List<Formula>(), facts.GetRange(0, 1));
        for (var round = 1; ; round++)
        {
            next.ForEach(lowering.Add);
            asked.AddRange(next);
            var solution = prover.Solve(lowering.Constraint, lowering.HasPreimage ? PreimageDivisor : 1);
            if (solution.Status == Status.Unsatisfiable)
                return new(Status.Unsatisfiable, Conflict: asked);

            var model = solution.Status == Status.Satisfiable ? lowering.ModelOf(solution) : null;
            var rest = facts.Except(asked).ToList();
            var refusing = model is null ? rest : rest.FindAll(fact => !Holds(fact, model));
            if (refusing.Count == 0)
                return model is null ? new(Status.Unknown, Reason: solution.Reason) : new(Status.Satisfiable, Remember(model));
            next = round < MaxRounds ? refusing : rest;
        }
    }

    public bool Refutes(List<Formula> facts) => Solve(facts).Status == Status.Unsatisfiable;

    /// <summary>A value of a string under which the facts hold; or else one that it would have but for how it is made.</summary>
    public string? Example(Value text, List<Formula> facts, bool avoidsEmpty = false)
    {
        var (all, standIn) = (facts.Aggregate(Formula.True, (some, one) => some & one), Unknown.String());
        var alone = Rewriter.Replacing(text, standIn).Apply(all) & !standIn.IsNull;
        int[] lengths = avoidsEmpty ? [1, 0] : [0];
        return lengths.Select(Real).Concat(lengths.Select(Loose)).FirstOrDefault(example => example is not null);

        string? Real(int length) => Solve([all & !text.IsNull & text.HasMinLength(length)]).Model is { } model
            && text.In(model) is { } value && model.With(standIn, value).Satisfies(alone)
                ? value
                : null;

        string? Loose(int length) => Solve([alone & standIn.HasMinLength(length)]).Model?[standIn];
    }

    private bool Holds(Formula fact, Model model)
    {
        var support = SupportOf(fact);
        work += support.Size;
        return model.Satisfies(fact) && support.Invariants.TrueForAll(model.Satisfies);
    }

    /// <summary>The models that served lately: as they are, and with more and more of the strings that the goal asks for.</summary>
    private IEnumerable<Model> Guesses(Formula goal)
    {
        foreach (var model in recent)
            yield return model;
        foreach (var model in recent)
        {
            var guess = model;
            foreach (var (unknown, text) in SupportOf(goal).Samples)
                yield return guess = guess.With(unknown, text);
        }
    }

    private Model Remember(Model model)
    {
        if (!recent.Remove(model) && recent.Count == RememberedModels)
            recent.RemoveAt(RememberedModels - 1);
        recent.Insert(0, model);
        return model;
    }

    private Support SupportOf(Formula formula)
    {
        formula = (formula as Not)?.Operand ?? formula;
        if (supports.TryGetValue(formula, out var support))
            return support;

        support = supports[formula] = new Support();
        formula.Visit(Note);
        for (var i = 0; i < support.Invariants.Count; i++)
            support.Invariants[i].Visit(Note);
        work += support.Size;
        return support;

        bool Note(Formula part)
        {
            support.Size++;
            if (part is FreeBoolean)
                support.Unknowns.Add(part);
            if (part is not Fact { Meaning: null, Subject: Unknown unknown, Question: TextQuestion question })
                return true;
            if (support.Samples.Count < MaxSamples && question.Sample is { } sample)
                support.Samples.Add((unknown, sample));
            if (support.Unknowns.Contains(unknown))
                return true;
            support.Unknowns.Add(unknown);
            if (unknown.Invariant != Formula.True)
                support.Invariants.Add(unknown.Invariant);
            return true;
        }
    }

    /// <summary>What a formula depends on.</summary>
    private sealed class Support
    {
        public int Size { get; set; }
        public List<object> Unknowns { get; } = [];
        public List<Formula> Invariants { get; } = [];
        public List<(Value Unknown, string Text)> Samples { get; } = [];
    }
}
