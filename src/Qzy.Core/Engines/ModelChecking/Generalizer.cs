using Qzy.Automata;
using Qzy.Circuits;

namespace Qzy.Engines.ModelChecking;

/// <summary>
/// Inductive generalisation: widens a cube that a frame cannot step into, by dropping every literal that it can do without.
/// </summary>
internal sealed class Generalizer(TransitionSystem system, Frames frames, Budget budget)
{
    /// <summary>By latch node: how many lemmas have needed it. The rarely needed are dropped first.</summary>
    private readonly int[] uses = new int[system.Graph.Count];

    /// <summary>Relative induction: whether no state of the frame that is outside the cube steps into it.</summary>
    /// <returns>If so, a cube at least as wide of which the same is true. If not, null, and the frame's solver has such a step.</returns>
    public Cube? Block(Cube cube, int frame)
    {
        var solver = frames.Solver(frame);
        return solver.CanStepInto(cube, fromOutside: true, MostUsedFirst(cube)) ? null : solver.Core(cube);
    }

    /// <param name="cube">A result of <see cref="Block"/> for the frame.</param>
    /// <param name="frame">The frame that must not step into the result.</param>
    public Cube Generalize(Cube cube, int frame)
    {
        var order = MostUsedFirst(cube);
        var needed = new List<int>();
        for (var i = order.Length - 1; i >= 0 && cube.Literals.Length > 1; i--)
        {
            var dropped = order[i];
            if (Array.BinarySearch(cube.Literals, dropped) < 0)
                continue;
            if (Widen(cube.Where(literal => literal != dropped), frame, needed) is { } wider)
                cube = wider;
            else
                needed.Add(dropped);
        }

        foreach (var literal in cube.Literals)
            uses[literal >> 1]++;
        return cube;
    }

    /// <summary>Bradley's "down": while some state steps into the cube, takes that state in as well.</summary>
    private Cube? Widen(Cube cube, int frame, List<int> needed)
    {
        while (!cube.HoldsInitialState)
        {
            if (Block(cube, frame) is { } blocked)
                return blocked;
            if (frame == 0)
                return null;

            var step = frames.Solver(frame);
            if (needed.Exists(literal => !step.IsTrue(new Signal(literal))))
                return null;
            cube = cube.Where(literal => step.IsTrue(new Signal(literal)));
        }
        return null;
    }

    private int[] MostUsedFirst(Cube cube)
    {
        budget.Spend(10 + (2 * cube.Literals.Length));
        var keys = Array.ConvertAll(cube.Literals, literal => ((long)-uses[literal >> 1] << 32) | (uint)literal);
        Array.Sort(keys);
        return Array.ConvertAll(keys, key => (int)key);
    }
}
