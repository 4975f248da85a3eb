using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>A function from strings to strings, under which the pre-image of a regular language is regular.</summary>
/// <param name="Key">What makes two of them equal.</param>
/// <param name="Apply">The function. Null where it throws.</param>
/// <param name="Preimage">The strings that it takes into a language. Null if that cannot be worked out for this one.</param>
internal sealed record Derivation(object Key, Func<string, string?> Apply, Func<Language, Language?> Preimage)
{
    /// <summary>How many characters it adds, where that is the same for every string.</summary>
    public int? Growth { get; init; }

    /// <summary>The characters that a result cannot hold, given those that its source cannot.</summary>
    public Func<CharSet, CharSet> Lacks { get; init; } = same => same;

    /// <summary>What all its results have in common, for the questions that have no pre-image.</summary>
    public Func<Term>? Image { get; init; }
}

/// <summary>A string that is made from another. A question about it is a question about its source.</summary>
internal sealed class DerivedText(Value source, Derivation step) : Value
{
    public override Value Source => source;

    public override bool IsImmutableText { get; } = source.IsImmutableText;

    /// <summary>The step adds to each history of the source.</summary>
    public override int Cost { get; } = source.Cost + (source is Choice ? 2 : 1);

    public override CharSet Lacks => field ??= step.Lacks(source.Lacks);

    private Value Unrelated => field ??= new Unknown(isString: true, mayBeNull: false)
    {
        Provenance = Provenance.Edited,
        Shape = step.Image is { } image ? text => text.Ask(TextQuestion.Of(step.Key, image)) : null,
    };

    public static Value Of(Value source, Derivation step, SyntaxNode maker) => source.Once(
        (nameof(DerivedText), step.Key),
        () => new DerivedText(source.Cost < MaxCost ? source : Unknown.From(source), step) { Maker = maker });

    public override string? In(Model model) => source.In(model) is { } text ? step.Apply(text) : null;

    protected override Formula Answer(Question question)
    {
        if (question is not TextQuestion text)
            return NotNull(question);
        if (text.MinLength is { } length && step.Growth is { } growth)
            return source.HasMinLength((long)length - growth);
        if (text.MinLength > TextQuestion.MaxCount || step.Preimage(text.Language) is not { } preimage)
            return Unrelated.Ask(text);
        return source.Ask(new TextQuestion((step.Key, text.Key), preimage)
        {
            Sample = text.Sample,
            Shortcut = value => step.Apply(value) is { } result ? text.Holds(result) : false,
        });
    }
}
