using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

public class SwitchGreedTests
{
    [Theory]
    [InlineData(@"id=(\d+«?»)", "Make the loop greedy")]
    [InlineData(@"\A(0*«?»)\d+\z", "Make the loop greedy")]
    [InlineData(@"\A.+«→?»(-\d+)?\z", "Make the loop before the group lazy")]
    public async Task Switches_one_loop_and_never_in_bulk(string pattern, string title)
    {
        Assert.Equal(title, await FixAsync("QZY0009", Reading(pattern)));
        await NotInBulkAsync("QZY0009", Before(Reading(pattern)));
    }

    [Theory]
    [InlineData(@"\w+(\d+)?")]
    [InlineData(@"(.+?)\.?")]
    [InlineData(@"(\w*)+")]
    public Task Offers_nothing_where_the_other_order_is_no_better(string pattern) => NoFixAsync("QZY0009", Reading(pattern));

    [Fact]
    public Task Leaves_a_text_alone_that_is_also_part_of_another_pattern() => NoFixAsync("QZY0009", Members("""
        const string Tag = "<.+?";
        string M(string s) => Regex.Match(s, Tag).Value + Regex.Match(s, Tag + ">").Value;
        """));

    private static string Reading(string pattern) => Members($"""string M(string s) => Regex.Match(s, @"{pattern}").Groups[1].Value;""");
}
