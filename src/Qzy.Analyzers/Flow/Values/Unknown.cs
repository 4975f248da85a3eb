using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>Where an unknown value comes from. It tells how real an example is, and is never part of a proof.</summary>
internal enum Provenance
{
    /// <summary>Some call, such as one that reads a line.</summary>
    Other,

    /// <summary>The caller: it is a parameter, a member, or a part of one.</summary>
    Outside,

    /// <summary>Code that is not modelled has made it from other values, so not every string may be possible.</summary>
    Edited,
}

/// <summary>A value that comes from outside, or from code that is not understood.</summary>
internal class Unknown(bool isString, bool mayBeNull) : Value
{
    private Func<CharSet>? lacks;

    public Unknown(ITypeSymbol? type, Provenance provenance = Provenance.Other)
        : this(type?.SpecialType == SpecialType.System_String, type.MayBeNull()) => Provenance = provenance;

    public Provenance Provenance { get; init; }

    public override bool IsImmutableText => isString;

    public override IEnumerable<Unknown> Roots => [this];

    public override CharSet Lacks => field ??= lacks?.Invoke() ?? CharSet.Empty;

    /// <summary>What is known of a string from the way it was made. Some string must always satisfy it.</summary>
    public Func<Value, Formula>? Shape { private get; init; }

    public Formula Invariant =>
        field ??= (Shape?.Invoke(this) ?? Formula.True) & (Lacks.IsEmpty ? Formula.True : Ask(TextQuestion.All(~Lacks)));

    public static Unknown String() => new(isString: true, mayBeNull: true);

    /// <summary>A string that is made from this one in a way that is not modelled.</summary>
    /// <param name="source">The string.</param>
    /// <param name="lacks">What the result cannot hold, given what the source cannot. By default, the same.</param>
    /// <param name="maker">The code that makes it.</param>
    public static Unknown From(Value source, Func<CharSet, CharSet>? lacks = null, SyntaxNode? maker = null) =>
        new(source.IsImmutableText, mayBeNull: maker is null)
        {
            Provenance = Provenance.Edited,
            Maker = lacks is null ? source.Maker : maker,
            lacks = () => lacks is null ? source.Lacks : lacks(source.Lacks),
        };

    public override string In(Model model) => model[this];

    protected override Formula? Answer(Question question) => question switch
    {
        InRange range => range.From(least => Once(least, () => new FreeBoolean())),
        _ when question != Question.IsNull => null,
        _ => !mayBeNull ? Formula.False : isString ? new FreeBoolean() & !HasMinLength(1) : new FreeBoolean(),
    };
}
