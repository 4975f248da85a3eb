namespace Qzy.Cli.Tests;

public class ModelTests
{
    private const string Checked = """(declare-const x String)(assert (or (= x "a") (= x "b")))(check-sat)""";

    [Theory]
    [InlineData("(assert false)")]
    [InlineData("""(assert (distinct x "a"))""")]
    [InlineData("(declare-const y String)")]
    [InlineData("(declare-fun p () Bool)")]
    [InlineData("(define-fun n () Int 1)")]
    [InlineData("(declare-const R RegLan)(assert (str.in_re x R))")]
    [InlineData("(assert false)(set-info :status unsat)")]
    [InlineData("(push 1)")]
    [InlineData("(push 1)(pop 1)")]
    public void After_a_change_there_is_no_model(string change) => Assert.Equal(
        new Run(0, "sat\n", "<stdin>: there is no model, since the script has changed after the last (check-sat)\n"),
        Run.Solve($"{Checked}{change}(get-model)"));

    [Theory]
    [InlineData("(reset)")]
    [InlineData("(reset-assertions)")]
    public void A_command_that_is_not_supported_ends_the_script_before_any_model(string command)
    {
        var run = Run.Solve($"{Checked}{command}(get-model)");

        Assert.Equal((2, "sat\n"), (run.ExitCode, run.Output));
    }

    [Fact]
    public void The_next_check_gives_a_model_that_lasts_while_nothing_changes()
    {
        const string Model = "(\n  (define-fun x () String \"b\")\n)\n";

        var run = Run.Solve($"""{Checked}(assert (distinct x "a"))(check-sat)(get-model)(set-info :status sat)(get-model)""");

        Assert.Equal(new Run(0, $"sat\nsat\n{Model}{Model}", ""), run);
    }

    [Theory]
    [InlineData("|let|", "|let|")]
    [InlineData("|_|", "|_|")]
    [InlineData("|!|", "|!|")]
    [InlineData("|as|", "|as|")]
    [InlineData("|STRING|", "|STRING|")]
    [InlineData("|assert|", "|assert|")]
    [InlineData("|check-sat|", "|check-sat|")]
    [InlineData("||", "||")]
    [InlineData("|1a|", "|1a|")]
    [InlineData("|-1|", "|-1|")]
    [InlineData("|:key|", "|:key|")]
    [InlineData("|a;b|", "|a;b|")]
    [InlineData("|é|", "|é|")]
    [InlineData("|letter|", "letter")]
    [InlineData("Let", "Let")]
    [InlineData("a-1.b", "a-1.b")]
    public void A_name_is_printed_with_bars_if_it_needs_them(string declared, string printed) => Assert.Equal(
        ["sat", "(", $"  (define-fun {printed} () Bool true)", ")"],
        Run.Solve($"(declare-const {declared} Bool)(assert {declared})(check-sat)(get-model)").Lines);

    [Theory]
    [InlineData("|let|")]
    [InlineData("|_|")]
    public void Between_bars_a_reserved_word_can_name_a_function(string name) => Assert.Equal(
        new Run(0, "unsat\n", ""), Run.Solve($"(define-fun {name} ((p Bool)) Bool (not p))(assert ({name} true))(check-sat)"));
}
