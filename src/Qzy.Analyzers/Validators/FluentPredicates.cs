using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Validators;

/// <summary>Reads the predicates that one block gives to FluentValidation's <c>Must</c>, by the analysis of their paths.</summary>
internal sealed class FluentPredicates(IOperation block, ISymbol member, FlowAnalyzer flow, Codebase codebase, BudgetedSolver solver)
{
    /// <summary>The lambdas of the block that may test a string. They share the member's flow graph.</summary>
    private List<FunctionAnalysis> Lambdas => field ??= AnalyzeLambdas();

    /// <summary>What the predicate asks of the value. Null if it is not read, or if its author lets no text pass on purpose.</summary>
    public Requirement? RequirementOf(IOperation predicate, Location location)
    {
        if (FunctionOf(predicate) is not { Method: { Parameters: [.., var parameter] } method } function)
            return null;
        if (!function.Seen.Arguments.TryGetValue(parameter, out var value))
            return null;
        var accepts = new MethodValidator(function).Accepts();
        if (!function.Solver.Check([accepts & value.HasMinLength(1)]).IsPossible)
            return null;
        var name = method.MethodKind == MethodKind.AnonymousFunction ? "Must" : $"Must({method.Name})";
        return Requirement.Predicate(name, location, variable => Lowering.About(value, variable, accepts));
    }

    private FunctionAnalysis? FunctionOf(IOperation predicate) => (predicate as IDelegateCreationOperation)?.Target switch
    {
        IAnonymousFunctionOperation lambda => Lambdas.Find(function => lambda.Symbol.Is(function.Method)),
        IMethodReferenceOperation { Method: { IsExtensionMethod: false } method } => Analyze(method),
        _ => null,
    };

    private List<FunctionAnalysis> AnalyzeLambdas()
    {
        var wanted = flow.FunctionsThatMayTestText(block);
        wanted.Remove(null);
        return [.. flow.Analyze(block.Root(), member, wanted, solver, solver.CancellationToken)];
    }

    private FunctionAnalysis? Analyze(IMethodSymbol method)
    {
        if (method.MethodKind != MethodKind.Ordinary || codebase.Declarations.BodyOf(method)?.Root() is not { } root)
            return null;
        var wanted = flow.FunctionsThatMayTestText(root);
        wanted.RemoveWhere(nested => nested is not null);
        return flow.Analyze(root, method.OriginalDefinition, wanted, solver, solver.CancellationToken).FirstOrDefault();
    }
}
