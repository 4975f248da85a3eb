using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>Recognizes a <c>for</c> loop that counts through every position of a table, up or down.</summary>
internal sealed class CountedLoop(ILocalSymbol counter, Table table)
{
    /// <param name="index">The <c>i</c> in <c>table[i]</c>.</param>
    /// <param name="table">The table.</param>
    /// <param name="codebase">Finds the counter's declaration.</param>
    public static TableLoop? Of(ILocalReferenceOperation index, Table table, Codebase codebase)
    {
        var counter = index.Local;
        var loop = index.Ancestors().OfType<IForLoopOperation>().FirstOrDefault(outer => outer.Locals.Any(counter.Is));
        if (loop is null || codebase.Declarations.InitializerOf(counter) is not { } start)
            return null;
        if (codebase.Collections.Has(table.Mentions[0].Type, CollectionTraits.Keyed))
            return null;

        var counted = new CountedLoop(counter, table);
        var step = counted.StepOf(loop);
        var uses = loop.Body.Descendants().Where(counted.IsCounter).ToList();
        if (!counted.TakesEveryRow(start, loop.Condition, step) || uses.Exists(use => use.IsWritten()))
            return null;
        return new TableLoop(table, codebase.Declarations.SyntaxOf(counter)!, loop.Syntax, codebase.VariablesAround(loop))
        {
            Statement = loop,
            IsBackwards = step < 0,
            UsesPosition = !uses.TrueForAll(counted.LooksUpRow),
        };
    }

    private static bool IsZero(IOperation value) => value.ConstantValue.Value is 0;

    /// <summary>1 or -1 if that is all that the loop adds to the counter, and 0 for anything else.</summary>
    private int StepOf(IForLoopOperation loop)
    {
        if (loop.AtLoopBottom is not [IExpressionStatementOperation { Operation: var step }])
            return 0;
        return step switch
        {
            IIncrementOrDecrementOperation one when IsCounter(one.Target) =>
                one.Kind == OperationKind.Increment ? 1 : -1,
            ICompoundAssignmentOperation { Value.ConstantValue.Value: 1 } one when IsCounter(one.Target) =>
                one.OperatorKind switch
                {
                    BinaryOperatorKind.Add => 1,
                    BinaryOperatorKind.Subtract => -1,
                    _ => 0,
                },
            _ => 0,
        };
    }

    private bool TakesEveryRow(IOperation start, IOperation? condition, int step)
    {
        if (condition is not IBinaryOperation { RightOperand: var bound } comparison || !IsCounter(comparison.LeftOperand))
            return false;
        return (step, comparison.OperatorKind) switch
        {
            (1, BinaryOperatorKind.LessThan or BinaryOperatorKind.NotEquals) => IsZero(start) && IsSize(bound),
            (1, BinaryOperatorKind.LessThanOrEqual) => IsZero(start) && IsLastPosition(bound),
            (-1, BinaryOperatorKind.GreaterThanOrEqual) => IsLastPosition(start) && IsZero(bound),
            _ => false,
        };
    }

    private bool IsCounter(IOperation value) => counter.Is(value.Variable());

    private bool IsSize(IOperation value) =>
        table.Mentions.Any(mention => TableUses.SizeOf(mention)?.Syntax == value.Syntax);

    private bool IsLastPosition(IOperation value) =>
        value is IBinaryOperation { OperatorKind: BinaryOperatorKind.Subtract, RightOperand.ConstantValue.Value: 1 } last
        && IsSize(last.LeftOperand);

    private bool LooksUpRow(IOperation use) =>
        table.Mentions.Any(mention => TableUses.IndexInto(mention)?.Syntax == use.Syntax);
}
