using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// The way into this folder: analyzes the functions of a member. It is safe to use from many threads.
/// </summary>
internal sealed class FlowAnalyzer(Resolver resolver, bool trustsGuards = false)
{
    private readonly FlowContext context = new(resolver) { TrustsGuards = trustsGuards };

    /// <summary>The same with <see cref="FlowContext.TrustsGuards"/>. Threads that race make equal ones.</summary>
    public FlowAnalyzer TrustingGuards => field ??= new FlowAnalyzer(resolver, trustsGuards: true);

    /// <summary>
    /// The lambdas and local functions of a member that may test a string, and null if the member itself may.
    /// </summary>
    public HashSet<IMethodSymbol?> FunctionsThatMayTestText(IOperation root) =>
        new QuickLook(context).FunctionsIn(root);

    /// <summary>Analyzes the member, and the lambdas and local functions in it, each by itself.</summary>
    /// <param name="root">The body or the initializer.</param>
    /// <param name="member">The method, accessor, field or property that it belongs to.</param>
    /// <param name="wanted">
    /// The functions to analyze, as <see cref="FunctionsThatMayTestText"/> gives them. Null for all.
    /// </param>
    /// <param name="solver">The functions share its budget.</param>
    /// <param name="token">Cancels the work.</param>
    public IEnumerable<FunctionAnalysis> Analyze(
        IOperation root, ISymbol member, HashSet<IMethodSymbol?>? wanted, BudgetedSolver solver, CancellationToken token)
    {
        var left = wanted?.Count ?? int.MaxValue;
        if (left == 0 || !CanBeRead(root) || Function.Of(root, context.Codebase, token) is not { } outermost)
            yield break;

        var paths = new PathSolver(solver, token);
        var pending = new Queue<FunctionWalk>([new FunctionWalk(outermost, outer: null, member, context, token)]);
        while (pending.Count > 0)
        {
            var walk = pending.Dequeue();
            if (wanted?.Contains(walk.Function.Nested) != false)
            {
                yield return new FunctionAnalysis(walk.Function, member, walk.Seen, context, paths);
                if (--left == 0)
                    yield break;
            }
            foreach (var inner in walk.Inner())
                pending.Enqueue(inner);
        }
    }

    /// <summary>Analyzes only the member, the lambda or the local function that some code stands in. Null if that cannot be read.</summary>
    public FunctionAnalysis? FunctionAround(IOperation code, BudgetedSolver solver)
    {
        var root = code.Root();
        if (context.Codebase.Declarations.OwnerOf(root) is not { } owner)
            return null;
        var wanted = new HashSet<IMethodSymbol?>(SymbolEqualityComparer.Default) { Enclosing.NestedFunction(code) };
        return Analyze(root, owner, wanted, solver, solver.CancellationToken).FirstOrDefault();
    }

    private bool CanBeRead(IOperation root) => UnresolvedCode.HasKnownFlow(root) && Detours.CanBePlanned(root, context.Codebase);
}
