using Qzy.Analyzers.Flow.Logic;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>A string that is made from another. A question about it becomes a question about its source.</summary>
internal sealed class DerivedText(Value source, Derivation step) : Value
{
    public override Value Source => source;

    public Derivation Step => step;

    public override bool IsImmutableText { get; } = source.IsImmutableText;

    /// <summary>The step adds to each history of the source.</summary>
    public override int Cost { get; } = source.Cost + (source is Choice ? 2 : 1);

    public override CharSet Lacks => field ??= step.Lacks(source.Lacks);

    /// <summary>
    /// Answers the questions that have no pre-image. It has only what all the step's results have in common.
    /// </summary>
    private Value Unrelated => field ??= new Unknown(isString: true, mayBeNull: false)
    {
        Provenance = Provenance.Edited,
        Shape = text => step.Image() is { } image ? text.Ask(TextQuestion.Of(step, () => image)) : Formula.True,
    };

    public static Value Of(Value source, Derivation step, SyntaxNode maker) => source.Once(
        step, () => new DerivedText(source.Cost < MaxCost ? source : Unknown.Forgetting(source), step) { Maker = maker });

    public override string? TextIn(Valuation valuation) =>
        source.TextIn(valuation) is { } text ? step.Apply(text) : null;

    protected override Formula Answer(Question question)
    {
        if (question is not TextQuestion asked)
            return OnlyNotNull(question);
        if (asked.MinLength is { } length && step.Growth is { } growth)
            return source.HasMinLength((long)length - growth);
        if (asked.MinLength > TextQuestion.MaxCount || step.Preimage(asked.Language) is not { } preimage)
            return Unrelated.Ask(asked);

        return source.Ask(new TextQuestion(new PreimageKey(step, asked.Key), preimage)
        {
            Sample = asked.Sample is { } sample ? step.InputThatMayGive(sample) : null,
            Shortcut = text => step.Apply(text) is { } result ? asked.Holds(result) : false,
        });
    }

    private sealed record PreimageKey(Derivation Step, Key Question) : Key;
}
