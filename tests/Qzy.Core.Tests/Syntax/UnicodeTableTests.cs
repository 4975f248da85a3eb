using System.Globalization;
using Qzy.Syntax;
using static Qzy.Tests.Syntax.RuntimeOracle;

namespace Qzy.Tests.Syntax;

/// <summary>Every table, on all 65,536 code units.</summary>
public class UnicodeTableTests
{
    /// <summary>String methods take their casing from the machine's ICU, which may lack the pairs that Unicode 16 added.</summary>
    private static IEnumerable<char> Settled => AllCodeUnits.Except("\u019B\u0264\u1C89\u1C8A\uA7CB\uA7CC\uA7CD\uA7DA\uA7DB\uA7DC");

    [Theory]
    [InlineData(RegexOptions.None)]
    [InlineData(RegexOptions.IgnoreCase)]
    [InlineData(RegexOptions.ECMAScript)]
    [InlineData(RegexOptions.ECMAScript | RegexOptions.IgnoreCase)]
    public void Shorthands_hold_what_the_runtime_matches(RegexOptions options)
    {
        foreach (var shorthand in @". \d \D \s \S \w \W \p{Lu} \P{Lt} \p{L} \P{IsBasicLatin} \p{IsLatinExtended-A} \p{_xmlW}".Split(' '))
        {
            AssertSameSet(shorthand, options);
            AssertSameSet($"[{shorthand}]", options);
        }
    }

    [Fact]
    public void Categories_are_those_of_char()
    {
        var categories = AllCodeUnits.ToLookup(char.GetUnicodeCategory);
        foreach (var category in Enum.GetValues<UnicodeCategory>())
            Assert.Equal(categories[category].Select(character => (int)character), CharClasses.Category(category).Members());
        Assert.Equal(SetOf(char.IsWhiteSpace), CharClasses.Space);
        Assert.Equal(SetOf(char.IsDigit), CharClasses.Digit);
    }

    [Fact]
    public void Groups_of_categories_and_blocks_hold_what_the_runtime_matches()
    {
        var blocks = (string[][])typeof(Regex).Assembly.GetType("System.Text.RegularExpressions.RegexCharClass")!
            .GetField("s_propTable", System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Static)!.GetValue(null)!;
        foreach (var name in blocks.Select(block => block[0]).Concat("C L M N P S Z".Split(' ')))
            AssertSameSet($@"\p{{{name}}}", RegexOptions.None);
    }

    [Fact]
    public void Boundaries_count_the_same_word_characters()
    {
        var (unicode, ecma) = (new Regex(@"\b"), new Regex(@"\b", RegexOptions.ECMAScript));
        Assert.Equal(SetOf(character => unicode.IsMatch([character])), CharClasses.BoundaryWord);
        Assert.Equal(SetOf(character => ecma.IsMatch([character])), CharClasses.EcmaBoundaryWord);
    }

    [Fact]
    public void IgnoreCase_equates_the_same_characters()
    {
        foreach (var character in AllCodeUnits)
        {
            var regex = new Regex($@"\u{(int)character:X4}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
            Assert.True(SetOf(regex).Equals(CaseFolding.Close(character, Casing.Invariant)), regex.ToString());
        }
    }

    [Theory]
    [InlineData("i", "Ii\u0130", "Ii", "i\u0130")]
    [InlineData("I", "Ii\u0130", "Ii", "I\u0131")]
    [InlineData("\u0130", "Ii\u0130", "\u0130", "i\u0130")]
    [InlineData("\u0131", "\u0131", "\u0131", "I\u0131")]
    public void The_letter_I_is_paired_by_culture(string letter, string english, string invariant, string turkish)
    {
        foreach (var (casing, partners) in Enum.GetValues<Casing>().Zip([english, invariant, turkish]))
        {
            Assert.Equal(CharSet.Of(partners), SetOf(Create(letter, RegexOptions.IgnoreCase, casing)!));
            Assert.Equal(CharSet.Of(partners), CaseFolding.Close(letter[0], casing));
        }
    }

    [Fact]
    public void Case_mappings_are_those_of_char()
    {
        Assert.DoesNotContain(Settled, character => CaseMapping.ToLowerInvariant(character) != char.ToLowerInvariant(character));
        Assert.DoesNotContain(Settled, character => CaseMapping.ToUpperInvariant(character) != char.ToUpperInvariant(character));
    }

    [Fact]
    public void OrdinalIgnoreCase_equates_the_same_characters()
    {
        var equals = AllCodeUnits.ToLookup(character => character.ToString(), StringComparer.OrdinalIgnoreCase);
        bool Differs(char character) =>
            !CharSet.Of(string.Concat(equals[character.ToString()])).Equals(CaseMapping.OrdinalIgnoreCaseEquivalents(character));
        Assert.DoesNotContain(Settled, Differs);
    }

    private static void AssertSameSet(string pattern, RegexOptions options) =>
        Assert.True(SetOf(Create(pattern, options)!).Equals(((CharacterNode)PatternParser.Parse(pattern, options).Root).Set), pattern);
}
