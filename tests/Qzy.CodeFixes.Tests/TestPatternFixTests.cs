using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>The fixes for findings on tests and calls that rewrite a pattern or a bound.</summary>
public class TestPatternFixTests
{
    [Theory]
    [InlineData("""int M(string s) => Regex.IsMatch(s, @"\A«\d→[0-9]»{1,4}\z") ? int.Parse(s) : 0;""")]
    [InlineData("""int M(string s) => Regex.IsMatch(s, "\\A«\\d→[0-9]»{1,4}\\z") ? int.Parse(s) : 0;""")]
    public Task Writes_ASCII_digits(string member) => FixAsync("QZY1001", Members(member));

    [Fact]
    public Task Fix_all_edits_a_pattern_that_two_members_share_once() => FixAllAsync("QZY1001", Members("""
        static readonly Regex Size = new(@"\A(«\d→[0-9]»{1,3})x(«\d→[0-9]»{1,3})\z");
        int Width(string s) => Size.Match(s) is { Success: true } m ? int.Parse(m.Groups[1].Value) : 0;
        int Area(string s) => Size.Match(s) is { Success: true } m ? int.Parse(m.Groups[1].Value) * int.Parse(m.Groups[2].Value) : 0;
        """));

    [Fact]
    public Task No_digits_are_offered_where_the_number_can_still_overflow() =>
        NoFixAsync("QZY1001", Members("""int M(string s) => Regex.IsMatch(s, @"\A\d+\z") ? int.Parse(s) : 0;"""));

    [Theory]
    [InlineData("""public bool IsCode(string s) => Regex.IsMatch(s, "^[A-Z]{2}«$→\\z»");""")]
    [InlineData("""
        [GeneratedRegex(@"^[A-Z]{2}«$→\z»")] private static partial Regex Code();
        public bool IsCode(string s) => Code().IsMatch(s);
        """)]
    public Task Refuses_the_trailing_newline(string member) => FixAsync("QZY1002", Members(member));

    [Fact]
    public async Task But_not_in_a_pattern_that_a_browser_also_runs() => Assert.Empty(await Editor
        .Open(
            Members("""public const string Code = "^[A-Z]{2}$"; public bool IsCode(string s) => Regex.IsMatch(s, Code);"""),
            Members("""const string Alias = Code; [RegularExpression(Alias)] string Country { get; set; }"""))
        .OffersAsync("QZY1002"));

    [Theory]
    [InlineData("bool M(string s) => s.Length <= «2→3» && Pin.IsMatch(s);")]
    [InlineData("bool M(string s) => s.Length < «3→4» && Pin.IsMatch(s);")]
    [InlineData("bool M(string s) => Pin.IsMatch(s) && s.Length > «5→3»;")]
    [InlineData("bool M(string s) => Pin.IsMatch(s) && s.Length >= «6→4»;")]
    [InlineData("void M(string s) { if (!Pin.IsMatch(s) || s.Length != «6→4») throw new FormatException(); }")]
    public Task Sets_the_length_that_a_method_asks_for(string member) =>
        FixAsync("QZY0006", Members("""static readonly Regex Pin = new(@"\A[0-9]{3,4}\z");""" + member));

    [Fact]
    public Task Anchors_a_test_that_everything_passes() =>
        FixAsync("QZY0005", Members("""int M(string s) => Regex.IsMatch(s, @"«→\A»[0-9]*(kg)?«→\z»") ? 1 : 0;"""));
}
