using Qzy.Automata;
using Qzy.Circuits;
using Qzy.Engines;
using Qzy.Syntax;

namespace Qzy;

/// <summary>One call of the solver: from what the engines say of an automaton to what is true of the constraint.</summary>
internal sealed class Query(Constraint constraint, SolverOptions options, CancellationToken cancellation)
{
    /// <summary>How many examples that rest on a bound are tried. If the first few fail, more of the same rarely help.</summary>
    private const int MaxRefinements = 24;

    private readonly Budget budget = new(options.Budget, options.Progress, cancellation);
    private readonly Engine engine = options.Engine;
    private readonly Casing? chosenCasing = options.Casing;
    private readonly Replay? replay = options.Replays ? new Replay() : null;
    private readonly List<Invariant> invariants = [];
    private bool usedIc3;

    private Casing Casing => chosenCasing ?? Replay.CurrentCasing;

    public Solution Solve()
    {
        try
        {
            var compiler = new ConstraintCompiler(chosenCasing, budget);
            if (Decide(constraint, compiler) is not { } example)
                return compiler.DependsOnCulture ? InOtherCultures() : Answer(Status.Unsatisfiable);
            return compiler.BoundedTests.Count == 0 ? Answer(Status.Satisfiable, example) : Refine(example, compiler.BoundedTests);
        }
        catch (LimitException limit)
        {
            return Unknown(limit.Message);
        }
        catch (InsufficientExecutionStackException)
        {
            return Unknown(Limits.StackReason);
        }
    }

    private Assignment? Decide(Constraint goal, ConstraintCompiler compiler)
    {
        var outcome = Emptiness.Decide(compiler.Compile(goal), engine, budget);
        usedIc3 |= outcome.IsFromIc3;
        if (outcome.Invariant is not null)
            invariants.Add(outcome.Invariant);
        return outcome.Witness is null ? null : compiler.Decode(outcome.Witness);
    }

    /// <summary>A proof must hold wherever the program runs.</summary>
    private Solution InOtherCultures()
    {
        foreach (var other in Casings.All)
        {
            if (other != Casing && Decide(constraint, new ConstraintCompiler(other, budget)) is not null)
                return Unknown(Casings.Reason);
        }
        return Answer(Status.Unsatisfiable);
    }

    /// <summary>
    /// An example may lie between the bounds of some test, where the automaton only guesses. Looks for one that really holds: outside
    /// the gaps, or else inside them, by asking the real matcher and ruling out each example that it refuses.
    /// </summary>
    private Solution Refine(Assignment first, List<Constraint.Membership> bounded)
    {
        var cause = bounded[0].Language.Under(Casing, cancellation).Cause!;
        var holds = Holds(first);
        if (holds == true)
            return Answer(Status.Satisfiable, first);

        var outsideGaps = Constraint.All(bounded.Select(test => !InGap(test)));
        if (Decide(constraint & outsideGaps, new ConstraintCompiler(chosenCasing, budget)) is { } certain)
            return Answer(Status.Satisfiable, certain);

        if (replay is not null
            && Decide(constraint & Constraint.All(bounded.Select(AsDocumented)), new ConstraintCompiler(chosenCasing, budget)) is { } likely
            && Holds(likely) == true)
        {
            return Answer(Status.Satisfiable, likely);
        }

        var (refined, example) = (constraint, first);
        for (var round = 0; round < MaxRefinements && holds is not null; round++)
        {
            refined &= Constraint.All(bounded.Select(test => Lesson(test, example.Text(test.Variable))));
            if (Decide(refined, new ConstraintCompiler(chosenCasing, budget)) is not { } next)
                break;
            example = next;
            if ((holds = Holds(example)) == true)
                return Answer(Status.Satisfiable, example);
        }
        return Unknown(cause);
    }

    private Constraint AsDocumented(Constraint.Membership test) =>
        test.Language.Replay?.Documented.Under(Casing, cancellation).Upper is { } term && test.Variable.IsIn(term) is var documented
            ? (test & documented) | (!test & !documented)
            : Constraint.True;

    private Constraint InGap(Constraint.Membership test) =>
        test.Variable.IsIn(test.Language.Under(Casing, cancellation).Upper)
        & !test.Variable.IsIn(test.Language.Under(Casing, cancellation).Lower);

    /// <summary>What is now known of the test at this one string. If nothing is, the string is avoided.</summary>
    private Constraint Lesson(Constraint.Membership test, string text) =>
        !test.Variable.IsEqualTo(text) | IsMember(test.Language, text) switch { true => test, false => !test, null => Constraint.False };

    private bool? Holds(Assignment example) =>
        Evaluation.Of(constraint, example, test => IsMember(test.Language, example.Text(test.Variable)));

    private bool? IsMember(Language language, string text)
    {
        budget.Spend(1000 + text.Length);
        return language.Contains(text, Casing, cancellation)
            ?? (language.Replay is { } pattern ? replay?.IsMatch(pattern, text, cancellation) : null);
    }

    private Solution Unknown(string reason) => Answer(Status.Unknown, null, reason);

    private Solution Answer(Status status, Assignment? example = null, string? reason = null) => new(status, example, reason)
    {
        Steps = budget.Spent,
        UsedIc3 = usedIc3,
        Invariants = status == Status.Unsatisfiable ? invariants : [],
    };
}
