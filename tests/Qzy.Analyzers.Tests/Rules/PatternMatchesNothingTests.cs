using static Qzy.Analyzers.Tests.Harness.VerifyPattern;

namespace Qzy.Analyzers.Tests.Rules;

public class PatternMatchesNothingTests
{
    [Fact]
    public void An_anchor_that_was_meant_as_a_sign_is_marked_and_escaped()
    {
        var findings = Each(AsObject, """
            ^fee: {|QZY0004:$|}\d+$
            \d{|QZY0004:^|}2
            """);
        Assert.Equal([@"^fee: \$\d+$", @"\d\^2"], findings.Select(Fixed));
        Assert.Equal(
            @"This pattern matches nothing: '$' is an anchor for the end, not a dollar sign; with '\$' the pattern matches ""fee: $0""",
            findings[0].Message());
    }

    [Fact]
    public void Otherwise_the_assertion_to_blame_is_marked() => Assert.All(
        Each(AsObject, """
            ^(?=.*[a-z]){|QZY0004:(?=.*\d)|}[a-z]+$
            ^{|QZY0004:(?=.{5}$)|}\d{4}$
            ^{|QZY0004:\b|}@\w+
            {|QZY0004:(?>\d+)|}0
            x{|QZY0004:[a-[a]]|}
            foo{|QZY0004:(?!\d*)|}
            {|QZY0004:a\Ab\Ac|}
            """),
        finding => Assert.Null(Fixed(finding)));

    [Fact]
    public void Delimiters_copied_from_JavaScript_are_named() => Assert.Equal(
        [@"^\d+$", null],
        Each(AsObject, """
            {|QZY0004:/^\d+$/|}
            {|QZY0004:/^[a-z]+$/i|}
            """).Select(Fixed));

    [Fact]
    public void Patterns_that_match_something_or_fail_on_purpose_are_left_alone() => Each(AsObject, """
        a$\n
        (?m)a$\n^b
        ^(?=.*\d)(?=.*[A-Z]).{8,}$
        (?<=a)\Gb
        (?<o>\()+(?<-o>\))+(?(o)(?!))
        (?!)
        a^
        $a
        x^
        $.^
        \za
        (?:$x)
        \b\B
        (unclosed$a
        """);
}
