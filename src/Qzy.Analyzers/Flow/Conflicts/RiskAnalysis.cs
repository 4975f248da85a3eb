using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>
/// Tells whether a piece of a function can throw where it stands: whether a string can be null there, or too short.
/// A test that throws also checks something, so no fix may drop it or move it without asking.
/// </summary>
internal sealed class RiskAnalysis(Observations seen, PathSolver solver, Resolver resolver)
{
    /// <summary>Whether some part of the test is not understood at all.</summary>
    public bool MayDoAnything(Test test) =>
        RisksIn(test.Syntax).Any(risk => risk.Failure is null && risk.When == Formula.True);

    /// <summary>What holds before any part of the test has run.</summary>
    public PathCondition StartOf(Test test) => seen.StartOf(test.Syntax) ?? test.Start;

    /// <summary>When the test may throw or have an effect, given that it is started on.</summary>
    public Formula RiskOf(Test test)
    {
        var start = StartOf(test);
        return Formula.Any(RisksIn(test.Syntax).Select(risk => risk.Path.Beyond(start) & risk.When));
    }

    /// <summary>False only with a proof that the test neither throws nor has an effect.</summary>
    public bool MayThrowOrChange(Test test) => CanHappen(StartOf(test), RiskOf(test));

    /// <summary>
    /// False only with a proof that the code does not throw. Whether it has effects is another question.
    /// </summary>
    public bool MayThrow(SyntaxNode code) => WaysToThrow(code).Any(risk => CanHappen(risk.Path, risk.When));

    /// <summary>Whether a test, if it were moved before an earlier one, would throw only where that one did.</summary>
    /// <param name="moved">The code of the test. It has no effect.</param>
    /// <param name="front">The code of the earlier one. Nothing between the two has an effect.</param>
    public bool ThrowsOnlyWhere(SyntaxNode[] moved, SyntaxNode[] front)
    {
        if (seen.StartOf(moved) is not { } movedStart || seen.StartOf(front) is not { } frontStart)
            return false;
        var mayThrow = Formula.Any(
            moved.SelectMany(WaysToThrow).Select(risk => risk.Path.Beyond(movedStart) & risk.When));
        var surelyThrew = Formula.Any(front.SelectMany(RisksIn)
            .Where(risk => risk.Failure is not null)
            .Select(risk => risk.Path.Beyond(frontStart) & risk.When));
        return !CanHappen(frontStart, mayThrow & !surelyThrew);
    }

    /// <summary>
    /// Whether a test never throws, or throws only the exceptions that the test after it would throw in its place.
    /// </summary>
    public bool ThrowsLike(SyntaxNode test, SyntaxNode next)
    {
        if (seen.StartOf(test) is not { } start)
            return false;
        var own = DistinctWaysToThrow(test, start);
        var ofNext = DistinctWaysToThrow(next, start);
        if (own.Count == 0)
            return true;

        // The next test must make the same checks first, and in the same order, whichever way it goes.
        return seen.StartOf(next) is { } nextStart
            && own.Count <= ofNext.Count
            && own.Zip(ofNext, (one, other) => ThrowTheSame(one, other) && other.Path == nextStart).All(same => same);
    }

    private static bool ThrowTheSame(Risk one, Risk other)
    {
        if (one.Failure != other.Failure || !one.When.IsSameAs(other.When))
            return false;
        return one.Failure switch
        {
            Failure.NullReference or Failure.NullArgument => true,

            // An indexer, Substring and First each have an exception of their own.
            Failure.OutOfRange => one.Operation.Syntax.IsEquivalentTo(other.Operation.Syntax, topLevel: false),
            _ => false,
        };
    }

    private bool CanHappen(PathCondition path, Formula when) => !solver.Refutes(solver.RelevantFacts(path, when));

    private IEnumerable<Risk> RisksIn(SyntaxNode code) =>
        seen.Risks.Where(risk => code.Span.Contains(risk.Operation.Syntax.Span));

    public IEnumerable<Risk> WaysToThrow(SyntaxNode code) => RisksIn(code).Where(risk => !OnlyMakesKnownRegex(risk));

    /// <summary>
    /// A getter, a factory or a <c>Lazy</c> that gives a known regex is not walked, but has been traced to a valid
    /// pattern. Any other object that the regex is read from may still be null.
    /// </summary>
    private bool OnlyMakesKnownRegex(Risk risk)
    {
        var (operation, types) = (risk.Operation, resolver.Codebase.Types);
        var readsLazy = operation is IPropertyReferenceOperation read && read.Property.ContainingType.Is(types.Lazy);
        if (risk.Failure is not null && !readsLazy)
            return false;
        return operation.Type.Is(types.Regex) && resolver.Regex(operation) is not null;
    }

    /// <summary>A check that has been passed once cannot fail when it is made again.</summary>
    private List<Risk> DistinctWaysToThrow(SyntaxNode code, PathCondition start)
    {
        var ways = new List<Risk>();
        foreach (var risk in WaysToThrow(code))
        {
            var isRepeated = ways.Exists(earlier => earlier.Failure is not null && earlier.When.IsSameAs(risk.When));
            if (!isRepeated && CanHappen(start, risk.Path.Beyond(seen.StartOf(code) ?? start) & risk.When))
                ways.Add(risk);
        }
        return ways;
    }
}
