using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>
/// Recognizes a <c>for</c> or a <c>while</c> that counts through the positions of a table, up or down. Whether it takes one step
/// for each row is for <see cref="LoopIteration"/> to see.
/// </summary>
internal sealed class CountedLoop(ILocalSymbol counter, Table table, Codebase codebase)
{
    /// <param name="index">The <c>i</c> in <c>table[i]</c>, in the loop or after it.</param>
    /// <param name="mention">The <c>table</c> there.</param>
    /// <param name="table">The table.</param>
    /// <param name="codebase">Finds the counter's declaration.</param>
    public static TableLoop? Of(ILocalReferenceOperation index, IOperation mention, Table table, Codebase codebase)
    {
        var isKeyed = codebase.Collections.Has(mention.Type, CollectionTraits.Keyed);
        if (isKeyed || codebase.VariablesAround(index).IsShared(index.Local))
            return null;
        return new CountedLoop(index.Local, table, codebase).In(index.Root());
    }

    private static bool IsZero(IOperation value) => value.ConstantValue.Value is 0;

    private static int SignOf(BinaryOperatorKind sum) => sum switch
    {
        BinaryOperatorKind.Add => 1,
        BinaryOperatorKind.Subtract => -1,
        _ => 0,
    };

    private TableLoop? In(IOperation member)
    {
        var uses = member.Descendants().Where(IsCounter).ToList();
        if (LoopThatCompares(uses) is not var (loop, bound) || codebase.Declarations.SyntaxOf(counter) is not { } declaration)
            return null;
        if (StartOf(loop, declaration) is not { } start)
            return null;

        uses.RemoveAll(use => use.Parent == start.Parent || use.Parent == bound);
        var steps = uses.Where(use => use.IsWritten()).Select(use => use.Parent!).ToList();
        if (steps.Select(StepOf).Distinct().ToList() is not [var step] || !TakesEveryRow(start, bound, step))
            return null;

        var function = Enclosing.Function(loop.Syntax);
        var after = uses.FindAll(use => !loop.Syntax.Contains(use.Syntax));
        if (uses.Exists(use => Enclosing.Function(use.Syntax) != function))
            return null;
        var condition = LoopControl.ConditionsOf(loop)[0].Syntax;
        if (after.Exists(use => use.IsWritten()) || uses.Exists(use => use.Syntax.SpanStart < condition.SpanStart))
            return null;

        var endChecks = after.FindAll(use => AsksIfAtEnd(use.Parent, step));
        var control = new LoopControl(counter, [.. LoopControl.ConditionsOf(loop).Except([bound])])
        {
            Steps = steps,
            Bounds = [start.Syntax, bound.Syntax, .. endChecks.Select(use => use.Parent!.Syntax)],
            IsReadAfter = after.Count > 0,
            TellsRow = after.Count > endChecks.Count,
        };
        return new TableLoop(table, declaration, loop.Syntax, codebase.VariablesAround(loop))
        {
            Statement = loop,
            Control = control,
            IsBackwards = step < 0,
            UsesPosition = !uses.Except(endChecks).All(use => LooksUpRow(use) || IsInStepOfItsOwn(use, steps)),
        };
    }

    /// <summary>The one loop whose condition compares the counter, and that comparison.</summary>
    private static (ILoopOperation Loop, IBinaryOperation Bound)? LoopThatCompares(List<IOperation> uses)
    {
        var found =
            from use in uses
            let bound = use.Parent as IBinaryOperation
            let loop = use.Ancestors().OfType<ILoopOperation>().FirstOrDefault()
            where bound?.LeftOperand == use && loop is not null && LoopControl.ConditionsOf(loop).Contains(bound)
            select (loop, bound);
        return found.ToList() is [var only] ? only : null;
    }

    /// <summary>Whether it is part of a step whose value nothing takes.</summary>
    private static bool IsInStepOfItsOwn(IOperation use, List<IOperation> steps) =>
        steps.Exists(step => step.Parent is IExpressionStatementOperation && step.Syntax.Contains(use.Syntax));

    private IOperation? StartOf(ILoopOperation loop, SyntaxNode declaration)
    {
        if (loop is IForLoopOperation { Before: [IExpressionStatementOperation { Operation: ISimpleAssignmentOperation first }] }
            && IsCounter(first.Target))
        {
            return ConditionalCode.IsIn(loop.Root().Syntax) ? null : first.Value;
        }
        var isFresh = loop.Locals.Any(counter.Is) || LoopControl.StartsAfresh(loop, declaration);
        return isFresh ? codebase.Declarations.InitializerOf(counter) : null;
    }

    /// <summary>1 or -1 if that is what the write adds to the counter, and 0 for anything else.</summary>
    private int StepOf(IOperation write) => write switch
    {
        IIncrementOrDecrementOperation one => one.Kind == OperationKind.Increment ? 1 : -1,
        ICompoundAssignmentOperation { Value.ConstantValue.Value: 1 } one => SignOf(one.OperatorKind),
        ISimpleAssignmentOperation { Value: IBinaryOperation { RightOperand.ConstantValue.Value: 1 } sum }
            when IsCounter(sum.LeftOperand) => SignOf(sum.OperatorKind),
        _ => 0,
    };

    private bool TakesEveryRow(IOperation start, IBinaryOperation bound, int step) => (step, bound.OperatorKind) switch
    {
        (1, BinaryOperatorKind.LessThan or BinaryOperatorKind.NotEquals) => IsZero(start) && IsSize(bound.RightOperand),
        (1, BinaryOperatorKind.LessThanOrEqual) => IsZero(start) && IsLastPosition(bound.RightOperand),
        (-1, BinaryOperatorKind.GreaterThanOrEqual) => IsLastPosition(start) && IsZero(bound.RightOperand),
        _ => false,
    };

    private bool AsksIfAtEnd(IOperation? code, int step)
    {
        if (code is not IBinaryOperation { RightOperand: var end } comparison || !IsCounter(comparison.LeftOperand))
            return false;
        return comparison.OperatorKind switch
        {
            BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThanOrEqual => step > 0 ? IsSize(end) : IsZero(end),
            BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals => step > 0 && IsSize(end),
            _ => false,
        };
    }

    private bool IsCounter(IOperation value) => counter.Is(value.Variable());

    /// <summary>The number of rows, or a local that keeps it.</summary>
    private bool IsSize(IOperation value)
    {
        var size = value is ILocalReferenceOperation { Local: var kept } && codebase.Assignments.KeepsItsValue(kept)
            ? codebase.Declarations.InitializerOf(kept)
            : value;
        return size is not null && table.Mentions.Any(mention => TableUses.SizeOf(mention)?.Syntax == size.Syntax);
    }

    private bool IsLastPosition(IOperation value) =>
        value is IBinaryOperation { OperatorKind: BinaryOperatorKind.Subtract, RightOperand.ConstantValue.Value: 1 } last
        && IsSize(last.LeftOperand);

    private bool LooksUpRow(IOperation use) =>
        table.Mentions.Any(mention => TableUses.IndexInto(mention)?.Syntax == use.Syntax);
}
