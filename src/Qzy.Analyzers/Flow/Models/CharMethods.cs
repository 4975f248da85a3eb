using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>The methods of <c>char</c>.</summary>
internal static class CharMethods
{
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

    private static readonly Dictionary<string, Overloads> Models = new(Classes.Keys.ToDictionary(name => name, ModelOfClass))
    {
        ["IsBetween"] = new(["char, char, char"], IsBetween),
        ["Equals"] = new(["char, char"], call => call.Literal(1) is [var other] ? IsIn(call[0], CharSet.Of(other)) : null),
        ["ToUpperInvariant"] = new(["char"], call => ChangeCase(call[0], toUpper: true)),
        ["ToLowerInvariant"] = new(["char"], call => ChangeCase(call[0], toUpper: false)),
    };

    public static ModelTable Table { get; } = new(["System.Char"], Models);

    /// <summary>The characters for which the method of this name is true.</summary>
    public static CharSet? SetOf(string name) =>
        Classes.TryGetValue(name, out var pattern)
            ? ((CharacterNode)Pattern.Parse(pattern, default).Tree.Root).Set
            : null;

    private static Overloads ModelOfClass(string name) =>
        new(["char", "string, int"], call => call.Count == 1 ? IsIn(call[0], SetOf(name)!) : IsInAtIndex(call, SetOf(name)!));

    private static Truth IsIn(Value character, CharSet set) => new(character.Ask(new SetQuestion(set)));

    /// <summary>
    /// Given a string and an index, the method judges a surrogate by its pair, which is not modelled.
    /// </summary>
    private static Truth IsInAtIndex(Call call, CharSet set)
    {
        var character = Slices.CharacterAt(call[0], call[1], call.Evaluator);
        var startsPair = character.Ask(new SetQuestion(HighSurrogates));
        var pairIsIn = character.UnknownCondition(new PairKey(call.Method.Name));
        return new Truth(Formula.If(startsPair, pairIsIn, character.Ask(new SetQuestion(set))));
    }

    private static Truth? IsBetween(Call call)
    {
        if (call.Literal(1) is not [var first] || call.Literal(2) is not [var last] || first > last)
            return null;
        var range = CharSet.Range(first, last);
        return call.Evaluator.Resolver.Codebase.Target.IsSingledOutBy(range) ? null : IsIn(call[0], range);
    }

    private static Character ChangeCase(Value character, bool toUpper) => character.Once(
        new ChangingCase(toUpper, IsInvariant: true),
        () => new Character(set => character.Ask(new SetQuestion(LetterCase.Preimage(set, toUpper, Casing.Invariant)))));

    /// <summary>What the method of this name says of the surrogate pair that a character starts.</summary>
    private sealed record PairKey(string Method) : Key;
}
