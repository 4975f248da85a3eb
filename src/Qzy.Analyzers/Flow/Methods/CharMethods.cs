using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>The static methods of <c>char</c>.</summary>
internal static class CharMethods
{
    public static readonly CharSet Surrogates = CharSet.Range(0xD800, 0xDFFF);

    private static readonly CharSet HighSurrogates = CharSet.Range(0xD800, 0xDBFF);

    /// <summary>Each test's characters, as a pattern of one character.</summary>
    private static readonly Dictionary<string, string> Classes = new()
    {
        ["IsDigit"] = @"\d",
        ["IsLetter"] = @"\p{L}",
        ["IsLetterOrDigit"] = @"[\p{L}\d]",
        ["IsUpper"] = @"\p{Lu}",
        ["IsLower"] = @"\p{Ll}",
        ["IsWhiteSpace"] = @"\s",
        ["IsPunctuation"] = @"\p{P}",
        ["IsSymbol"] = @"\p{S}",
        ["IsSeparator"] = @"\p{Z}",
        ["IsNumber"] = @"\p{N}",
        ["IsControl"] = @"\p{Cc}",
        ["IsSurrogate"] = @"\p{Cs}",
        ["IsHighSurrogate"] = @"[\uD800-\uDBFF]",
        ["IsLowSurrogate"] = @"[\uDC00-\uDFFF]",
        ["IsAscii"] = @"[\0-\x7F]",
        ["IsAsciiDigit"] = "[0-9]",
        ["IsAsciiLetter"] = "[A-Za-z]",
        ["IsAsciiLetterUpper"] = "[A-Z]",
        ["IsAsciiLetterLower"] = "[a-z]",
        ["IsAsciiLetterOrDigit"] = "[A-Za-z0-9]",
        ["IsAsciiHexDigit"] = "[0-9A-Fa-f]",
        ["IsAsciiHexDigitUpper"] = "[0-9A-F]",
        ["IsAsciiHexDigitLower"] = "[0-9a-f]",
    };

    public static Dictionary<string, MethodModel> All { get; } = new(Classes.Keys.ToDictionary(name => name, _ => (MethodModel)IsInClass))
    {
        ["IsBetween"] = call => (call.Literal(1), call.Literal(2)) is ([var first], [var last]) && first <= last
            ? new Truth(call[0].Ask(new InSet(CharSet.Range(first, last))))
            : null,
        ["Equals"] = call => call.Is(1, SpecialType.System_Char) && call.Literal(1) is [var other]
            ? new Truth(call[0].Ask(new InSet(CharSet.Of(other))))
            : null,
        ["ToUpperInvariant"] = call => ChangeCase(call[0], toUpper: true),
        ["ToLowerInvariant"] = call => ChangeCase(call[0], toUpper: false),
    };

    /// <summary>The characters for which the method of this name is true.</summary>
    public static CharSet? SetOf(string name) =>
        Classes.TryGetValue(name, out var pattern) ? ((CharacterNode)Pattern.Parse(pattern, default).Tree.Root).Set : null;

    private static Truth IsInClass(Call call)
    {
        var isInClass = new InSet(SetOf(call.Method.Name)!);
        if (call.Count == 1)
            return new Truth(call[0].Ask(isInClass));

        // Given a string and an index, the method judges a surrogate by its pair.
        var character = StringMethods.CharacterAt(call[0], call[1], call.Evaluator);
        return new Truth(Formula.If(
            character.Ask(new InSet(HighSurrogates)), character.Once(call.Method.Name, () => new FreeBoolean()), character.Ask(isInClass)));
    }

    private static Character ChangeCase(Value character, bool toUpper) => character.Once(
        (nameof(ChangeCase), toUpper),
        () => new Character(set => character.Ask(new InSet(LetterCase.Preimage(set, toUpper, Casing.Invariant)))));
}
