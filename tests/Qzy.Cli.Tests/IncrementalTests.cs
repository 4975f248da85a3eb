namespace Qzy.Cli.Tests;

public class IncrementalTests
{
    private const string Declarations = "(declare-const x String)(declare-const y String)(declare-const R RegLan)\n";

    [Theory]
    [InlineData("(push)(assert false)?(pop)?", "unsat sat")]
    [InlineData("(push 3)(assert false)(pop 0)?(pop 1)?(assert false)(push 0)(pop 2)?", "unsat sat sat")]
    [InlineData("(assert false)(push 2000000000)(push 2000000000)(pop 2000000000)?", "unsat")]
    [InlineData("(push)(define-const c Bool false)(pop)(define-const c Bool true)(assert c)?", "sat")]
    [InlineData("(push)(define-fun f ((b Bool)) Bool b)(pop)(declare-const f Bool)(assert f)?", "sat")]
    [InlineData("(push)(assert (! false :named n))(pop)(declare-const n Bool)(assert n)?", "sat")]
    [InlineData("""(push)(assert (= (str.++ x "a") "a"))?(pop)(assert (= (str.++ x "a") "b"))?""", "sat unsat")]
    [InlineData("(assert (str.in_re x R))(push)(assert (= R re.none))?(pop)(assert (= R re.all))?", "unsat sat")]
    [InlineData("(assert (str.in_re x R))(push)(assert (= R re.all))?(pop)(assert (= R re.none))?", "sat unsat")]
    [InlineData("(push)(assert (str.in_re x R))(pop)?", "sat")]
    [InlineData("(assert (= re.all re.allchar))(push)?(pop)?", "unsat unsat")]
    public void A_pop_takes_back_all_that_its_levels_did(string commands, string answers)
    {
        var run = Run.Solve(Declarations + commands.Replace("?", "(check-sat)", StringComparison.Ordinal));

        Assert.Equal((0, answers, ""), (run.ExitCode, string.Join(' ', run.Lines), run.Error));
    }

    [Fact]
    public void A_model_lists_only_what_is_declared_now() => Assert.Equal(
        ["sat", "(", "  (define-fun q () Bool false)", ")"],
        Run.Solve("(push)(declare-const p Bool)(pop)(declare-const q Bool)(check-sat)(get-model)").Lines);

    [Fact]
    public void Any_term_has_a_value_and_asking_for_it_changes_nothing() => Assert.Equal(
        """"
        "say ""hi"""
        sat
        ((x "a")
         (both "a-bb")
         (short false)
         ((str.len (str.++ |x| y)) 3)
         ((- 1) (- 1))
         ((= x y) false)
         ((str.prefixof x both) true)
         ((let ((same (= re.all (re.* re.allchar)))) same) true))
        ((y "bb"))
        sat

        """",
        Run.Solve(Declarations + """"
            (define-const both String (str.++ x "-" y))(define-const short Bool (str.in_re both ((_ re.loop 0 3) re.allchar)))
            (assert (= both "a-bb"))(echo "say ""hi""")(check-sat)
            (get-value (x both short (str.len ( str.++ |x| ; a comment
                y )) (- 1) (= x y) (str.prefixof x both) (let ((same (= re.all (re.* re.allchar)))) same)))
            (get-value (y))(check-sat)
            """").Output);

    [Theory]
    [InlineData("(assert false)(check-sat)(get-value (x))", 0, "there is no model, since the answer is not sat")]
    [InlineData("(check-sat)(get-value (z))", 2, "'z' is not declared")]
    [InlineData("(check-sat)(get-value (re.all))", 2, "has no value to print")]
    [InlineData("(check-sat)(get-value ((str.in_re x R)))", 2, "'R' is not defined")]
    [InlineData("(check-sat)(get-value (x", 2, "expected a term")]
    [InlineData("""(assert (= (str.++ x "a") (str.++ "a" x)))(check-sat)""", 3, "two different concatenations")]
    [InlineData("""(assert (= x (str.++ y x)))(check-sat)""", 3, "in terms of itself")]
    [InlineData("(assert (distinct x y))(check-sat)", 3, "is negated")]
    public void What_cannot_be_answered_has_a_reason(string commands, int exitCode, string reason)
    {
        var run = Run.Solve(Declarations + commands);

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(reason, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_echo_cannot_steer_the_terminal() =>
        Assert.Equal([@"""\u001B[2J""", "sat"], Run.Solve("(echo \"\u001b[2J\")(check-sat)").Lines);

    [Fact]
    public void Random_problems_on_levels_of_one_script_get_the_answers_of_the_library()
    {
        var problems = Enumerable.Range(0, 50 * Fuzz.Scale).Select(seed => new StraightLineProblem(seed)).ToList();

        var run = Run.Solve(string.Concat(problems.Select(problem => $"(push){problem.Script}(pop)")));

        var expected = problems.Select(problem => Solver.Solve(problem.Constraint).Status == Status.Satisfiable ? "sat" : "unsat");
        Assert.Equal(expected, run.Lines);
    }
}
