using Qzy.Automata;
using Qzy.Tests.Support;

namespace Qzy.Tests;

/// <summary>The index of many languages, against asking each language by itself.</summary>
public class LanguageIndexTests
{
    private const int Patterns = 80;

    public static TheoryData<int> Seeds => Fuzz.Seeds(4);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_names_every_language_that_holds_a_string_and_no_other_exact_one(int seed)
    {
        var (index, regexes) = RandomIndex(seed);
        var languages = regexes.ConvertAll(regex => Pattern.Parse(regex.ToString(), regex.Options).Search);
        foreach (var text in RandomPatterns.StringsUpTo(4))
        {
            var named = Named(index.Read(text));
            for (var i = 0; i < Patterns; i++)
            {
                var holds = languages[i].Contains(text);
                var isRight = named.Contains(i) ? holds == true || !index.IsExact(i) : holds != true;
                if (!isRight)
                    Assert.Fail($"'{regexes[i]}' with {regexes[i].Options} gives {holds} on '{text}', and the index disagrees.");
            }
        }
        Assert.InRange(Enumerable.Range(0, Patterns).Count(index.IsExact), Patterns / 4, Patterns - 1);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_scan_that_is_continued_names_the_same_as_a_new_one(int seed)
    {
        var (index, _) = RandomIndex(seed);
        foreach (var text in RandomPatterns.StringsUpTo(4))
        {
            var start = index.Read(text[..(text.Length / 2)]);
            Assert.True(index.CanContinue(start, text));
            Assert.Equal(Named(index.Read(text)).Order(), Named(index.Read(text, start)).Union(start.Lasting).Order());
        }
    }

    [Fact]
    public void A_scan_is_not_continued_once_a_language_is_added()
    {
        var index = new LanguageIndex(new Budget(long.MaxValue));
        var start = index.Read("a");
        Assert.False(index.CanContinue(start, "ba"));
        index.Add(Pattern.Parse("a", default).Search);
        Assert.False(index.CanContinue(start, "ab"));
    }

    [Theory]
    [InlineData("(?:#b)+c", 15)]
    [InlineData("(?:ab)?(?:cd)?(?:x|#)", 12)]
    [InlineData("(?:#){10}", 8)]
    [InlineData("(?:a#b)*", 200)]
    public void Nesting_does_not_multiply_the_work(string level, int depth)
    {
        var body = Enumerable.Repeat(level, depth).Aggregate("a", (inner, outer) => outer.Replace("#", inner, StringComparison.Ordinal));
        var budget = new Budget(long.MaxValue);

        new LanguageIndex(budget).Add(Pattern.Parse($@"\A{body}\z", default).Search);

        Assert.InRange(budget.Spent, 0, 50_000);
    }

    private static HashSet<int> Named(Scan scan) => [.. scan.Lasting, .. scan.AtEnd];

    private static (LanguageIndex Index, List<Regex> Regexes) RandomIndex(int seed)
    {
        var patterns = new RandomPatterns(new Random(seed), beyondRegular: seed % 4 == 0);
        var regexes = Enumerable.Range(0, Patterns).Select(_ => patterns.Next()).ToList();
        var index = new LanguageIndex(new Budget(long.MaxValue));
        regexes.ForEach(regex => index.Add(Pattern.Parse(regex.ToString(), regex.Options).Search));
        return (index, regexes);
    }
}
