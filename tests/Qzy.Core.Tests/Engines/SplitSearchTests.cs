using Qzy.Automata;
using Qzy.Engines;
using Qzy.Engines.Searching;
using Qzy.Engines.Splitting;
using Qzy.Syntax;
using Qzy.Tests.Support;

namespace Qzy.Tests.Engines;

/// <summary>On small problems the first search is over before the others get a turn, so here each runs alone.</summary>
public class SplitSearchTests
{
    /// <summary>A few problems suit only some of the searches.</summary>
    private const int MaxStepsAlone = 1_000_000;

    private readonly Budget budget = new(long.MaxValue);

    [Fact]
    public void Every_kind_of_search_gives_the_same_answer()
    {
        var (proofs, examples) = (0, 0);
        for (var seed = 0; seed < 40 * Fuzz.Scale; seed++)
        {
            var random = new Random(seed);
            var withLookarounds = Formula.Random(random, new RandomPatterns(random), depth: 1, usesY: true).Constraint
                & Formula.X.IsConcatenationOf(Formula.Y, new StringVariable("z"), " ", Formula.Y);
            foreach (var cluster in ClustersOf(new StraightLineProblem(seed).Constraint).Concat(ClustersOf(withLookarounds)))
                _ = HasExample(cluster, seed) ? examples++ : proofs++;
        }
        Assert.InRange(proofs, examples / 10, 10 * examples);
    }

    private bool HasExample(Cluster cluster, int seed)
    {
        var hasExample = Run(cluster.Searches(budget)).Witness is not null;
        var goals = new PieceGoals(cluster);
        foreach (var direction in Enum.GetValues<Direction>())
        {
            foreach (var keepsSubsets in (bool[])[false, true])
            {
                var search = new SplitSearch(goals, direction, budget) { KeepsSubsets = keepsSubsets, Hurries = seed % 2 == 0 };
                if (Run(search, MaxStepsAlone) is { Witness: var witness })
                    Assert.True(witness is null ? !hasExample : hasExample && Meets(cluster, witness), $"Seed {seed}, {direction}");
            }
        }

        var relaxed = Run(new SplitSearch(goals, Direction.Forward, budget) { ForgetsUses = true });
        Assert.True(relaxed.Witness is not null || !hasExample, $"Seed {seed}");
        return hasExample;
    }

    private bool Meets(Cluster cluster, Witness witness)
    {
        var values = Definitions.Evaluate(cluster.PartsFirst, free => witness.Strings[free.Tracks[0]], budget);
        return cluster.Tests.TrueForAll(test => test.IsMetBy(values[test.Piece], budget));
    }

    /// <summary>Those of the constraint's first case.</summary>
    private List<Cluster> ClustersOf(Constraint constraint)
    {
        var automaton = new ConstraintCompiler(Casing.NonTurkish, budget).Compile(constraint);
        var codes = automaton.Initial.IsConstant ? [] : new Cases(automaton, budget).Next()?.ToArray() ?? [];
        var literals = Array.ConvertAll(codes, code => (Atom: automaton.Atoms[code >> 1], Holds: (code & 1) == 0));
        var equations = literals.Select(literal => literal.Atom).OfType<EquationAtom>();
        var definitions = new Definitions([.. equations.Select(equation => (equation, true))], budget);
        var tests = literals.Where(literal => literal.Atom.Track is { } track && definitions.Find(track) is not null)
            .Select(literal => new PieceTest(definitions.Find(literal.Atom.Track), literal.Atom, literal.Holds));
        return Cluster.Of(definitions.PartsFirst, [.. tests]);
    }

    /// <returns>Null if the steps are not enough.</returns>
    private Outcome Run(IEngine engine, int steps = int.MaxValue)
    {
        for (var end = budget.Spent + steps; budget.Spent < end;)
        {
            if (engine.Advance() is { } outcome)
                return outcome;
        }
        return null;
    }
}
