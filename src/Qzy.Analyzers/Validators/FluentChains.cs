using Qzy.Analyzers.Code;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Validators;

/// <summary>
/// Finds FluentValidation's <c>RuleFor</c> chains. Rules form one validator only if they always apply together: they
/// stand in one block, and so in one rule set, <c>When</c> block or branch, and have equal scopes.
/// </summary>
internal sealed class FluentChains(Resolver resolver)
{
    /// <summary>The kinds of operation that may hold chains.</summary>
    public static OperationKind[] Kinds => [OperationKind.Block, OperationKind.ExpressionStatement];

    private INamedTypeSymbol? AbstractValidator => resolver.Codebase.Types.FluentAbstractValidator;

    /// <param name="code">A block, or a statement that stands alone under an <c>if</c> or the like.</param>
    /// <param name="solver">Answers the validators' questions.</param>
    public IEnumerable<DeclaredValidator> ValidatorsIn(IOperation code, BudgetedSolver solver) => StatementsOf(code)
        .Select(LastCallOf)
        .OfType<IInvocationOperation>()
        .Where(BuildsRulesForString)
        .SelectMany(ReadChainEndingIn)
        .GroupBy(scoped => scoped.Scope, scoped => scoped.Requirement)
        .Select(together => new DeclaredValidator(code.Syntax, [.. together], solver));

    private static IOperation[] StatementsOf(IOperation code)
    {
        if (code is IBlockOperation block)
            return [.. block.Operations];
        return code.Parent is IBlockOperation ? [] : [code];
    }

    private static IOperation? LastCallOf(IOperation statement)
    {
        var expression = (statement as IExpressionStatementOperation)?.Operation
            ?? (statement as IReturnOperation)?.ReturnedValue;
        if (expression is ISimpleAssignmentOperation { Target: IDiscardOperation } discarded)
            expression = discarded.Value;
        return expression?.WithoutConversions();
    }

    private bool BuildsRulesForString(IInvocationOperation call) =>
        call.Type is INamedTypeSymbol { TypeArguments: [_, var property] } builder
        && property.IsString()
        && builder.ContainingAssembly.Is(AbstractValidator?.ContainingAssembly);

    /// <summary>A chain starts after a <c>RuleFor</c>, or on a builder that is passed in.</summary>
    private List<ScopedRequirement> ReadChainEndingIn(IInvocationOperation last)
    {
        var calls = new Stack<IInvocationOperation>();
        IOperation? start = last;
        while (start is IInvocationOperation call && !call.TargetMethod.ContainingType.Is(AbstractValidator))
        {
            calls.Push(call);
            start = (call.TargetMethod.IsExtensionMethod ? call.Arguments.At(0) : call.Instance)?.WithoutConversions();
        }

        var scope = start is IInvocationOperation { TargetMethod.Name: "RuleFor" or "RuleForEach" } ruleFor
            ? FluentScope.Of(ruleFor, resolver.Codebase)
            : FluentScope.Unique(last);
        return FluentChainReader.Read(calls, scope, resolver);
    }
}
