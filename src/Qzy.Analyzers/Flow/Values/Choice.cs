using System.Runtime.CompilerServices;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>One of two values, as where two paths meet. SSA form calls it a phi.</summary>
/// <param name="isFirst">When it is the first. It is worked out only if the value is asked something.</param>
/// <param name="first">One value.</param>
/// <param name="second">The other.</param>
internal sealed class Choice(Func<Formula> isFirst, Value first, Value second) : Value
{
    public override bool IsImmutableText { get; } = first.IsImmutableText && second.IsImmutableText;

    public override int Cost { get; } = first.Cost + second.Cost;

    public override Value? Origin => OnlyMade(first, second);

    public (Value First, Value Second) Sides => (First, second);

    public override IEnumerable<Unknown> Roots => field ??= [.. First.Roots.Union(second.Roots)];

    public override CharSet Lacks => field ??= First.Lacks & second.Lacks;

    /// <summary>Choices nest as deep as a method is long, so each step down checks the stack.</summary>
    private Value First
    {
        get
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return first;
        }
    }

    public static Value Between(Func<Formula> isFirst, Value first, Value second)
    {
        if (first == second)
            return first;
        var choice = new Choice(isFirst, first, second) { Maker = OnlyMade(first, second)?.Maker };
        return choice.Cost <= MaxCost ? choice : Unknown.Forgetting(choice);
    }

    public override string? TextIn(Valuation valuation)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return (valuation.Satisfies(isFirst()) ? first : second).TextIn(valuation);
    }

    public override Value Map(Key key, Func<Value, Value> make) =>
        Once(key, () => Between(isFirst, First.Map(key, make), second.Map(key, make)));

    protected override Formula Answer(Question question) =>
        Formula.If(isFirst(), first.Ask(question), second.Ask(question));

    /// <summary>In <c>s?.Trim()</c>, one side is a constant, and the other says how the value is made.</summary>
    private static Value? OnlyMade(Value first, Value second)
    {
        if (first is Constant)
            return second;
        return second is Constant ? first : null;
    }
}
