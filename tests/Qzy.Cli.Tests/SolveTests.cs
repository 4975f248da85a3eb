using System.Text;
using Qzy.Cli.Smt;
using Qzy.Tests.Support;

namespace Qzy.Cli.Tests;

public class SolveTests
{
    [DataFact]
    public void Every_public_benchmark_gets_the_answer_that_its_folder_names()
    {
        var files = Directory.GetFiles(Path.Combine(DataFactAttribute.Folder, "smt"), "*.smt2", SearchOption.AllDirectories);

        var run = Run.Qzy(["solve", .. files]);

        Assert.NotEmpty(files);
        Assert.Equal(files.Select(file => $"{file}: {Directory.GetParent(file).Name}"), run.Lines);
        Assert.Equal(0, run.ExitCode);
    }

    [Fact]
    public void After_a_bad_file_the_others_still_run()
    {
        using var folder = new ScratchFolder();
        var (yes, bad, no) =
            (folder.Write("a", "(check-sat)"), folder.Write("b", "\n (reset)"), folder.Write("c", "(assert false)(check-sat)"));

        Assert.Equal(
            new Run(2, $"{yes}: sat\n{no}: unsat\n", $"{bad}:2:3: error: 'reset' is not a supported command\n"),
            Run.Qzy("solve", yes, bad, no));
    }

    [Fact]
    public void Asking_for_a_model_after_unsat_is_no_failure() => Assert.Equal(
        new Run(0, "unsat\n", "<stdin>: there is no model, since the answer is not sat\n"),
        Run.Solve("(assert false)(check-sat)(get-model)"));

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\n")]
    public void A_byte_order_mark_or_CRLF_changes_nothing(string encodingName, string newLine)
    {
        const string script = "; note\n(assert (= \"é\n\" \"\\u{e9}\\u{a}\"))\n(check-sat)\n  (reset)";
        var encoding = Encoding.GetEncoding(encodingName);

        var run = Run.WithInput([.. encoding.Preamble, .. encoding.GetBytes(script.ReplaceLineEndings(newLine))], "solve");

        Assert.Equal(new Run(2, "sat\n", "<stdin>:5:4: error: 'reset' is not a supported command\n"), run);
    }

    [Fact]
    public void A_string_in_another_encoding_is_refused() => Assert.Contains(
        "not valid UTF-8",
        Run.WithInput(Encoding.Latin1.GetBytes("""(assert (= "é" "è"))(check-sat)"""), "solve").Error,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("", Status.Unknown)]
    [InlineData("(assert false)", Status.Unsatisfiable)]
    public void An_undecided_regex_equality_allows_a_proof_but_no_example(string more, Status expected)
    {
        var script = new Script($"(assert (= re.all re.allchar)){more}(check-sat)");
        var queries = 0;
        script.Next();

        var solution = script.Check(constraint => queries++ == 0 ? new Solution(Status.Unknown, null, "hard") : Solver.Solve(constraint));

        Assert.Equal(expected, solution.Status);
    }
}
