using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;
using static Qzy.Analyzers.Flow.Models.TextSignatures;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>
/// The methods of strings and of spans of characters, LINQ's among them. To teach the analyzer one more, add its entry.
/// </summary>
/// <remarks>
/// A model gives null for a call that it does not understand. <c>byDefault</c> is the comparison that the method of
/// <c>string</c> uses when the call names none.
/// </remarks>
internal static class StringMethods
{
    private static readonly string[] Types =
        ["System.String", "System.ReadOnlySpan`1", "System.MemoryExtensions", "System.Linq.Enumerable"];

    private static readonly Dictionary<string, Overloads> Models = new()
    {
        ["IsNullOrEmpty"] = new(["string"], call => new Truth(!call[0].HasMinLength(1))),
        ["IsNullOrWhiteSpace"] = new(["string"], IsBlank),
        ["IsWhiteSpace"] = new([Span], IsBlank),

        ["Equals"] = new(TwoTexts, AreEqual),
        ["SequenceEqual"] = new([$"{Span}, {Span}"], AreEqual),
        ["Compare"] = new(
            [.. TwoTexts, "string, string, bool"], call => Comparisons.Ordering(call, byDefault: StringComparison.CurrentCulture)),
        ["CompareOrdinal"] = new(["string, string"], call => Comparisons.Ordering(call, byDefault: StringComparison.Ordinal)),

        ["StartsWith"] = new(Search, call => Truth.Of(Has(call, Anchoring.Start, byDefault: StringComparison.CurrentCulture))),
        ["EndsWith"] = new(Search, call => Truth.Of(Has(call, Anchoring.End, byDefault: StringComparison.CurrentCulture))),
        ["Contains"] = new([.. Search, $"{Sequence}, char"], Contains),
        ["ContainsAny"] = new(ListOfCharacters, call => Truth.Of(HasAnyListed(call))),
        ["IndexOf"] = new([.. Search, .. SearchFromPosition], call => IndexOf(call) ?? IndexOfFromPosition(call)),
        ["LastIndexOf"] = new(Search, LastIndexOf),
        ["IndexOfAny"] = new(ListOfCharacters, call => HasAnyListed(call) is { } found ? Number.Index(found) : null),

        ["Any"] = new([Sequence, SequenceAndPredicate], Any),
        ["All"] = new([SequenceAndPredicate], call => Truth.Of(AskPredicate(call, TextQuestion.HasOnly))),
        ["Count"] = new([Sequence, SequenceAndPredicate], Count),
        ["First"] = new([Sequence], call => Slices.CharacterAt(call, Position.Start)),
        ["Last"] = new([Sequence], call => Slices.CharacterAt(call, Position.Last)),
        ["GetEnumerator"] = new(["string"], call => new CharacterEnumerator(call[0])),

        ["Trim"] = new(TrimmingText, call => Trim(call, atStart: true, atEnd: true)),
        ["TrimStart"] = new(TrimmingText, call => Trim(call, atStart: true, atEnd: false)),
        ["TrimEnd"] = new(TrimmingText, call => Trim(call, atStart: false, atEnd: true)),
        ["ToLower"] = new(["string", "string, CultureInfo"], call => ChangeCase(call, toUpper: false)),
        ["ToUpper"] = new(["string", "string, CultureInfo"], call => ChangeCase(call, toUpper: true)),
        ["ToLowerInvariant"] = new(["string"], call => call.Derive(new ChangingCase(ToUpper: false, IsInvariant: true))),
        ["ToUpperInvariant"] = new(["string"], call => call.Derive(new ChangingCase(ToUpper: true, IsInvariant: true))),
        ["Replace"] = new(Replacement, Replace),
        ["Split"] = new(Splits, Split),
        ["Concat"] = new(Strings, call => call.Evaluator.Concatenate(call.Operands, call.Invocation)),

        ["Substring"] = new(Stretch, Slices.Substring),
        ["Slice"] = new(Stretch, Slices.Substring),
        ["Remove"] = new(Stretch, Slices.Remove),
        ["AsSpan"] = new(["string", .. Stretch], call => call.Count == 1 ? call[0] : Slices.Substring(call)),
        ["ToString"] = new(["string", "string, IFormatProvider"], call => call[0]),
    };

    public static ModelTable Table { get; } = new(Types, Models) { AppliesTo = IsOnText };

    private static bool IsOnText(IInvocationOperation call, KnownTypes types) =>
        call.TargetMethod.ContainingType.IsString()
        || types.IsText((call.Instance ?? call.Arguments.At(0))?.WithoutConversions().Type);

    /// <summary>Operand 0. LINQ throws on a null string, as an instance method does.</summary>
    private static Value TextOf(Call call)
    {
        if (call.IsLinq)
            call.Needs(!call[0].IsNull, Failure.NullArgument);
        return call[0];
    }

    private static Truth IsBlank(Call call) => new(call[0].Ask(TextQuestion.IsBlank));

    private static Truth? AreEqual(Call call) => Truth.Of(Comparisons.AreEqual(call, byDefault: StringComparison.Ordinal));

    private static Truth? Contains(Call call) =>
        Truth.Of(Has(call, Anchoring.None, byDefault: StringComparison.Ordinal) ?? ListsCharacter(call));

    private static Truth? Any(Call call) =>
        Truth.Of(call.Count == 1 ? TextOf(call).HasMinLength(1) : AskPredicate(call, TextQuestion.HasAny));

    private static Formula? Has(Call call, Anchoring anchoring, StringComparison byDefault) =>
        Comparisons.SoughtBy(call, byDefault)?.IsIn(TextOf(call), anchoring);

    /// <summary><c>"+-".Contains(c)</c>.</summary>
    private static Formula? ListsCharacter(Call call)
    {
        if (call.Count != 2 || !call.TypeOf(1).IsChar() || call.Literal(0) is not { } list)
            return null;
        return call[1].Ask(new SetQuestion(CharSet.Of(list)));
    }

    private static Formula? HasAnyListed(Call call) =>
        call.Characters(from: 1) is { } set ? call[0].Ask(TextQuestion.HasAny(set)) : null;

    private static Number? IndexOf(Call call) => Comparisons.SoughtBy(call, byDefault: StringComparison.CurrentCulture)?.IndexIn(call[0]);

    /// <summary>A search from some position finds only what is there, and may miss that.</summary>
    private static Number? IndexOfFromPosition(Call call)
    {
        var isOrdinal = call.Count switch
        {
            3 => call.TypeOf(1).IsChar(),
            4 => call.Comparison(3) == StringComparison.Ordinal,
            _ => false,
        };
        if (!isOrdinal || !call.TypeOf(2).IsInt32() || call.Literal(1) is not { } part)
            return null;

        // The position is not read, so neither of these conditions is known.
        var positionIsInRange = Formula.Likely();
        var partComesAfterPosition = new FreeBoolean();
        call.Needs(positionIsInRange, Failure.OutOfRange);
        return Number.Index(call[0].Ask(TextQuestion.Has(part, Anchoring.None)) & partComesAfterPosition);
    }

    private static Number? LastIndexOf(Call call) =>
        Comparisons.SoughtBy(call, byDefault: StringComparison.CurrentCulture)?.LastIndexIn(call[0]);

    private static Formula? AskPredicate(Call call, Func<CharSet, TextQuestion> question) =>
        call.Evaluator.CharactersAcceptedBy(call.Operands[1].Code) is { } set ? TextOf(call).Ask(question(set)) : null;

    private static Number? Count(Call call)
    {
        if (call.Count == 1)
            return Number.LengthOf(TextOf(call));
        return AskPredicate(call, TextQuestion.HasAny) is { } found ? Number.Count(found) : null;
    }

    private static Value? Trim(Call call, bool atStart, bool atEnd)
    {
        if (call.Characters(from: 1) is not { } padding)
            return null;
        if (!padding.IsEmpty)
            return call.Derive(new Trimming(padding, atStart, atEnd));

        // No argument and an empty array both mean white space. What an empty span means differs between overloads.
        var trimsSpace = call.Count == 1 || call.TypeOf(1) is IArrayTypeSymbol;
        return trimsSpace ? call.Derive(new Trimming(CharClasses.Space, atStart, atEnd)) : null;
    }

    private static Value? ChangeCase(Call call, bool toUpper)
    {
        if (call.Count == 1)
            return call.Derive(new ChangingCase(toUpper, IsInvariant: false));
        if (call.Operands is not [_, { Code: IPropertyReferenceOperation { Property: var culture } }])
            return null;
        if (!culture.ContainingType.Is(call.Types.CultureInfo))
            return null;
        return culture.Name switch
        {
            "CurrentCulture" => call.Derive(new ChangingCase(toUpper, IsInvariant: false)),
            "InvariantCulture" => call.Derive(new ChangingCase(toUpper, IsInvariant: true)),
            _ => null,
        };
    }

    private static SplitArray? Split(Call call) => Splitter.Of(call.Invocation, call.Evaluator.Resolver.Codebase) is { } splitter
        ? call.Evaluator.NewArray(SplitParts.Of(call[0], splitter))
        : null;

    private static Value? Replace(Call call)
    {
        if (call.Count == 4 && call.Comparison(3) != StringComparison.Ordinal)
            return null;
        if (call.Literal(1) is not [_, ..] old || call.Literal(2) is not { } replacement)
            return null;

        if (old is [var single] && replacement.Length <= 1)
            return call.Derive(replacement is [var other] ? new Replacing(single, other) : new Deleting(single));

        // Replacing "a" leaves no a, but replacing "ab" may leave both letters. What the replacement has may be anywhere.
        var gone = old.Length == 1 ? CharSet.Of(old) : CharSet.Empty;
        return Unknown.Changed(call[0], call.Invocation.Syntax, lacks => (lacks | gone) - CharSet.Of(replacement));
    }
}
