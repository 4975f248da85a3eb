namespace Qzy.Analyzers.Code;

/// <summary>A condition, and the value that it had on the way to some code.</summary>
internal sealed record Precondition(IOperation Condition, bool Outcome);

/// <summary>
/// Reads off the nesting of the code which conditions were passed on the way to an operation. It minds neither <c>goto</c> nor what has
/// changed since, so it shows what the author means and proves nothing.
/// </summary>
internal static class Preconditions
{
    /// <summary>Those of its member, from the innermost outward. A local function may be called from anywhere, so it ends them.</summary>
    public static IEnumerable<Precondition> Of(IOperation code, Codebase codebase)
    {
        for (var inner = code; inner.Parent is { } outer and not ILocalFunctionOperation; inner = outer)
        {
            if (ToEnter(inner) is { } entered)
                yield return entered;
            if (outer is not (IBlockOperation or ISwitchCaseOperation))
                continue;
            var earlier = outer.ChildOperations.TakeWhile(statement => statement != inner);
            foreach (var passed in earlier.SelectMany(statement => ToGetPast(statement, codebase)))
                yield return passed;
        }
    }

    private static Precondition? ToEnter(IOperation part) => part.Parent switch
    {
        IConditionalOperation choice when part != choice.Condition => new(choice.Condition, Outcome: part == choice.WhenTrue),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } both when part == both.RightOperand =>
            new(both.LeftOperand, Outcome: true),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr } either when part == either.RightOperand =>
            new(either.LeftOperand, Outcome: false),
        _ => null,
    };

    private static IEnumerable<Precondition> ToGetPast(IOperation? statement, Codebase codebase)
    {
        while (statement is IConditionalOperation choice)
        {
            if (!Leaves(choice.WhenTrue, codebase))
            {
                if (Leaves(choice.WhenFalse, codebase))
                    yield return new(choice.Condition, Outcome: true);
                yield break;
            }
            yield return new(choice.Condition, Outcome: false);
            statement = choice.WhenFalse;
        }
    }

    private static bool Leaves(IOperation? branch, Codebase codebase)
    {
        while (branch is IBlockOperation block)
            branch = block.Operations.LastOrDefault();
        if (branch is IExpressionStatementOperation { Operation: IInvocationOperation call })
            return NoReturn.AlwaysThrows(call.TargetMethod, codebase);
        return branch is IThrowOperation or IBranchOperation or IReturnOperation { Kind: not OperationKind.YieldReturn };
    }
}
