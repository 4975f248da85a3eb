using Qzy.Automata;
using Qzy.Circuits;

namespace Qzy.Engines.ModelChecking;

/// <summary>
/// Bradley's IC3. It ends with a run that accepts, or with an inductive invariant that excludes acceptance.
/// </summary>
/// <remarks>
/// Each round first excludes the accepting states from the last frame. <see cref="Handle"/> either finds a predecessor of an
/// obligation, which <see cref="Cones.Lift"/> widens into a new one, or learns a lemma, which the <see cref="Generalizer"/> widens.
/// An obligation that holds the initial state is a run. Then the round adds a frame, and <see cref="Propagate"/> moves each lemma as
/// far up as it holds. A level with no lemma left is a frame equal to the next: the invariant.
/// </remarks>
internal sealed class Ic3
{
    private readonly Cones cones;
    private readonly Frames frames;
    private readonly Generalizer generalizer;
    private readonly Obligations obligations = new();
    private readonly Obligation accepting;

    /// <summary>The level whose lemmas are to be moved up next, or 0 while obligations are being handled.</summary>
    private int propagating;

    public Ic3(TransitionSystem system, Budget budget)
    {
        cones = new Cones(system, budget);
        frames = new Frames(system, cones, budget);
        generalizer = new Generalizer(system, frames, budget);
        accepting = new Obligation(new Cube([system.Accepted.Current.Code]), [], null);
        obligations.Add(accepting, frames.Frontier);
    }

    /// <summary>Once found: for each step up to acceptance, the nodes of the inputs that are true.</summary>
    public List<int[]>? Run { get; private set; }

    public Invariant? Invariant { get; private set; }

    /// <summary>Handles one obligation, or propagates one level.</summary>
    public void Advance()
    {
        if (accepting.IsDischarged)
        {
            Invariant = frames.InvariantAt(Frames.Infinity);
        }
        else if (propagating > 0)
        {
            Propagate();
        }
        else if (obligations.TakeFirst(out var level) is { } obligation)
        {
            Handle(obligation, level);
        }
        else
        {
            frames.Extend();
            propagating = 1;
        }
    }

    private void Handle(Obligation obligation, int level)
    {
        var excludedUpTo = frames.LevelOf(obligation.States);
        if (excludedUpTo < level)
        {
            if (generalizer.Block(obligation.States, level - 1) is not { } blocked)
            {
                obligations.Add(obligation, level);
                AddPredecessor(obligation, frames.Solver(level - 1), level - 1);
                return;
            }
            excludedUpTo = Learn(blocked, level);
        }

        // The states lead to acceptance however late they are reached. Keeping on with them finds long runs with few frames.
        if (excludedUpTo < frames.Frontier)
            obligations.Add(obligation, excludedUpTo + 1);
        else
            Discharge(obligation);
    }

    private void AddPredecessor(Obligation obligation, FrameSolver step, int level)
    {
        var predecessor = cones.Lift(step, obligation);
        if (predecessor.States.HoldsInitialState)
            Run = predecessor.Run();
        obligations.Add(predecessor, level);
    }

    /// <returns>The level of the new lemma.</returns>
    private int Learn(Cube blocked, int level)
    {
        var cube = generalizer.Generalize(blocked, level - 1);
        for (; level < frames.Frontier && generalizer.Block(cube, level) is { } wider; level++)
            cube = wider;
        frames.Add(cube, level);
        return level;
    }

    /// <summary>
    /// Tries to show the states unreachable outright, and then their successors in turn. Automata are full of long chains, and this
    /// proves one in a single pass, where frames would need a round for each link.
    /// </summary>
    private void Discharge(Obligation first)
    {
        var hasLearnt = false;
        for (var obligation = first; obligation is { IsDischarged: false }; obligation = obligation.Successor)
        {
            if (frames.LevelOf(obligation.States) != Frames.Infinity)
            {
                if (generalizer.Block(obligation.States, Frames.Infinity) is not { } blocked)
                {
                    // Another chain joins here. It is followed only while this pays, so that the round still ends.
                    if (hasLearnt)
                        AddPredecessor(obligation, frames.Solver(Frames.Infinity), frames.Frontier);
                    return;
                }
                frames.Add(generalizer.Generalize(blocked, Frames.Infinity), Frames.Infinity);
                hasLearnt = true;
            }
            obligation.IsDischarged = true;
        }
    }

    private void Propagate()
    {
        var level = propagating;
        foreach (var lemma in frames.At(level))
        {
            var solver = frames.Solver(level);
            if (lemma.Level != level || solver.CanStepInto(lemma.Cube, fromOutside: false, lemma.Cube.Literals))
                continue;
            var core = solver.Core(lemma.Cube);
            frames.Add(core, level + 1, from: core.Literals.Length < lemma.Cube.Literals.Length ? 1 : level + 1);
        }

        if (frames.At(level).Count == 0)
            Invariant = frames.InvariantAt(level + 1);
        propagating = level + 1 < frames.Frontier ? level + 1 : 0;
        if (propagating == 0)
            obligations.Add(accepting, frames.Frontier);
    }
}
