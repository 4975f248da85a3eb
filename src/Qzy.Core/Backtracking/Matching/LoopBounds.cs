using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Backtracking.Matching;

/// <summary>
/// Which counted loops an automaton writes out round by round, and which it relaxes to a cycle. A relaxed loop has every path of
/// the real one. That keeps the automaton small, and shows that <c>(a|aa){1,60}</c> multiplies its choices as <c>(a|aa)+</c> does.
/// </summary>
internal static class LoopBounds
{
    /// <summary>A loop with such a maximum is as slow as one without, on any input that makes a polynomial slow.</summary>
    public const int AsGoodAsUnbounded = 1000;

    /// <summary>Fewer rounds than this cannot multiply a few choices into a time that anyone notices.</summary>
    public const int FewRounds = 8;

    /// <summary>A few more rounds around an unbounded loop, as in <c>(.*,){8}</c>, are still best seen as a polynomial.</summary>
    private const int MostPolynomialRounds = 9;

    /// <summary>Even a few rounds around a wide loop, as in <c>(\w{1,63}\.?){1,5}</c>, can have this many paths.</summary>
    public const double ManyPaths = 1e7;

    private const int MostWrittenRounds = 200;

    /// <param name="loop">A loop of either kind.</param>
    /// <param name="rounds">How often the bounded loops around it can repeat it, together.</param>
    public static bool IsRelaxed(ReducedNode loop, long rounds)
    {
        if (loop.Min > MostWrittenRounds)
            return true;
        if (loop.Max is 1 or RepeatNode.Unbounded)
            return false;
        if (loop.Kind == ReducedKind.CharacterLoop || !loop.Body.Has(IsChoice))
            return loop.Max - loop.Min >= FewRounds;

        var allRounds = rounds * loop.Max;
        if (loop.Body.Has(IsUnbounded))
            return allRounds > MostPolynomialRounds;
        return allRounds >= FewRounds || loop.Body.Has(IsWide);

        bool IsWide(ReducedNode inner) => IsLoop(inner) && Math.Pow(inner.Max - inner.Min + 1, allRounds) >= ManyPaths;
    }

    /// <summary>The least rounds of a relaxed loop. Where it has choices, they must show from its first round on.</summary>
    public static int RelaxedMin(ReducedNode loop) =>
        loop.Min > (loop.Kind == ReducedKind.Loop ? FewRounds : MostWrittenRounds) ? 1 : loop.Min;

    public static bool IsLoop(ReducedNode node) => node.Kind is ReducedKind.Loop or ReducedKind.CharacterLoop;

    public static bool IsUnbounded(ReducedNode node) => IsLoop(node) && node.Max - node.Min >= AsGoodAsUnbounded;

    private static bool IsChoice(ReducedNode node) => node.Kind == ReducedKind.Alternation || (IsLoop(node) && node.Min < node.Max);
}
