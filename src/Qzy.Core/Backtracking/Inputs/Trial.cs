using Qzy.Syntax;

namespace Qzy.Backtracking.Inputs;

/// <summary>An input that may be slow, and has yet to be counted.</summary>
/// <param name="Input">The input.</param>
/// <param name="Cause">What is at fault if it is slow.</param>
/// <param name="HasBound">Whether the loop that it runs in has a maximum.</param>
/// <param name="LoopCharacters">The characters that this loop takes.</param>
internal sealed record Trial(PumpedInput Input, Cause Cause, bool HasBound, Lazy<CharSet> LoopCharacters);
