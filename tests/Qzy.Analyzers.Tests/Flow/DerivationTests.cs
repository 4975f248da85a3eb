using System.Globalization;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>Holds the models of strings and characters against the runtime.</summary>
public class DerivationTests
{
    private static readonly string[] Patterns =
        ["^a", "b$", @"\Aab?\z", @"\A\z", "a b", " $", @"^\s", @"\ba\b", "(?<!a)b", "a(?! )", @"\A(?=.{2}\z)", "^B*$", "(?m)^b",
            @"\A(a?b?){2}\z"];

    private static readonly (Derivation Step, Func<string, string> Real)[] Steps =
    [
        (new Trimming(CharClasses.Space, AtStart: true, AtEnd: true), text => text.Trim()),
        (new Trimming(CharSet.Of("a "), AtStart: true, AtEnd: false), text => text.TrimStart('a', ' ')),
        (new Trimming(CharSet.Of('b'), AtStart: false, AtEnd: true), text => text.TrimEnd('b')),
        (new Slicing(new(1, false), Position.End), text => text.Length < 1 ? null : text[1..]),
        (new Slicing(new(1, false), new(3, false)), text => text.Length < 3 ? null : text[1..3]),
        (new Slicing(new(1, false), new(1, true)), text => text.Length < 2 ? null : text[1..^1]),
        (new Slicing(new(2, true), Position.End), text => text.Length < 2 ? null : text[^2..]),
        (new Slicing(new(3, true), new(2, false)), text => text.Length < 3 ? null : text[^3..2]),
        (new Deleting('a'), text => text.Replace("a", "", StringComparison.Ordinal)),
        (new Replacing('a', ' '), text => text.Replace('a', ' ')),
        (new ChangingCase(ToUpper: true, IsInvariant: true), text => text.ToUpperInvariant()),
        (new Surrounding("a", ""), text => "a" + text),
        (new Surrounding(" ", "ab"), text => $" {text}ab"),
        (Part(options: 0, new(1, false)), text => text.Split('a').ElementAtOrDefault(1)),
        (Part(options: 0, new(1, true)), text => text.Split('a')[^1]),
        (Part(options: 1, new(2, true)), text => text.Split('a', StringSplitOptions.RemoveEmptyEntries).ElementAtOrDefault(^2)),
        (Part(options: 3, new(0, false)), text => text.Split('a').FirstOrDefault(part => part.Trim() != "")),
        (new Splitting(new Splitter(CharSet.Empty, ["a "], 0, int.MaxValue), Position.Start), text => text.Split("a ")[0]),
        (new Splitting(new Splitter(CharSet.Empty, ["aab"], 0, int.MaxValue), Position.Last), text => text.Split("aab")[^1]),
    ];

    private static Splitting Part(int options, Position position) =>
        new(new Splitter(CharSet.Of('a'), [], options, int.MaxValue), position);

    [Fact]
    public void A_preimage_holds_just_the_strings_whose_result_matches()
    {
        var strings = Enumerable.Range(0, 5).SelectMany(length => ShortStrings.Of("ab \n", length)).ToList();
        var chains = Steps.Select(step => new[] { step }).Concat(Steps.Zip(Steps.Skip(2), (first, second) => new[] { first, second }));
        var compared = 0;
        foreach (var (chain, pattern) in chains.SelectMany(chain => Patterns.Select(pattern => (chain, pattern))))
        {
            var preimage = Enumerable.Reverse(chain)
                .Aggregate(Pattern.Parse(pattern, default).Search, (language, one) =>
                    language is null ? null : one.Step.Preimage(language));
            foreach (var text in preimage is null ? [] : strings)
            {
                if (chain.Aggregate(text, (value, one) => value is null ? null : one.Real(value)) is not { } result)
                    continue;
                Assert.Equal(result, chain.Aggregate(text, (value, one) => one.Step.Apply(value)));
                Assert.True(preimage.Contains(text) == Regex.IsMatch(result, pattern), $"{chain[0].Step} on \"{text}\" with {pattern}");
                compared++;
            }
        }
        Assert.True(compared > 80_000, $"{compared} comparisons");
    }

    [Fact]
    public void Each_test_of_a_character_has_the_runtime_s_set()
    {
        foreach (var name in CharMethods.Table.Models.Keys.Where(name => CharMethods.SetOf(name) is not null))
        {
            var real = typeof(char).GetMethod(name, [typeof(char)]).CreateDelegate<Func<char, bool>>();
            Assert.Equal(Enumerable.Range(0, char.MaxValue + 1).Where(code => real((char)code)), CharMethods.SetOf(name).Members());
        }
    }

    [Theory]
    [InlineData("", nameof(Casing.Invariant))]
    [InlineData("en-US", nameof(Casing.NonTurkish))]
    [InlineData("tr-TR", nameof(Casing.Turkish))]
    public void Cultures_change_the_case_of_the_letter_I_as_modelled(string name, string casing)
    {
        var (culture, model) = (CultureInfo.GetCultureInfo(name), Enum.Parse<Casing>(casing));
        foreach (var letter in "iI\u0130\u0131kK\u212A")
        {
            Assert.Equal(char.ToUpper(letter, culture), LetterCase.Map(letter, toUpper: true, model));
            Assert.Equal(char.ToLower(letter, culture), LetterCase.Map(letter, toUpper: false, model));
            Assert.True(LetterCase.Preimage(CharSet.Of(char.ToUpper(letter, culture)), toUpper: true, model).Contains(letter));
            Assert.True(LetterCase.Preimage(CharSet.Of(char.ToLower(letter, culture)), toUpper: false, model).Contains(letter));
        }
    }
}
