namespace Qzy.Cli.Tests;

public class CompareTests
{
    [Theory]
    [InlineData("^(a|b)*$", "^[ab]*$", "equal", false, false, false)]
    [InlineData(@"^\d+\z", @"^\d+$", "wider", false, true, false)]
    [InlineData(@"^\d+$", "^[0-9]+$", "narrower", true, false, false)]
    [InlineData("^a", "b$", "overlapping", true, true, true)]
    [InlineData("^a", "^b", "disjoint", true, true, false)]
    [InlineData("a^", "b", "wider", false, true, false)]
    [InlineData(@"^(\w+)\1$", @"^(\w+)\1$", "equal", false, false, false)]
    public void It_names_the_relation_with_a_string_for_each_difference(
        string before, string after, string relation, bool onlyOld, bool onlyNew, bool both)
    {
        var run = Run.Qzy("compare", before, after, "--json");

        Assert.Equal((relation == "equal" ? 0 : 1, relation), (run.ExitCode, run.Json.GetProperty("relation").GetString()));
        Assert.Equal(onlyOld ? (true, false) : null, Verdicts("onlyOld"));
        Assert.Equal(onlyNew ? (false, true) : null, Verdicts("onlyNew"));
        Assert.Equal(both ? (true, true) : null, Verdicts("both"));

        (bool, bool)? Verdicts(string field) =>
            run.Json.GetProperty(field).GetString() is { } text ? (Regex.IsMatch(text, before), Regex.IsMatch(text, after)) : null;
    }

    [Fact]
    public void The_first_line_is_the_relation_and_strings_are_literals() => Assert.Equal(
        new Run(1, "overlapping\n  only OLD matches \"\\\"\"\n  only NEW matches \"\\n\"\n  both match \"a\"\n", ""),
        Run.Qzy("compare", "^[a\"]\\z", @"^[a\n]\z"));

    [Theory]
    [InlineData("a", "[aA]", "-i")]
    [InlineData("^a", @"(\A|\n)a", "--multiline")]
    [InlineData(".", @"[\s\S]", "-s")]
    [InlineData("a b", "ab", "-x")]
    [InlineData(@"\d", "[0-9]", "--options=ecmascript")]
    [InlineData("a.", @"A[\s\S]", "--options=RegexOptions.IgnoreCase | RegexOptions.Singleline")]
    [InlineData("a.", @"A[\s\S]", "--options=17")]
    public void Regex_options_apply_to_both_patterns(string before, string after, string option)
    {
        Assert.Equal(1, Run.Qzy("compare", before, after).ExitCode);
        Assert.Equal(new Run(0, "equal\n", ""), Run.Qzy("compare", option, before, after));
    }

    [Theory]
    [InlineData("a|ab", "ab|a", "\"ab\"", "the match is \"a\" at 0", "the match is \"ab\" at 0")]
    [InlineData("(?<x>a)+", "(?<x>a+)", "\"aa\"", "group 'x' is \"a\" at 1", "group 'x' is \"aa\" at 0")]
    [InlineData("a|(a)", "(a)|a", "\"a\"", "group 1 is unmatched", "group 1 is \"a\" at 0")]
    [InlineData("a", "(a)", "\"a\"", "group 1 is not in the pattern", "group 1 is \"a\" at 0")]
    [InlineData("(?<x>a)", "(?<y>a)", "\"a\"", "the name of group 1 is 'x'", "the name of group 1 is 'y'")]
    [InlineData(@"\n$", @"\n\z", @"""\n\n""", @"the match is ""\n"" at 0", @"the match is ""\n"" at 1")]
    public void With_matches_it_says_what_each_gives_where_they_differ(string before, string after, string text, string old, string now) =>
        Assert.Equal(
            new Run(1, $"equal\n  matches differ on {text}\n    with OLD, {old}\n    with NEW, {now}\n", ""),
            Run.Qzy("compare", before, after, "--matches"));

    [Theory]
    [InlineData(@"^(\d+,?)+$", @"^((?>\d+),?)+$", 0, "equal", null)]
    [InlineData("^((?>(?:a?)*))$", "^(a*)$", 0, "equal", null)]
    [InlineData("a|ab", "ab|a", 1, "equal", "ab")]
    [InlineData("ab", "a", 1, "wider", "a")]
    [InlineData(@"^(a+)\1$", "^(a+)$", 1, "wider", "a")]
    [InlineData("(?:a{2,4})+", "a{2,}", 3, "equal", null)]
    public void With_matches_the_JSON_has_the_string(string before, string after, int exitCode, string relation, string? text)
    {
        var run = Run.Qzy("compare", before, after, "--matches", "--json");

        Assert.Equal((exitCode, relation, text), (run.ExitCode, Field("relation"), Field("matchesDifferOn")));
        Assert.False(Run.Qzy("compare", before, after, "--json").Json.TryGetProperty("matchesDifferOn", out _));

        string? Field(string name) => run.Json.GetProperty(name).GetString();
    }

    [Fact]
    public void With_matches_a_time_out_leaves_the_answer_open()
    {
        var run = Run.Qzy("compare", "^(.{40})a+", "^(.{40})aa*", "--matches", "--timeout", "0.05");

        Assert.Equal(3, run.ExitCode);
        Assert.EndsWith("  matches and groups may differ\n", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void An_undecided_comparison_exits_with_3_and_gives_the_reason()
    {
        var run = Run.Qzy("compare", @"^(\w+)\1$", @"^(\w\w*)\1$");

        Assert.Equal((3, "unknown\n"), (run.ExitCode, run.Output));
        Assert.Contains("backreference", run.Error, StringComparison.Ordinal);
    }
}
