using System.Text.Json;
using Qzy.Tests;

namespace Qzy.Cli.Tests;

public class CheckTests
{
    [Fact]
    public void The_manual_shows_what_it_prints()
    {
        var run = Run.Qzy("check", @"^(\d+,?)+$");
        var manual = Checkout.Read("docs/tool.md");
        Assert.Equal((1, ""), (run.ExitCode, run.Error));
        Assert.Contains($"$ qzy check '^(\\d+,?)+$'\n{run.Output}```", manual);
        Assert.Contains(Run.Qzy("check", "^a+$", "--json").Output, manual);
    }

    [Theory]
    [InlineData("^[a-z]+$", "linear", 1, "", 0)]
    [InlineData(@"(\s+)$", "polynomial", 2, "QZY2003", 0)]
    [InlineData(@"^(\d+)(\d+)(\d+)$", "polynomial", 3, "QZY2002", 0)]
    [InlineData("^(a+)+$", "exponential", null, "QZY2001", 1)]
    public void Json_has_the_growth_and_its_finding(string pattern, string growth, int? degree, string rule, int exitCode)
    {
        var run = Run.Qzy("check", pattern, "--json");
        var json = run.Json;
        Assert.Equal((exitCode, growth, degree), (run.ExitCode, Text(json, "growth"), json.GetProperty("degree").Deserialize<int?>()));

        var findings = json.GetProperty("findings").EnumerateArray().ToList();
        Assert.Equal(rule, string.Concat(findings.Select(finding => Text(finding, "rule"))));
        Assert.Equal(findings.Select(finding => Text(finding, "example")).SingleOrDefault(), Text(json, "slowInput"));
    }

    [Theory]
    [InlineData(@"^(\d+,?)+$", "groups")]
    [InlineData(@"(\s+)$", "first")]
    [InlineData(@"^_(?:__|[\s\S])+?_\b", "verdict")]
    public void A_repair_says_what_it_keeps_and_passes_the_check(string pattern, string keeps)
    {
        var repair = Run.Qzy("check", pattern, "--json").Json.GetProperty("repair");
        Assert.Equal(keeps, Text(repair, "keeps"));
        Assert.Equal(new Run(0, "linear\n", ""), Run.Qzy("check", Text(repair, "pattern")));
    }

    [Theory]
    [InlineData("^(?:x+x+)+y", "linear")]
    [InlineData("^(?:x+x+)+y --net-framework", "exponential")]
    [InlineData("^(a+)+$ --options ExplicitCapture", "linear")]
    [InlineData("^(a+)+$ --options NonBacktracking", "linear")]
    [InlineData("^(a+A)+$", "linear")]
    [InlineData("^(a+A)+$ -i", "exponential")]
    public void The_growth_depends_on_the_options_and_the_runtime(string arguments, string growth) =>
        Assert.Equal(growth, Run.Qzy(["check", .. arguments.Split(' ')]).Lines[0]);

    [Fact]
    public void The_faulty_part_is_marked_after_quotes()
    {
        var run = Run.Qzy("check", "\"x\"[A-z]+");
        Assert.Equal(1, run.ExitCode);
        Assert.StartsWith("warning QZY1004: ", run.Lines[1]);
        Assert.Equal(["  | \"x\"[A-z]+", "  |     ^^^"], run.Lines[2..]);
    }

    [Fact]
    public void Findings_in_a_pattern_of_several_lines_have_their_line_and_column()
    {
        const string Pattern = "^ (a+)+ # letters\n  [b|c] $";
        var findings = Run.Qzy("check", "-x", Pattern, "--json").Json.GetProperty("findings").EnumerateArray();
        Assert.Equal(
            [("QZY2001", 1, 3), ("QZY1004", 2, 3)],
            findings.Select(one => (Text(one, "rule"), one.GetProperty("line").GetInt32(), one.GetProperty("column").GetInt32())));
        Assert.Contains(@"  repair      ""^ (a+) # letters\n  [b|c] $""", Run.Qzy("check", "-x", Pattern).Lines);
    }

    [Fact]
    public void A_pattern_cannot_steer_the_terminal() =>
        Assert.DoesNotContain('\u001b', Run.On(Display.Monochrome, "check", "^(\u001b+)+\u001b\\[A-z$").Output);

    [Fact]
    public void A_pattern_that_is_too_deep_is_unknown()
    {
        var run = Run.Qzy("check", new string('(', 2000) + "a+" + string.Concat(Enumerable.Repeat(")+", 2000)));
        Assert.Equal((3, "unknown"), (run.ExitCode, run.Lines[0]));
        Assert.StartsWith("qzy: not decided: ", run.Error);
    }

    private static string Text(JsonElement json, string field) => json.GetProperty(field).GetString();
}
