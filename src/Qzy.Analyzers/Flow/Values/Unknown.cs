using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>Where an unknown value comes from. It tells how real an example is, and is never part of a proof.</summary>
internal enum Provenance
{
    /// <summary>Some call, such as one that reads a line.</summary>
    Other,

    /// <summary>The caller: it is a parameter, a member, or a part of one.</summary>
    Outside,

    /// <summary>
    /// Code that is not modelled has made it from other values, or what was known of it is forgotten. So not every string
    /// may be possible.
    /// </summary>
    Edited,
}

/// <summary>A value that comes from outside, or from code that is not understood.</summary>
internal class Unknown(bool isString, bool mayBeNull) : Value
{
    private Func<CharSet>? findLacks;

    public Unknown(ITypeSymbol? type, Provenance provenance = Provenance.Other)
        : this(type.IsString(), type.MayBeNull()) => Provenance = provenance;

    public Provenance Provenance { get; init; }

    /// <summary>What is known of a string from the way it was made. Some string must always satisfy it.</summary>
    public Func<Value, Formula>? Shape { private get; init; }

    /// <summary>What always holds of it: its shape, and that it has none of the characters that it lacks.</summary>
    public Formula Invariant => field ??= FindInvariant();

    public override bool IsImmutableText => isString;

    public override IEnumerable<Unknown> Roots => [this];

    public override CharSet Lacks => field ??= findLacks?.Invoke() ?? CharSet.Empty;

    public static Unknown AnyString() => new(isString: true, mayBeNull: true);

    /// <summary>Something that is not null and no string.</summary>
    public static Unknown AnyObject() => new(isString: false, mayBeNull: false);

    /// <summary>Stands in for a value whose history has grown too long. Only what it lacks is kept.</summary>
    public static Unknown Forgetting(Value value) => Edited(value, value.Maker, mayBeNull: true, () => value.Lacks);

    /// <summary>Some part of the text, at a place that is not known.</summary>
    /// <param name="text">The text.</param>
    /// <param name="maxLength">The most characters that the part has, if that is known.</param>
    public static Unknown PartOf(Value text, long? maxLength = null) => new(text.IsImmutableText, mayBeNull: false)
    {
        Provenance = Provenance.Edited,
        Maker = text.Maker,
        Shape = maxLength is { } most and >= 0 ? part => !part.HasMinLength(most + 1) : null,
        findLacks = () => text.Lacks,
    };

    /// <summary>The text after a change that is not modelled.</summary>
    /// <param name="text">The text before.</param>
    /// <param name="maker">The code that changes it.</param>
    /// <param name="lacks">What the result cannot hold, given what the text cannot.</param>
    public static Unknown Changed(Value text, SyntaxNode maker, Func<CharSet, CharSet> lacks) =>
        Edited(text, maker, mayBeNull: false, () => lacks(text.Lacks));

    public override string TextIn(Valuation valuation) => valuation[this];

    protected override Formula? Answer(Question question) => question switch
    {
        RangeQuestion range => range.AnswerFrom(least => UnknownCondition(new AtLeastKey(least))),
        NullQuestion when !mayBeNull => Formula.False,

        // A null string counts as empty.
        NullQuestion when isString => new FreeBoolean() & !HasMinLength(1),
        NullQuestion => new FreeBoolean(),
        _ => null,
    };

    private static Unknown Edited(Value source, SyntaxNode? maker, bool mayBeNull, Func<CharSet> lacks) =>
        new(source.IsImmutableText, mayBeNull) { Provenance = Provenance.Edited, Maker = maker, findLacks = lacks };

    private Formula FindInvariant()
    {
        var shape = Shape?.Invoke(this) ?? Formula.True;
        return Lacks.IsEmpty ? shape : shape & Ask(TextQuestion.HasOnly(~Lacks));
    }
}
