using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.CodeFixes.Checks;

/// <summary>
/// Tells whether a move keeps the type of each exception. On null, <c>s.StartsWith('a')</c> and <c>Regex.IsMatch(s, "a")</c>
/// throw different ones, and a caller may catch just one of them.
/// </summary>
internal static class ExceptionOrder
{
    /// <summary>Whether a test, once it stands before an earlier one, throws only what that one threw in its place.</summary>
    /// <param name="function">The function that both stand in.</param>
    /// <param name="moved">The code of the test. It has no effect.</param>
    /// <param name="front">The code of the earlier one. Nothing between the two has an effect.</param>
    public static bool IsKept(FunctionAnalysis function, SyntaxNode[] moved, SyntaxNode[] front)
    {
        var (own, ofFront) = (WaysToThrow(function, moved), WaysToThrow(function, front));
        if (function.Seen.StartOf(moved) is not { } movedStart || function.Seen.StartOf(front) is not { } frontStart)
            return false;

        // A setter may have thrown before the first test is made.
        if (ofFront is [var first, ..] && first.Path.Beyond(frontStart) == Formula.True)
            frontStart = first.Path;
        return own.TrueForAll(risk =>
        {
            var threwTheSame = Formula.Any(
                ofFront.Where(other => ThrowTheSame(risk, other)).Select(other => other.Path.Beyond(frontStart) & other.When));
            var throwsAnother = risk.Path.Beyond(movedStart) & risk.When & !threwTheSame;
            return function.Solver.Refutes(function.Solver.RelevantFacts(frontStart, throwsAnother));
        });
    }

    /// <summary>Of two checks of the same thing at one point, only the first can fail.</summary>
    private static List<Risk> WaysToThrow(FunctionAnalysis function, SyntaxNode[] code)
    {
        var ways = new List<Risk>();
        foreach (var risk in code.SelectMany(function.Risks.WaysToThrow).Where(risk => !OnlyAssignsLocal(risk)))
        {
            if (!ways.Exists(earlier => earlier.Failure is not null && ChecksFirst(earlier, risk)))
                ways.Add(risk);
        }
        return ways;

        static bool ChecksFirst(Risk earlier, Risk later) =>
            earlier.When.IsSameAs(later.When) && earlier.Path.Beyond(later.Path) == Formula.True;
    }

    /// <summary>That counts as a risk for its effect, but throws nothing.</summary>
    private static bool OnlyAssignsLocal(Risk risk) =>
        risk is { Failure: null, Operation: ISimpleAssignmentOperation { Target: ILocalReferenceOperation } };

    private static bool ThrowTheSame(Risk one, Risk other) => one.Failure == other.Failure && one.Failure switch
    {
        Failure.NullReference or Failure.NullArgument => true,

        // An indexer, Substring and First each have an exception of their own.
        Failure.OutOfRange => one.Operation.Syntax.IsEquivalentTo(other.Operation.Syntax, topLevel: false),
        _ => false,
    };
}
