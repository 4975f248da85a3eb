using System.Globalization;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>A culture skips some characters, and reads others as the letters that they stand for.</summary>
public class CultureSearchTests
{
    [Fact]
    public void A_culture_finds_text_where_an_ordinal_search_does_not() => Verify.Classes(
        """
        s.StartsWith("<?xml") && s[0] == '\uFEFF'
        s.EndsWith(".txt") && !s.EndsWith(".txt", StringComparison.Ordinal)
        s.StartsWith("e", StringComparison.Ordinal) && !s.StartsWith("e")
        s.Contains("pass", StringComparison.InvariantCultureIgnoreCase) && !s.Contains("pass", StringComparison.OrdinalIgnoreCase)
        s.StartsWith("ss", StringComparison.InvariantCultureIgnoreCase) && s.Length == 1
        s.StartsWith("1", StringComparison.InvariantCultureIgnoreCase) && !s.StartsWith("1")
        s.StartsWith("a") && s.IndexOf("a") > 0
        s.IndexOf("ab") == 2 && !s.Contains("ab")
        s.TrimStart().StartsWith(" ")
        """,
        test => $"int M(string s) => {test} ? 1 : 0;");

    [Fact]
    public void What_holds_in_every_reading_is_still_proved() => Verify.Classes(
        """
        s.StartsWith("http") ? 1 : {|QZY0003:s.StartsWith("https")|}
        s.EndsWith(".gz") ? 1 : {|QZY0003:s.EndsWith(".tar.gz")|}
        s.StartsWith("HTTP", StringComparison.InvariantCultureIgnoreCase) ? 1 : {|QZY0003:s.StartsWith("https")|}
        s.StartsWith("http") ? 1 : {|QZY0003:s.StartsWith("https", StringComparison.Ordinal)|}
        s.StartsWith("a") ? 1 : {|QZY0003:s == "ab"|}
        s.IndexOf("a") == 0 ? 1 : {|QZY0003:s.IndexOf("ab") == 0|}
        s.IndexOf("a") >= 0 ? 1 : {|QZY0003:s.IndexOf("ab") >= 0|}
        s.IndexOf("a") >= 0 ? 1 : {|QZY0003:s.IndexOf("ab") == 0|}
        s.IndexOf("a") >= 0 ? 1 : {|QZY0003:s == "cab"|}
        s.Contains("a", StringComparison.InvariantCultureIgnoreCase) ? 1 : {|QZY0003:s.IndexOf("A") >= 0|}
        s.Contains("a", StringComparison.InvariantCultureIgnoreCase) ? 1 : {|QZY0003:s.IndexOf("a:", StringComparison.InvariantCultureIgnoreCase) >= 0|}
        s.Contains('#') ? 1 : {|QZY0003:s.StartsWith("#")|}
        s.StartsWith("a") && {|QZY0001:s.StartsWith("b")|}
        s.StartsWith("abc") && {|QZY0001:s.Length < 3|}
        s.StartsWith("a", StringComparison.InvariantCultureIgnoreCase) && {|QZY0001:s.StartsWith("b", StringComparison.InvariantCultureIgnoreCase)|}
        {|QZY0001:s.ToLower().StartsWith("Get")|}
        """,
        test => $"int M(string s) => {test} ? 2 : 0;");

    [Fact]
    public void IndexOf_finds_only_whole_graphemes() => Verify.Classes(
        """
        s.IndexOf("ok") >= 0 ? 1 : s.StartsWith("ok")
        s.IndexOf(".txt") >= 0 ? 1 : s.EndsWith(".txt")
        s.IndexOf("a") >= 0 ? 1 : s.EndsWith("ab")
        s.IndexOf("bc") >= 0 ? 1 : s.IndexOf("abc") >= 0
        s.Contains("a", StringComparison.InvariantCultureIgnoreCase) ? 1 : s.Contains("ab", StringComparison.InvariantCultureIgnoreCase)
        s.IndexOf("a", StringComparison.InvariantCultureIgnoreCase) == 0 ? 1 : s.IndexOf("ab", StringComparison.InvariantCultureIgnoreCase) == 0
        s.IndexOf("a", StringComparison.InvariantCultureIgnoreCase) == 0 && s.IndexOf("ab", StringComparison.InvariantCultureIgnoreCase) == 0
        """,
        test => $"int M(string s) => {test} ? 2 : 0;");

    [Fact]
    public void Only_letters_and_digits_have_combining_forms_and_only_without_case()
    {
        var comparer = CultureInfo.InvariantCulture.CompareInfo;
        foreach (var options in new[] { CompareOptions.None, CompareOptions.IgnoreCase })
        {
            var parts = Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code)
                .Where(last => options == CompareOptions.None || !char.IsLetterOrDigit(last))
                .Select(last => $"x{last}");
            var joined = Enumerable.Range(0, char.MaxValue + 1).Select(code => $"x{(char)code}")
                .Where(text => comparer.IndexOf(text, "x", options) < 0);
            Assert.All(joined, text => Assert.DoesNotContain(parts, part => comparer.IndexOf(text, part, options) >= 0));
        }
    }

    [Fact]
    public void An_example_has_no_odd_character()
    {
        var finding = Verify.Members("""int M(string s) => s.StartsWith("http") ? 1 : {|QZY0003:s.StartsWith("https")|} ? 2 : 0;""").Single();
        Assert.Contains("such as \"https\"", finding.Message(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_call_is_not_blamed_for_a_string_that_only_might_get_through() => Verify.Statements("""
        return s.StartsWith("id:", StringComparison.InvariantCultureIgnoreCase) && Regex.IsMatch(s, @"\A.{3}[0-9]\z") ? int.Parse(s[3..]) : 0;
        """);

    [Theory]
    [InlineData("")]
    [InlineData("tr-TR")]
    [InlineData("de-DE")]
    public void The_bounds_hold_for_the_runtime_whatever_character_is_put_in(string culture)
    {
        var comparer = CultureInfo.GetCultureInfo(culture).CompareInfo;
        var random = new Random(culture.Sum(letter => letter));
        foreach (var search in Searches())
        {
            var (sure, maybe) = (search.SurelyFound(), search.MaybeFound());
            foreach (var text in Enumerable.Range(0, 300).Select(_ => Disguise(search.Part, random)))
            {
                var isFound = Finds(comparer, search, text);
                Assert.True(isFound ? maybe.Holds(text) : !sure.Holds(text), $"{search} in {Regex.Escape(text)} gives {isFound}.");
            }
        }
    }

    [Fact]
    public void Every_character_that_counts_as_an_ascii_one_is_within_the_bounds()
    {
        var comparer = CultureInfo.InvariantCulture.CompareInfo;
        var byKey = Enumerable.Range(0, char.MaxValue + 1).Select(code => $"{(char)code}").ToLookup(comparer.GetSortKey);
        foreach (var part in Enumerable.Range(' ', '~' - ' ' + 1).Select(code => $"{(char)code}"))
        {
            var maybe = new CultureSearch(part, Anchoring.Start, IgnoresCase: false).MaybeFound();
            Assert.All(byKey[comparer.GetSortKey(part)], standIn => Assert.True(maybe.Holds(standIn)));
        }
        Assert.All(["\r", "\n"], lineBreak => Assert.Equal([lineBreak], byKey[comparer.GetSortKey(lineBreak)]));
    }

    private static IEnumerable<CultureSearch> Searches() =>
        from part in new[] { "a", "ss", "K1", "<?x", "e-f " }
        from anchoring in new[] { Anchoring.Start, Anchoring.End, Anchoring.None }
        from ignoresCase in new[] { false, true }
        select new CultureSearch(part, anchoring, ignoresCase);

    private static bool Finds(CompareInfo comparer, CultureSearch search, string text)
    {
        var options = search.IgnoresCase ? CompareOptions.IgnoreCase : CompareOptions.None;
        return search.Anchoring switch
        {
            Anchoring.Start => comparer.IsPrefix(text, search.Part, options),
            Anchoring.End => comparer.IsSuffix(text, search.Part, options),
            _ => comparer.IndexOf(text, search.Part, options) >= 0,
        };
    }

    private static string Disguise(string text, Random random)
    {
        const string Telling = "\0\r\n\u00AD\uFEFF\u200D\u0301\u00DF\u212A\u0661\uFF41\u0600aS ";
        for (var edits = random.Next(3); edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            var character = random.Next(3) == 0 ? (char)random.Next(char.MaxValue) : Telling[random.Next(Telling.Length)];
            text = text.Remove(at, random.Next(Math.Min(2, text.Length - at) + 1)).Insert(at, $"{character}");
        }
        return text;
    }
}
