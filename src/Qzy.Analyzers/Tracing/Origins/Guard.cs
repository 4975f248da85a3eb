namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>A condition, a pattern or a case label that must hold, or fail, for some code to run.</summary>
/// <param name="Test">The condition; or the pattern or label.</param>
/// <param name="Outcome">Whether it must hold.</param>
/// <param name="Subject">The value that a pattern or a label is held against.</param>
internal sealed record Guard(IOperation Test, bool Outcome, IOperation? Subject = null)
{
    /// <summary>Those of the branches that the code stands in, and of earlier ones that jump past it.</summary>
    public static IEnumerable<Guard> Around(IOperation code)
    {
        for (; code.Parent is { } outer; code = outer)
        {
            foreach (var guard in Between(outer, code))
                yield return guard;
        }
    }

    private static IEnumerable<Guard> Between(IOperation outer, IOperation inner) => outer switch
    {
        IConditionalOperation choice when inner != choice.Condition => [new(choice.Condition, inner == choice.WhenTrue)],
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } both
            when inner == both.RightOperand => [new(both.LeftOperand, both.OperatorKind == BinaryOperatorKind.ConditionalAnd)],
        ISwitchExpressionOperation choice when inner is ISwitchExpressionArmOperation own => choice.Arms
            .TakeWhile(arm => arm != own)
            .Where(arm => arm.Guard is null)
            .Append(own)
            .Select(arm => new Guard(arm, arm == own, choice.Value)),
        ISwitchOperation choice when inner is ISwitchCaseOperation own => OfCase(own, choice),
        IBlockOperation block => block.Operations.TakeWhile(statement => statement != inner)
            .OfType<IConditionalOperation>()
            .Where(choice => EndsInJump(choice.WhenTrue))
            .Select(choice => new Guard(choice.Condition, Outcome: false)),
        _ => [],
    };

    private static IEnumerable<Guard> OfCase(ISwitchCaseOperation own, ISwitchOperation choice) =>
        own.Clauses.Any(label => label is IDefaultCaseClauseOperation)
            ? choice.Cases.Where(other => other != own).Select(other => new Guard(other, Outcome: false, choice.Value))
            : [new Guard(own, Outcome: true, choice.Value)];

    /// <summary>A check that throws is a precaution. It does not tell patterns from other texts.</summary>
    private static bool EndsInJump(IOperation statement) =>
        (statement is IBlockOperation block ? block.Operations.LastOrDefault() : statement)
            is IReturnOperation { Kind: not OperationKind.YieldReturn } or IBranchOperation;
}
