using System.Runtime.CompilerServices;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>One of two values, as after a join: SSA's phi.</summary>
internal sealed class Choice(Func<Formula> isFirst, Value first, Value second) : Value
{
    public override bool IsImmutableText { get; } = first.IsImmutableText && second.IsImmutableText;

    public override int Cost { get; } = first.Cost + second.Cost;

    public override IEnumerable<Unknown> Roots => field ??= [.. Deeper(first).Roots.Union(second.Roots)];

    public override CharSet Lacks => field ??= Deeper(first).Lacks & second.Lacks;

    public static Value Between(Func<Formula> isFirst, Value first, Value second)
    {
        if (first == second)
            return first;
        var choice =
            new Choice(isFirst, first, second) { Maker = first is Constant ? second.Maker : second is Constant ? first.Maker : null };
        return choice.Cost <= MaxCost ? choice : Unknown.From(choice);
    }

    public override string? In(Model model) => Deeper(model.Satisfies(isFirst()) ? first : second).In(model);

    public override Value Map(object key, Func<Value, Value> make) =>
        Once(key, () => Between(isFirst, Deeper(first).Map(key, make), second.Map(key, make)));

    protected override Formula Answer(Question question) => Formula.If(isFirst(), first.Ask(question), second.Ask(question));

    /// <summary>Choices nest as deep as a method is long.</summary>
    private static Value Deeper(Value value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value;
    }
}
