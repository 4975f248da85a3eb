using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>The methods of strings and of spans of characters, LINQ's among them. To teach the analyzer one more, add its entry.</summary>
internal static class StringMethods
{
    public static Dictionary<string, MethodModel> All { get; } = new()
    {
        ["IsNullOrEmpty"] = call => new Truth(!call[0].HasMinLength(1)),
        ["IsNullOrWhiteSpace"] = call => new Truth(call[0].Ask(TextQuestion.Blank)),
        ["IsWhiteSpace"] = call => new Truth(call[0].Ask(TextQuestion.Blank)),
        ["Equals"] = call => TruthOf(AreEqual(call, StringComparison.Ordinal)),
        ["SequenceEqual"] = call =>
            call.Method.ContainingType.Is(call.Types.Enumerable) ? null : TruthOf(AreEqual(call, StringComparison.Ordinal)),
        ["Compare"] = call => Ordering(AreEqual(call, StringComparison.CurrentCulture)),
        ["CompareOrdinal"] = call => Ordering(AreEqual(call, StringComparison.Ordinal)),
        ["StartsWith"] = call => TruthOf(Has(call, Place.Start, StringComparison.CurrentCulture)),
        ["EndsWith"] = call => TruthOf(Has(call, Place.End, StringComparison.CurrentCulture)),
        ["Contains"] = call => TruthOf(Has(call, Place.Anywhere, StringComparison.Ordinal) ?? IsListed(call)),
        ["IndexOf"] = IndexOf,
        ["LastIndexOf"] = call => ComparisonOf(call, StringComparison.CurrentCulture) >= StringComparison.Ordinal
            && Has(call, Place.Anywhere, StringComparison.CurrentCulture) is { } found ? Number.Found(found, absent: -1) : null,
        ["IndexOfAny"] = call => HasAny(call) is { } found ? Number.Found(found, absent: -1) : null,
        ["ContainsAny"] = call => TruthOf(HasAny(call)),
        ["Any"] = call => TruthOf(call.Count == 1 ? Text(call).HasMinLength(1) : Quantify(call, TextQuestion.HasAny)),
        ["All"] = call => TruthOf(Quantify(call, TextQuestion.All)),
        ["Count"] = call => call.Count == 1 ? Number.Length(Text(call))
            : Quantify(call, TextQuestion.HasAny) is { } found ? Number.Found(found, absent: 0) : null,
        ["First"] = call => call.Count == 1 ? CharacterAt(call[0], new Constant(Position.Start), call.Evaluator) : null,
        ["Last"] = call => call.Count == 1 ? CharacterAt(call[0], new Constant(new Position(1, IsFromEnd: true)), call.Evaluator) : null,
        ["Trim"] = call => Trim(call, start: true, end: true),
        ["TrimStart"] = call => Trim(call, start: true, end: false),
        ["TrimEnd"] = call => Trim(call, start: false, end: true),
        ["ToLower"] = call => ChangeCase(call, toUpper: false),
        ["ToUpper"] = call => ChangeCase(call, toUpper: true),
        ["ToLowerInvariant"] = call => call.Count == 1 ? Derive(call, Derivations.ChangeCase(toUpper: false, isInvariant: true)) : null,
        ["ToUpperInvariant"] = call => call.Count == 1 ? Derive(call, Derivations.ChangeCase(toUpper: true, isInvariant: true)) : null,
        ["Replace"] = Replace,
        ["Concat"] = call => Enumerable.Range(0, call.Count).All(operand => call.Is(operand, SpecialType.System_String))
            ? call.Evaluator.Concatenate([.. Enumerable.Range(0, call.Count).Select(at => (call[at], call.Code(at)))], call.Invocation)
            : null,
        ["Substring"] = Substring,
        ["Slice"] = Substring,
        ["AsSpan"] = call => call.Count == 1 ? call[0] : call.Is(1, SpecialType.System_Int32) ? Substring(call) : null,
        ["Remove"] = Remove,
        ["GetEnumerator"] = call => call.Is(0, SpecialType.System_String) ? Enumerate(call) : null,
        ["ToString"] = call => call.Is(0, SpecialType.System_String) ? call[0] : null,
    };

    public static Formula IsEqual(Value text, string literal, bool ignoresCase = false) =>
        literal.Length == 0 ? !text.HasMinLength(1) & !text.IsNull : text.Ask(TextQuestion.Has(literal, Place.Whole, ignoresCase));

    public static Value CharacterAt(Value text, Value index, Evaluator evaluator)
    {
        var position = Position.Of(index, text);
        evaluator.Needs(text.HasMinLength(position is { } at ? Math.Max(at.Offset + (at.IsFromEnd ? 0 : 1), 1) : 1));
        if (position is { } known && known != Position.End)
            return Character.At(text, known);
        evaluator.Needs(text.Once((nameof(CharacterAt), index), () => !new FreeBoolean()));
        return Character.At(text, index);
    }

    public static Value Slice(Value text, Position? start, Position? end, IOperation code, Evaluator evaluator)
    {
        if ((start, end) is not ({ } from, { } to))
        {
            evaluator.Needs(!new FreeBoolean());
            return Unknown.From(text, maker: code.Syntax);
        }
        evaluator.Needs(text.HasMinLength(!from.IsFromEnd && to.IsFromEnd ? from.Offset + to.Offset : Math.Max(from.Offset, to.Offset)));
        if (from.IsFromEnd ? !to.IsFromEnd || to.Offset > from.Offset : !to.IsFromEnd && from.Offset > to.Offset)
            evaluator.Needs(!new FreeBoolean());
        return DerivedText.Of(text, Derivations.Slice(from, to), code.Syntax);
    }

    private static CharacterEnumerator Enumerate(Call call)
    {
        call.Evaluator.NoteLoopOver(call.Code(0).Syntax);
        return new CharacterEnumerator(call[0]);
    }

    private static Truth? TruthOf(Formula? formula) => formula is null ? null : new Truth(formula);

    /// <summary>LINQ throws on a null string, as an instance method does.</summary>
    private static Value Text(Call call)
    {
        if (call.Method.ContainingType.Is(call.Types.Enumerable))
            call.Evaluator.Needs(!call[0].IsNull);
        return call[0];
    }

    /// <summary>How a call of two operands compares them. Null if it has some other argument, such as a start or a culture.</summary>
    private static StringComparison? ComparisonOf(Call call, StringComparison ofStrings) => call.Count switch
    {
        2 => call.Method.ContainingType.SpecialType == SpecialType.System_String && call.Is(1, SpecialType.System_String)
            ? ofStrings
            : StringComparison.Ordinal,
        3 when call[2] is Constant { Payload: bool ignoresCase } =>
            ignoresCase ? StringComparison.CurrentCultureIgnoreCase : StringComparison.CurrentCulture,
        3 when call.Code(2).Type.Is(call.Types.StringComparison) && call[2] is Constant { Payload: long value and >= 0 and <= 5 } =>
            (StringComparison)value,
        _ => null,
    };

    private static bool IgnoresCase(StringComparison comparison) => (int)comparison % 2 == 1;

    private static Formula? AreEqual(Call call, StringComparison ofStrings)
    {
        if (ComparisonOf(call, ofStrings) is not { } comparison || !call.Types.IsText(call.Code(0).Type)
            || !call.Types.IsText(call.Code(1).Type)
            || (call.Literal(1) is { } second ? (0, second) : (1, call.Literal(0))) is not (var subject, { } literal))
        {
            return null;
        }

        // A null string is an empty span. A culture ignores some characters, so it may find more strings equal.
        var (text, isOrdinal) = (call[subject], comparison >= StringComparison.Ordinal);
        var ignoresCase = IgnoresCase(comparison) && (isOrdinal || ActsAsOrdinal(literal, comparison));
        var isSame = literal.Length == 0 && !call.Is(subject, SpecialType.System_String)
            ? !text.HasMinLength(1)
            : IsEqual(text, literal, ignoresCase);
        return ignoresCase && literal.Any(char.IsSurrogate) ? null
            : isOrdinal ? isSame
            : isSame | text.Once((literal, comparison), () => new FreeBoolean());
    }

    private static Number? Ordering(Formula? areEqual)
    {
        var isAbove = new FreeBoolean();
        return areEqual is null ? null : new Number(least => least switch
        {
            0 => areEqual | isAbove,
            1 => !areEqual & isAbove,
            _ => least < 0 ? areEqual | new FreeBoolean() : !areEqual & new FreeBoolean(),
        });
    }

    private static Formula? Has(Call call, Place place, StringComparison ofStrings) =>
        Part(call, ofStrings) is var (part, ignoresCase) ? Text(call).Ask(TextQuestion.Has(part, place, ignoresCase)) : null;

    /// <summary>The text that a call searches for, where the search is ordinal or is taken to act so.</summary>
    private static (string Text, bool IgnoresCase)? Part(Call call, StringComparison ofStrings) =>
        ComparisonOf(call, ofStrings) is { } comparison && call.Literal(1) is { } part && ActsAsOrdinal(part, comparison)
            ? (part, IgnoresCase(comparison))
            : null;

    private static bool ActsAsOrdinal(string part, StringComparison comparison) => comparison switch
    {
        StringComparison.Ordinal => true,
        StringComparison.OrdinalIgnoreCase => !part.Any(char.IsSurrogate),
        StringComparison.CurrentCultureIgnoreCase when part.IndexOfAny(['i', 'I']) >= 0 => false,
        _ => part.All(character => character is >= ' ' and <= '~'),
    };

    /// <summary><c>"+-".Contains(c)</c>.</summary>
    private static Formula? IsListed(Call call) =>
        call.Count == 2 && call.Is(1, SpecialType.System_Char) && call.Literal(0) is { } list
            ? call[1].Ask(new InSet(CharSet.Of(list)))
            : null;

    private static Number? IndexOf(Call call)
    {
        if (Part(call, StringComparison.CurrentCulture) is not var (part, ignoresCase))
            return IndexFrom(call);
        var text = call[0];
        return Number.Found(text.Ask(TextQuestion.Has(part, Place.Anywhere, ignoresCase)), absent: -1, least => least switch
        {
            1 => !text.Ask(TextQuestion.Has(part, Place.Start, ignoresCase)),
            > TextQuestion.MaxCount => null,
            _ => !text.Ask(TextQuestion.Of((part, least, ignoresCase), () =>
                Term.Sequence(TextQuestion.Any(0, (int)least - 1), TextQuestion.Literal(part, ignoresCase), Term.Anything))),
        });
    }

    /// <summary>A search from some position finds only what is there, and may miss that.</summary>
    private static Number? IndexFrom(Call call)
    {
        var isOrdinal = call.Count == 3 ? call.Is(1, SpecialType.System_Char) : call.Count == 4 && call.IsOrdinal(3);
        if (!isOrdinal || !call.Is(2, SpecialType.System_Int32) || call.Literal(1) is not { } part)
            return null;
        call.Evaluator.Needs(!new FreeBoolean());
        return Number.Found(call[0].Ask(TextQuestion.Has(part, Place.Anywhere)) & new FreeBoolean(), absent: -1);
    }

    private static Formula? HasAny(Call call) =>
        call.Count > 1 && call.Characters(1) is { } set ? call[0].Ask(TextQuestion.HasAny(set)) : null;

    private static Formula? Quantify(Call call, Func<CharSet, TextQuestion> question) =>
        call.Evaluator.CharactersOf(call.Code(1)) is { } set ? Text(call).Ask(question(set)) : null;

    private static Value Derive(Call call, Derivation step) => DerivedText.Of(call[0], step, call.Invocation.Syntax);

    private static Value? Trim(Call call, bool start, bool end) => call.Characters(1) switch
    {
        null => null,
        { IsEmpty: true } => call.Count == 1 || call.Code(1).Type is IArrayTypeSymbol
            ? Derive(call, Derivations.Trim(CharClasses.Space, start, end))
            : null,
        var padding => Derive(call, Derivations.Trim(padding, start, end)),
    };

    private static Value? ChangeCase(Call call, bool toUpper)
    {
        var culture = call.Count == 1 ? "CurrentCulture"
            : call.Count == 2 && call.Code(1) is IPropertyReferenceOperation { Property: var named }
                && named.ContainingType.Is(call.Types.CultureInfo)
                ? named.Name
            : null;
        return culture is "CurrentCulture" or "InvariantCulture"
            ? Derive(call, Derivations.ChangeCase(toUpper, isInvariant: culture == "InvariantCulture"))
            : null;
    }

    private static Value? Replace(Call call)
    {
        var isOrdinal = call.Count == 3 || (call.Count == 4 && call.IsOrdinal(3));
        if (!isOrdinal || !call.Is(0, SpecialType.System_String) || (call.Literal(1), call.Literal(2)) is not ({ } old, { } replacement))
            return null;
        return (old, replacement) switch
        {
            ([var removed], "") => Derive(call, Derivations.Delete(removed)),
            ([var replaced], [var single]) => Derive(call, Derivations.Replace(replaced, single)),
            _ => Unknown.From(
                call[0], lacks => (lacks | CharSet.Of(old.Length == 1 ? old : "")) - CharSet.Of(replacement), call.Invocation.Syntax),
        };
    }

    /// <summary>Taking off one end leaves a slice.</summary>
    private static Value? Remove(Call call) =>
        call.Count == 2 ? Slice(call[0], Position.Start, Position.Of(call[1], call[0]), call.Invocation, call.Evaluator)
        : call[1] is Constant { Payload: 0L } ? Slice(call[0], Position.Of(call[2], call[0]), Position.End, call.Invocation, call.Evaluator)
        : null;

    private static Value Substring(Call call)
    {
        var start = Position.Of(call[1], call[0]);
        return Slice(call[0], start, call.Count == 2 ? Position.End : start?.Advance(call[2], call[0]), call.Invocation, call.Evaluator);
    }
}
