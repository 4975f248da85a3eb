using Qzy.Z3;
using Qzy.Z3.Tests;

namespace Qzy.Cli.Tests;

public class CommandLineTests
{
    [Theory]
    [InlineData("frobnicate", "must be scan, diff, check, compare, example or solve")]
    [InlineData("scan missing", "no file or folder 'missing'")]
    [InlineData("scan Qzy.Cli.dll", "no C# found")]
    [InlineData("scan --format xml", "text, json, sarif, github or markdown")]
    [InlineData("scan --format sarif --json", "either --json or --format")]
    [InlineData("scan --severity info", "suggestion, warning or error")]
    [InlineData("scan --exclude a/../b", "'a/../b' is not a glob")]
    [InlineData("diff", "needs BASE")]
    [InlineData("check", "needs a pattern")]
    [InlineData("check a b", "'b'")]
    [InlineData("check a(", "PATTERN: ")]
    [InlineData("check a --verify", "no option '--verify'")]
    [InlineData("check a --net-framework --options NonBacktracking", "does not have NonBacktracking")]
    [InlineData("compare a", "needs two patterns")]
    [InlineData("compare a b c", "'c'")]
    [InlineData("compare a b(", "NEW: ")]
    [InlineData("compare a b --jsno", "no option '--jsno'")]
    [InlineData("compare a b --options ECMAScript,Singleline", "ECMAScript")]
    [InlineData("compare a b --options Loud", "not 'Loud'")]
    [InlineData("example", "at least one pattern")]
    [InlineData("example a --cuont 3", "no option '--cuont'")]
    [InlineData("example a --not [b", "--not pattern 1: ")]
    [InlineData("example a --not", "--not")]
    [InlineData("example a --count 0", "--count must be a whole number from 1")]
    [InlineData("example a --engine 1", "auto, ic3 or search")]
    [InlineData("example a --timeout 1,5", "--timeout must be a number of seconds")]
    [InlineData("example a --aiger missing/folder/a.aig", "cannot write missing/folder/a.aig")]
    [InlineData("solve --aiger a.smt2", "ends in .aig")]
    [InlineData("solve --aiger a.aig a.smt2 b.smt2", "needs one script")]
    [InlineData("solve missing.smt2", "no such file")]
    [InlineData("solve .", "it is a folder")]
    [InlineData("solve", "name a file, or pipe a script in")]
    public void Bad_input_exits_with_2_and_one_line_that_names_the_cause(string line, string cause)
    {
        var run = Run.Qzy(line.Split(' '));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, Assert.Single(run.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--help", "Exit codes")]
    [InlineData("check --help", "qzy check <PATTERN>")]
    [InlineData("compare --help", "qzy compare <OLD> <NEW>")]
    [InlineData("diff --help", "qzy diff <BASE> [<PATH>]")]
    [InlineData("example -h", "--not <pattern>")]
    [InlineData("solve --help", "--engine <auto|ic3|search>")]
    public void Help_is_printed(string line, string part)
    {
        var run = Run.Qzy(line.Split(' '));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains(part, run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ic3", 1)]
    [InlineData("search", 0)]
    public void Stats_show_which_engine_ran(string engine, int settledByIc3) => Assert.Matches(
        $@"^qzy: queries 1, settled by IC3 {settledByIc3}, steps [1-9]\d*, time [\d.]+ ms\n\z",
        Run.Qzy("example", "^a+b", "--not", "^ab", "--stats", "--engine", engine).Error);

    [Fact]
    public void A_time_out_gives_unknown()
    {
        var run = Run.Qzy("example", "^(ab)*$", "--count", "10000", "--timeout", "0.02");

        Assert.Equal((3, "qzy: not decided: the time-out of 0.02 s was reached\n"), (run.ExitCode, run.Error));
    }

    [Fact]
    public void Progress_is_shown_on_a_long_run_and_erased_before_output()
    {
        using var screen = new StringWriter { NewLine = "\n" };
        using var shown = new ManualResetEventSlim();
        var terminal = new Terminal(null, screen, screen, showsProgress: true) { ProgressDelay = TimeSpan.Zero };

        terminal.WithProgress(Describe, () => shown.Wait(TimeSpan.FromMinutes(1)));
        terminal.Print("sat");

        Assert.Matches(@"^(\r\d+ s, working +)+\r +\rsat\n\z", screen.ToString());

        string Describe()
        {
            shown.Set();
            return "working";
        }
    }

    [Fact]
    public void Without_Z3_verify_says_in_one_sentence_how_to_get_it()
    {
        using var empty = new ScratchFolder();

        var run = Run.Apart(empty.PathOf(""), "example", "a", "--verify");

        Assert.Equal(new Run(2, "", $"qzy: error: {Z3Library.WhyUnavailable}\n"), run);
    }

    [Z3Fact]
    public void Verify_needs_no_library_path() => Assert.Equal(
        new Run(0, "equal\n", "qzy: Z3 agrees: its string theory finds no example either\n"),
        Run.Apart(Z3Library.Folder, "compare", "^a+$", "^aa*$", "--verify"));

    [Z3Fact]
    public void Verify_tells_a_checked_answer_from_one_that_Z3_cannot_check()
    {
        var beyond = Run.Qzy("example", @"^(\w+)-\1$", "--verify", "--json");

        Assert.True(Run.Qzy("compare", @"\bcat\b", "cat", "--verify", "--json").Json.GetProperty("verified").GetBoolean());
        Assert.False(beyond.Json.GetProperty("verified").GetBoolean());
        Assert.StartsWith("qzy: warning: Z3 could not check", beyond.Error, StringComparison.Ordinal);
    }
}
