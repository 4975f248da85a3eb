namespace Qzy.Cli.Tests;

public class ExampleTests
{
    [Theory]
    [InlineData("auto")]
    [InlineData("ic3")]
    [InlineData("search")]
    public void Examples_differ_and_meet_every_pattern(string engine)
    {
        var run = Run.Qzy("example", "^.{3}$", "[0-9]", "--not", "^0", "--not", "a", "--count", "12", "--json", "--engine", engine);
        var examples = run.Json.GetProperty("examples").EnumerateArray().Select(example => example.GetString()).ToList();

        Assert.Equal((0, "sat", 12), (run.ExitCode, run.Json.GetProperty("status").GetString(), examples.Distinct().Count()));
        Assert.All(examples, example => Assert.Matches("^(?!0)(?=.*[0-9])[^a\n]{3}$", example));
    }

    [Fact]
    public void Many_examples_stay_readable()
    {
        var lines = Run.Qzy("example", @"^\w+@\w+\.com$", "--count", "300").Lines;

        Assert.Equal(300, lines.Distinct().Count());
        Assert.All(lines, line => Assert.Matches(@"^""[a-zA-Z0-9]+@[a-zA-Z0-9]+\.com""$", line));
    }

    [Fact]
    public void A_small_language_is_listed_whole()
    {
        var run = Run.Qzy("example", @"^(|a|bc)\z", "--count", "10");

        Assert.Equal(["\"\"", "\"a\"", "\"bc\""], run.Lines.Order(StringComparer.Ordinal));
        Assert.Equal((0, "qzy: there are no more such strings\n"), (run.ExitCode, run.Error));
    }

    [Fact]
    public void With_no_example_it_exits_with_1()
    {
        Assert.Equal(new Run(1, "", "qzy: there is no such string\n"), Run.Qzy("example", "ab", "--not", "b"));
        Assert.Equal(
            new Run(1, """{"status":"unsat","examples":[],"reason":null}""" + "\n", ""), Run.Qzy("example", "ab", "--not", "b", "--json"));
    }

    [Fact]
    public void Control_characters_and_lone_surrogates_are_escaped_and_kept()
    {
        const string pattern = @"^\e\\""\uD800\z", literal = @"""\u001B\\\""\uD800""";

        Assert.Equal([literal], Run.Qzy("example", pattern).Lines);
        Assert.Equal(literal, Run.Qzy("example", pattern, "--json").Json.GetProperty("examples")[0].GetRawText());
    }

    [Theory]
    [InlineData(@"@\w+")]
    [InlineData(@"-?\d+")]
    [InlineData("[abc]")]
    [InlineData("/?")]
    [InlineData("/h")]
    [InlineData("--+")]
    [InlineData("true")]
    [InlineData("solve")]
    [InlineData("")]
    public void A_pattern_is_never_taken_for_command_line_syntax(string pattern)
    {
        Assert.Matches(pattern, Run.Qzy("example", "--json", pattern).Json.GetProperty("examples")[0].GetString());
        Assert.Equal(1, Run.Qzy("example", pattern, "--not", pattern).ExitCode);
    }

    [Fact]
    public void After_two_dashes_everything_is_a_pattern() => Assert.Equal(["\"--json\""], Run.Qzy("example", "--", "--json").Lines);
}
