using Qzy.Syntax;

namespace Qzy.Z3.Tests;

public class StringTheoryTests
{
    private static readonly string[] Texts = ["", "a", "b", "\n", "ab", "ba", "a\n", "\na", "a b", "aab", "abb", "ab\n", "a\nb", "b-ab"];

    private readonly StringVariable x = new("x");

    [Z3Theory]
    [InlineData("^ab?$")]
    [InlineData(@"(?m)^b$|^a\z")]
    [InlineData(@"\ba*\Bb\b")]
    [InlineData("^(?=.*b)(?!.*(?=b$))a.*")]
    [InlineData("(?<=aa|b-)a?b")]
    [InlineData("(?<!aa)b$")]
    [InlineData(@"^(?:\b\w+\W?){1,2}$")]
    public void Anchors_and_lookarounds_mean_what_they_mean_to_Regex(string pattern)
    {
        var expected = Texts.Where(text => Regex.IsMatch(text, pattern));
        Assert.Equal(expected, Texts.Where(text => Decide(x.Matches(pattern) & x.IsEqualTo(text)).Status switch
        {
            Status.Unknown => throw new InvalidOperationException(Decide(x.Matches(pattern)).Reason),
            var status => status == Status.Satisfiable,
        }));
    }

    [Z3Theory]
    [InlineData("^(?:(?!ab).)*$", "an anchor or lookaround inside an unbounded repetition")]
    [InlineData("(?:a(?<=ba)|c)d", "a lookbehind of several characters")]
    [InlineData(@"^(\w+)-\1$", "backreference")]
    public void What_SMT_LIB_cannot_say_is_unknown_with_the_cause(string pattern, string cause)
    {
        var (status, reason) = Decide(x.Matches(pattern));

        Assert.Equal(Status.Unknown, status);
        Assert.Contains(cause, reason, StringComparison.Ordinal);
    }

    [Z3Fact]
    public void A_bound_still_gives_a_proof() =>
        Assert.Equal(Status.Unsatisfiable, Decide(x.Matches(@"^(\w+)-\1$") & !x.Contains("-")).Status);

    [Z3Fact]
    public void Tests_that_contradict_each_other_at_every_length_give_a_proof() =>
        Assert.Equal(Status.Unsatisfiable, Decide(!x.Contains("-") & x.HasMinLength(1) & x.Matches(@"^\w+-\w+$")).Status);

    [Z3Fact]
    public void A_refused_bound_gives_no_false_proof() =>
        Assert.Equal(Status.Unknown, Decide(x.IsEqualTo("ab-ba") & !x.Matches(@"^(\w+)-\1$")).Status);

    [Z3Fact]
    public void A_string_holds_nothing_but_code_units() =>
        Assert.Equal(Status.Unsatisfiable, Decide(x.HasLength(1) & !x.Matches(@"[\s\S]")).Status);

    [Z3Fact]
    public void The_resource_limit_ends_a_hard_problem()
    {
        using var session = new Z3Session(resourceLimit: 100);

        var (status, _) = StringTheory.Decide(session, x.Matches("^[01]*11[01]{30}$") & !x.Matches("^[01]*1[01]{31}$"), Casing.NonTurkish);

        Assert.Equal(Status.Unknown, status);
    }

    [Z3Fact]
    public void A_second_opinion_refutes_an_answer_to_another_question()
    {
        var (letters, digits) = (x.Matches("^[a-z]+$"), x.Matches("^[0-9]+$"));

        Assert.True(SecondOpinion.On(letters, Solver.Solve(letters), Casing.NonTurkish).Agrees);
        Assert.False(SecondOpinion.On(digits, Solver.Solve(letters), Casing.NonTurkish).Agrees);
        Assert.False(SecondOpinion.On(digits, Solver.Solve(letters & digits), Casing.NonTurkish).Agrees);
    }

    [Z3Fact]
    public void A_second_opinion_falls_back_on_the_invariant()
    {
        var constraint = x.Matches("^(?:(?!ab).)*$") & x.Contains("ab");

        Assert.Equal(new Opinion(true, "IC3's invariant holds"), SecondOpinion.On(constraint, Solver.Solve(constraint), Casing.NonTurkish));
    }

    private static (Status Status, string? Reason) Decide(Constraint constraint)
    {
        using var session = new Z3Session();
        return StringTheory.Decide(session, constraint, Casing.NonTurkish);
    }
}
