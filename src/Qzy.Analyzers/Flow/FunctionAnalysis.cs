using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Flow;

/// <summary>All that the flow analysis knows of one function. The rules and the fixes start from here.</summary>
internal sealed class FunctionAnalysis
{
    public FunctionAnalysis(Function function, ISymbol member, Observations seen, FlowContext context, PathSolver solver)
    {
        Syntax = function.Syntax;
        Method = function.Nested ?? member as IMethodSymbol;
        Seen = seen;
        Solver = solver;
        Resolver = context.Resolver;
        Risks = new RiskAnalysis(Seen, solver, context.Resolver);
    }

    public SyntaxNode Syntax { get; }

    /// <summary>The method, accessor, lambda or local function. Null for an initializer.</summary>
    public IMethodSymbol? Method { get; }

    /// <summary>Its tests, calls and exits, each with what holds there.</summary>
    public Observations Seen { get; }

    /// <summary>Tells whether a formula can hold at some point of it.</summary>
    public PathSolver Solver { get; }

    public Resolver Resolver { get; }

    public RiskAnalysis Risks { get; }

    /// <summary>Its tests that go one way only, and its dead code.</summary>
    public DecidedTests Decided => field ??= new DecidedTests(Seen.Tests, Solver);
}
