using Qzy.Syntax;

namespace Qzy.Backtracking;

/// <summary>An input whose steps were counted and grow too fast, and the parts of the pattern that are at fault.</summary>
/// <param name="Input">The input.</param>
/// <param name="Degree">The degree of the polynomial, or 0 if the growth is exponential.</param>
/// <param name="Repeats">A round number of repeats at which the match takes seconds or more.</param>
/// <param name="Cause">Why it is slow.</param>
internal sealed record Blowup(PumpedInput Input, int Degree, int Repeats, Cause Cause)
{
    public bool IsExponential => Degree == 0;
}

/// <summary>The parts of a pattern that can take the same text, as nodes of its <see cref="PatternTree"/>.</summary>
/// <param name="Loops">
/// Of exponential growth, the one loop whose rounds multiply the choices. Of a polynomial, the loops that share the text, in the order
/// of the pattern.
/// </param>
/// <param name="Rivals">
/// Of exponential growth, the parts inside that loop which compete: one inner loop, which shares the text with the outer one; or two
/// parts, such as alternatives, that can each take it. Empty if no part stands out, and for a polynomial.
/// </param>
/// <param name="Restarts">Whether the search, which starts again at each position, adds one to the degree.</param>
internal sealed record Cause(IReadOnlyList<RepeatNode> Loops, IReadOnlyList<Node> Rivals, bool Restarts);
