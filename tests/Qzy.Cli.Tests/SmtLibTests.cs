namespace Qzy.Cli.Tests;

public class SmtLibTests
{
    private const string Declarations = "(declare-const x String)(declare-fun y () String)(declare-const p Bool)(declare-const R RegLan)\n";

    /// <summary>Each formula is valid, so it is satisfiable and its negation is not.</summary>
    [Theory]
    [InlineData("""(= "a""b" (str.++ "a" (_ char #x22) "b"))""")]
    [InlineData("""(= "\u{41}\u0042\u{00043}" "ABC")""")]
    [InlineData("""(= 21 (str.len "\u{30000}\u{}\u12\n\u"))""")]
    [InlineData("""(= "é😀" "\u{e9}\u{1F600}")""")]
    [InlineData("""(distinct "\u{1F600}" "\uD83D\uDE00" "")""")]
    [InlineData("""(str.in_re "\u{2FFFF}" re.allchar)""")]
    [InlineData("""(not (str.in_re "ab" (re.* (str.to_re "a"))))""")]
    [InlineData("""(= re.none (re.range "b" "a") (re.range "ab" "c") (re.range "" "c") ((_ re.loop 2 1) re.all))""")]
    [InlineData("""(= (re.range (_ char #x0) "\u{2ffff}") re.allchar)""")]
    [InlineData("""(= ((_ re.^ 0) re.none) (str.to_re "") (re.opt re.none) (re.* re.none))""")]
    [InlineData("""(= ((_ re.loop 1 2) (str.to_re "ab")) (re.union (str.to_re "ab") (str.to_re "abab")))""")]
    [InlineData("""(= (re.+ re.allchar) (re.diff re.all (str.to_re "")) (re.comp (str.to_re "")))""")]
    [InlineData("""(= (re.diff (re.range "a" "c") (str.to_re "a") (str.to_re "b")) (str.to_re "c"))""")]
    [InlineData("""(= (re.* (re.inter (re.range "a" "c") (re.comp (re.range "b" "z")))) (re.* (str.to_re "a")))""")]
    [InlineData("""(distinct (re.++ (re.comp (str.to_re "a")) (str.to_re "b")) (re.++ re.all (str.to_re "b")))""")]
    [InlineData("""(=> (= x "ab") (= "b" y) (and (= (str.len x) 2) (< 0 (str.len y) 2)))""")]
    [InlineData("""(= (> (str.len x) 1) (>= (str.len x) 2) (str.in_re x (re.++ re.allchar re.allchar re.all)))""")]
    [InlineData("""(and (> (str.len x) (- 1)) (not (<= (str.len x) (- 3))) (= x x))""")]
    [InlineData("(= (xor p true true) (ite p true false) (or false p))")]
    [InlineData("""(let ((a "1") (b "2")) (let ((a b) (b a)) (= (str.++ a b) "21")))""")]
    [InlineData("""(and (let ((x "1")) (= x "1")) (= (= x "") (= 0 (str.len |x|))))""")]
    [InlineData("""(= (= "ab" (str.++ "a" x)) (= x "b"))""")]
    [InlineData("""(distinct (str.len (str.++ x y x y)) 7)""")]
    [InlineData("""(= (str.++ x (str.++ "a" "b") y) (str.++ (str.++ x "a") "" "b" y))""")]
    [InlineData("""(= (str.contains (str.++ x y) "a") (or (str.contains x "a") (str.contains y "a")))""")]
    [InlineData("""(=> (str.prefixof "ab" x) (str.suffixof "c" y) (str.contains (str.++ y x) "cab"))""")]
    [InlineData("""(= (str.prefixof x "abc") (or (= x "") (= x "a") (= x "ab") (= x "abc")))""")]
    [InlineData("""(= (str.suffixof x "abc") (or (= x "") (= x "c") (= x "bc") (= x "abc")))""")]
    [InlineData("""(= (and (str.contains "abcde" x) (= (str.len x) 3)) (or (= x "abc") (= x "bcd") (= x "cde")))""")]
    [InlineData("""(and (str.prefixof "" "") (str.suffixof "b" "ab") (not (str.contains "b" "ab")) (str.contains x x))""")]
    [InlineData("""(= (! (= x "a") :named n :hint (1 (2)) :flag) n)""")]
    [InlineData("""(not (and (str.in_re x ((_ re.^ 1000000) (str.to_re "a"))) (str.prefixof "b" x)))""")]
    public void Terms_have_their_standard_meaning(string formula)
    {
        Assert.Equal(new Run(0, "sat\n", ""), Run.Solve($"{Declarations}(assert {formula})(check-sat)"));
        Assert.Equal(new Run(0, "unsat\n", ""), Run.Solve($"{Declarations}(assert (not {formula}))(check-sat)"));
    }

    /// <summary>Each script leaves x just one value.</summary>
    [Theory]
    [InlineData("""(assert (= R (str.to_re "ab")))(assert (str.in_re x R))""")]
    [InlineData("""(assert (str.in_re x R))(assert (= (str.to_re "ab") R))""")]
    [InlineData("""(declare-const S RegLan)(assert (and (str.in_re x R) (= R (re.++ S (str.to_re "b"))) (= S (str.to_re "a"))))""")]
    [InlineData("""(define-fun ok () Bool (str.in_re x R))(assert ok)(assert (let ((t "ab")) (= R (str.to_re t))))""")]
    [InlineData("""(define-fun n () Int 2)(define-fun w () String "ab")(assert (and (= x w) (= (str.len x) n)))""")]
    [InlineData("""(define-fun is ((s String) (t String)) Bool (str.in_re s (str.to_re (str.++ t "b"))))(assert (is x "a"))""")]
    [InlineData("""(define-fun is ((t String)) Bool (= x t))(assert (let ((x "no") (t "no")) (is "ab")))""")]
    [InlineData("""(define-fun id ((r RegLan)) RegLan r)(assert (str.in_re x (id (id (str.to_re "ab")))))""")]
    [InlineData("""(set-info :source |a ) "b|)(set-option :x (1 ")"))(set-logic ALL)(assert (= x "ab"))""")]
    [InlineData("""(define-const w String (str.++ y "b"))(assert (= x w))(assert (= y "a"))""")]
    [InlineData("""(assert (= (str.++ x x) y))(assert (= y "abab"))""")]
    [InlineData("""(assert (or p (! (str.in_re x R) :named n)))(assert n)(assert (! (= R (str.to_re "ab")) :named d))""")]
    public void Definitions_hold_wherever_they_stand(string commands) =>
        Assert.Equal(["sat", "unsat"], Run.Solve($"""{Declarations}{commands}(check-sat)(assert (distinct x "ab"))(check-sat)""").Lines);

    [Fact]
    public void A_second_equality_on_a_RegLan_constant_is_a_question() => Assert.Equal(
        ["sat", "unsat"],
        Run.Solve(
            Declarations + "(assert (= R re.all))(assert (= R (re.* re.allchar)))(check-sat)(assert (= R re.none))(check-sat)").Lines);

    [Fact]
    public void A_model_is_valid_SMT_LIB() => Assert.Equal(
        """
        sat
        (
          (define-fun |a b| () String "\u{5c}u{41}""\u{a}\u{1f600}")
          (define-fun p () Bool true)
        )

        """,
        Run.Solve("""
            (declare-const |a b| String)(declare-const p Bool)
            (assert (and p (= |a b| "\u{5c}u{41}""\u{a}\u{1f600}")))(check-sat)(get-model)(exit) not read
            """).Output);

    [Theory]
    [InlineData("(assert (= x z))", 14, "'z' is not declared")]
    [InlineData("(assert (= x (str.at x 0)))", 15, "'str.at' is not a supported or defined function")]
    [InlineData("(reset)", 2, "'reset' is not a supported command")]
    [InlineData("(assert (str.prefixof x y))", 25, "one of the two strings must be a literal")]
    [InlineData("""(assert (str.in_re y (str.to_re (str.++ "a" x))))""", 33, "only a literal is supported here")]
    [InlineData("(assert (= x (str.++ y p)))", 24, "expected a term of sort String")]
    [InlineData("(push 1)(pop 2)", 9, "cannot pop 2 of 1 levels")]
    [InlineData("(push x)", 7, "expected a whole number")]
    [InlineData("(push)(declare-const z Bool)(pop)(assert z)", 42, "'z' is not declared")]
    [InlineData("(get-value (x))", 1, "after a (check-sat)")]
    [InlineData("(get-value ())", 13, "expected a term")]
    [InlineData("(echo x)", 7, "expected a string")]
    [InlineData("(define-const n Int p)", 21, "expected a term of sort Int")]
    [InlineData("(assert (! p))", 13, "expected an attribute")]
    [InlineData("(assert (! p :named x))", 21, "'x' is already declared")]
    [InlineData("(define-const q Bool (! p :named q))", 25, "'q' is already declared")]
    [InlineData("(define-fun f ((b Bool)) Bool (! b :named n))(assert (f p))", 36, "cannot be named inside a function")]
    [InlineData("(assert (< (str.len x) (str.len y)))", 12, "can only be compared with a number")]
    [InlineData("(assert (< (str.len x) 2147483647))", 24, "above the limit")]
    [InlineData("(assert (< (str.len x) 1.5))", 24, "expected a whole number")]
    [InlineData("(assert (str.in_re x x))", 22, "expected a term of sort RegLan, but this one is String")]
    [InlineData("(assert x)", 9, "expected a term of sort Bool")]
    [InlineData("(assert (not p p))", 9, "'not' takes 1 argument, not 2")]
    [InlineData("(assert (and p (and)))", 16, "takes at least 1 argument")]
    [InlineData("(assert (str.in_re x (re.loop re.all 1 2)))", 23, "(_ re.loop min max)")]
    [InlineData("(assert (= x (_ char #x30000)))", 22, "a code point")]
    [InlineData("(assert (str.in_re x R))", 22, "'R' is not defined")]
    [InlineData("(assert (or p (= R re.all)))", 18, "'R' is not defined")]
    [InlineData("(assert (= R (re.* R)))", 12, "'R' is not defined")]
    [InlineData("(define-fun f ((b Bool)) Bool (f b))(assert (f p))", 31, "in terms of itself")]
    [InlineData("(declare-const x Bool)", 16, "'x' is already declared")]
    [InlineData("(declare-const n Int)", 18, "an Int variable is not supported")]
    [InlineData("(declare-fun f (String) Bool)", 17, "with arguments is not supported")]
    [InlineData("(assert (= x \"a))", 14, "this string is never closed")]
    [InlineData("(set-info (", 1, "never closed")]
    [InlineData("(get-model)", 1, "after a (check-sat)")]
    [InlineData("\u001b[2J", 1, @"found '\u001B[2J'")]
    public void Anything_else_is_an_error_with_line_column_and_cause(string commands, int column, string cause)
    {
        var run = Run.Solve($"{Declarations}{commands}(check-sat)");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.StartsWith($"<stdin>:2:{column}: error: ", run.Error, StringComparison.Ordinal);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_truncation_of_a_script_is_an_error()
    {
        const string script = """
            (declare-const x String)(define-fun f ((|s| String)) RegLan ((_ re.loop 1 2) (str.to_re s)))
            (push 1)(assert (let ((a (_ char #x41)) (b "\u{42}")) (! (str.in_re x (f (str.++ a b))) :named n :k (v))))(check-sat)
            """;

        Assert.Equal(["sat"], Run.Solve(script).Lines);
        Assert.All(
            Enumerable.Range(0, script.Length), length => Assert.Matches(@"^<stdin>:\d+:\d+: error: ", Run.Solve(script[..length]).Error));
    }

    [Theory]
    [InlineData("(not ", "true", ")")]
    [InlineData("(let ((p (not p))) ", "p", ")")]
    [InlineData("(and (or ", "p", "))")]
    public void Deep_formulas_need_no_stack(string open, string inside, string close) =>
        Assert.Equal(["sat"], OnSmallStack($"(assert {Nest(open, inside, close)})").Lines);

    [Fact]
    public void A_long_chain_of_concatenations_is_one_list() => Assert.Equal(
        ["sat"], OnSmallStack($"(assert (str.in_re x {Nest("(re.++ re.allchar ", "re.all", ")")}))").Lines);

    [Fact]
    public void A_regular_expression_that_is_too_deep_is_unknown()
    {
        var run = OnSmallStack($"""(assert (str.in_re x {Nest("(re.+ (re.++ (str.to_re \"a\") ", "re.allchar", "))")}))""");

        Assert.Equal((3, "unknown\n"), (run.ExitCode, run.Output));
        Assert.Contains("nested", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Exponential_expansion_is_refused()
    {
        var doubling = string.Concat(Enumerable.Range(1, 60).Select(i => $"(define-fun s{i} () String (str.++ s{i - 1} s{i - 1}))"));

        Assert.Contains(
            "expands to more", Run.Solve($"""(define-fun s0 () String "a"){doubling}(check-sat)""").Error, StringComparison.Ordinal);
    }

    private static string Nest(string open, string inside, string close) =>
        string.Concat([.. Enumerable.Repeat(open, 20_000), inside, .. Enumerable.Repeat(close, 20_000)]);

    private static Run OnSmallStack(string commands)
    {
        Run run = null;
        var thread = new Thread(() => run = Run.Solve($"{Declarations}{commands}(check-sat)"), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();
        return run;
    }
}
