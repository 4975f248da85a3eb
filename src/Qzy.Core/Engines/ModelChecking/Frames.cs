using Qzy.Automata;
using Qzy.Circuits;

namespace Qzy.Engines.ModelChecking;

/// <summary>A cube that holds no state reachable in <see cref="Level"/> steps or fewer. IC3's clauses are the negations of these.</summary>
internal sealed class Lemma(Cube cube, int level)
{
    /// <summary>The level of a lemma that a stronger one has replaced.</summary>
    public const int Dropped = -1;

    public Cube Cube { get; } = cube;
    public int Level { get; set; } = level;
}

/// <summary>
/// IC3's frames. Frame 0 is the initial state, and frame i is all the states outside the lemmas of level i and above: it holds
/// every state that is reachable in i steps or fewer. Frame <see cref="Infinity"/> holds every reachable state.
/// </summary>
internal sealed class Frames(TransitionSystem system, Cones cones, Budget budget)
{
    public const int Infinity = int.MaxValue;

    /// <summary>
    /// Solvers of this many variables in all take some 100 MB. Past that they are dropped, and rebuilt as they are needed.
    /// </summary>
    private const int MaxSolverSize = 500_000;

    private readonly List<Lemma> lemmas = [];
    private readonly List<Lemma>?[] byLiteral = new List<Lemma>?[2 * system.Graph.Count];
    private readonly List<FrameSolver?> solvers = [null, null];
    private FrameSolver? infinitySolver;

    /// <summary>The highest finite level.</summary>
    public int Frontier => solvers.Count - 1;

    public void Extend()
    {
        solvers.Add(null);
        lemmas.RemoveAll(lemma => lemma.Level == Lemma.Dropped);
        budget.Spend(lemmas.Count);
    }

    public FrameSolver Solver(int level) => level == Infinity ? infinitySolver ??= NewSolver(level) : solvers[level] ??= NewSolver(level);

    public List<Lemma> At(int level)
    {
        budget.Spend(1 + (lemmas.Count / 4));
        return lemmas.FindAll(lemma => lemma.Level == level);
    }

    /// <summary>The frame as an invariant, which it is once no lemma is left at the level below.</summary>
    public Invariant InvariantAt(int level) => new(
        system,
        [.. lemmas.Where(lemma => lemma.Level >= level)
            .Select(lemma => Array.ConvertAll(lemma.Cube.Literals, literal => !new Signal(literal)))]);

    /// <summary>The highest level at which one lemma covers the cube, or 0.</summary>
    public int LevelOf(Cube cube)
    {
        var level = 0;
        foreach (var literal in cube.Literals)
        {
            if (byLiteral[literal] is not { } candidates)
                continue;
            budget.Spend(1 + (candidates.Count / 2));
            foreach (var lemma in candidates)
                level = lemma.Level > level && lemma.Cube.Covers(cube) ? lemma.Level : level;
        }
        return level;
    }

    /// <param name="cube">The states to exclude.</param>
    /// <param name="level">The highest frame to exclude them from.</param>
    /// <param name="from">The lowest frame that may still hold some of them.</param>
    public void Add(Cube cube, int level, int from = 1)
    {
        var lemma = new Lemma(cube, level);
        DropWeakerThan(lemma);
        lemmas.Add(lemma);
        foreach (var literal in cube.Literals)
            (byLiteral[literal] ??= []).Add(lemma);

        for (var i = from; i <= Math.Min(level, Frontier); i++)
            solvers[i]?.Exclude(cube);
        if (level == Infinity)
            infinitySolver?.Exclude(cube);
    }

    private void DropWeakerThan(Lemma lemma)
    {
        List<Lemma>? fewest = null;
        foreach (var literal in lemma.Cube.Literals)
        {
            var candidates = byLiteral[literal] ??= [];
            candidates.RemoveAll(other => other.Level == Lemma.Dropped);
            budget.Spend(2 + (candidates.Count / 2));
            fewest = fewest is null || candidates.Count < fewest.Count ? candidates : fewest;
        }
        foreach (var other in fewest!)
        {
            if (other.Level <= lemma.Level && lemma.Cube.Covers(other.Cube))
                other.Level = Lemma.Dropped;
        }
    }

    private FrameSolver NewSolver(int level)
    {
        budget.Spend(solvers.Count + lemmas.Count);
        if (solvers.Sum(solver => solver?.Size ?? 0) > MaxSolverSize)
        {
            for (var i = 0; i < solvers.Count; i++)
                solvers[i] = null;
        }

        var fresh = new FrameSolver(system, cones, isInitial: level == 0, budget);
        foreach (var lemma in lemmas)
        {
            if (level > 0 && lemma.Level >= level)
                fresh.Exclude(lemma.Cube);
        }
        return fresh;
    }
}
