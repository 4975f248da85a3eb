using Microsoft.CodeAnalysis.CSharp;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Tells whether what chooses a pattern also chooses what is read of its match, as <c>b</c> does in
/// <c>m = Regex.Match(s, b ? one : other); return b ? m.Groups[1] : m.Groups[2];</c>.
/// </summary>
internal sealed class LinkedChoices(SyntaxNode pattern, Codebase codebase)
{
    private List<SyntaxNode> Choices => field ??= [.. Branches.ConditionsFor(pattern)];

    /// <summary>Whether the read may be made only when another pattern was chosen.</summary>
    public bool MayKeepFrom(IOperation read)
    {
        if (Choices.Count == 0)
            return false;
        List<SyntaxNode> guards = [.. Branches.ConditionsFor(read.Syntax)];
        var choosers = Choices.Except(guards).SelectMany(Bindings.NamesIn).ToList();
        return guards.Except(Choices).Any(guard => Bindings.NamesIn(guard).Intersect(choosers).Any() && !GoesTheSameWay(guard, read));
    }

    /// <summary>Whether the pattern is chosen by the very test that lets the read be made.</summary>
    private bool GoesTheSameWay(SyntaxNode guard, IOperation read)
    {
        var passed = Preconditions.Of(read, codebase).FirstOrDefault(one => guard.Contains(one.Condition.Syntax));
        return passed is not null
            && codebase.Declarations.OperationOf(pattern) is { } text
            && Preconditions.Of(text, codebase).Any(chosen =>
                chosen.Outcome == passed.Outcome && SyntaxFactory.AreEquivalent(chosen.Condition.Syntax, passed.Condition.Syntax));
    }
}
