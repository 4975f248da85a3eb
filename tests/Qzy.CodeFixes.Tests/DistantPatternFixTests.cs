using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>A literal that is far from its regex is mended in bulk only if all its uses are known.</summary>
public class DistantPatternFixTests
{
    private const string Helper = """static bool Has(string s, string p) => Regex.IsMatch(s, p); bool other = Has("", "a");""";

    [Fact]
    public Task A_literal_that_only_goes_to_a_regex_is_mended() =>
        FixAllAsync("QZY1004", Members($"""{Helper} bool M(string s) => Has(s, "[«A-z→A-Za-z»]");"""));

    [Theory]
    [InlineData("""void M(string s) { var p = "[«A-z→A-Za-z»]"; Console.Write(p); Has(s, p); }""")]
    [InlineData("""bool M(string s, int n) => Has(s, string.Format("a{{{0}}}[«A-z→A-Za-z»]", n));""")]
    public Task One_that_may_serve_for_more_is_left_to_the_user(string members) => OnePlaceAsync("QZY1004", Members($"{Helper} {members}"));
}
