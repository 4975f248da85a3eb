namespace Qzy.Backtracking.Reducing;

/// <summary>A pattern as one runtime runs it.</summary>
/// <param name="Root">The tree, without the capture of group 0.</param>
/// <param name="MinLength">The least length of a match, as the runtime knows it. No attempt is made on fewer characters.</param>
/// <param name="Starts">Where the search lets an attempt begin.</param>
internal sealed record ReducedPattern(ReducedNode Root, int MinLength, StartSearch Starts);
