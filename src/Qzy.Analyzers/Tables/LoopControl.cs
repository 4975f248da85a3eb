using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tables;

/// <summary>How a <c>for</c> or a <c>while</c> goes from row to row.</summary>
/// <param name="Variable">Its counter, or its enumerator.</param>
/// <param name="Conditions">What its condition asks besides whether a row is left.</param>
internal sealed record LoopControl(ILocalSymbol Variable, List<IOperation> Conditions)
{
    /// <summary>The places where the counter moves on by one. An enumerator has none, since the condition moves it.</summary>
    public List<IOperation> Steps { get; init; } = [];

    /// <summary>The code that tells where the counter starts, and whether it has come to the end.</summary>
    public List<SyntaxNode> Bounds { get; init; } = [];

    /// <summary>Whether the counter is read once the loop has ended.</summary>
    public bool IsReadAfter { get; init; }

    /// <summary>Whether it is then asked where the loop has stopped, and not only whether it has.</summary>
    public bool TellsRow { get; init; }

    public bool IsEnumerator => Steps.Count == 0;

    /// <summary>The operands that <c>&amp;&amp;</c> joins in the condition that a loop starts with. Other code has none.</summary>
    public static List<IOperation> ConditionsOf(IOperation loop)
    {
        var rest = loop switch
        {
            IForLoopOperation counted => counted.Condition,
            IWhileLoopOperation { ConditionIsTop: true } plain => plain.Condition,
            _ => null,
        };
        var conditions = new List<IOperation>();
        while (rest is IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd, OperatorMethod: null } both)
        {
            if (both.IsUnresolved())
                return [];
            conditions.Insert(0, both.RightOperand);
            rest = both.LeftOperand;
        }
        return rest is null ? [] : [rest, .. conditions];
    }

    /// <summary>Whether a variable is declared anew each time that the loop starts, which then never goes on from the middle.</summary>
    public static bool StartsAfresh(ILoopOperation loop, SyntaxNode declaration)
    {
        var root = loop.Root();
        if (ConditionalCode.IsIn(root.Syntax) || root.Descendants().Any(part => part is ILabeledOperation { IsImplicit: false }))
            return false;
        foreach (var outer in loop.Ancestors())
        {
            if (outer is ILoopOperation || outer.NestedFunction() is not null)
                return false;
            if (outer.Syntax.Contains(declaration))
                return true;
        }
        return false;
    }
}
