using static Qzy.Analyzers.Tests.Harness.VerifyPattern;

namespace Qzy.Analyzers.Tests.Rules;

public class AlternativeTests
{
    [Fact]
    public void An_alternative_that_its_surroundings_rule_out_is_dead()
    {
        var findings = Each(AsObject, """
            \d+(USD|{|QZY0007:$|}) each
            ^(?!root)({|QZY0007:root|}|guest)$
            \w+({|QZY0007:^|}|y|\s)x
            ^\b(a|{|QZY0007:#(b|c)|})
            (?=(\d|{|QZY0007:[a-f]|}))\d
            """);
        Assert.Equal([@"\d+(USD|\$) each", null, null, null, null], findings.Select(Fixed));
        Assert.Equal(
            @"This alternative never matches: it needs a string like ""root"", which the rest of the pattern rules out",
            findings[1].Message());
    }

    [Fact]
    public void Live_alternatives_are_left_alone() => Each(AsMatch, """
        (^|\s)a(\s|$)
        (a|$)\n
        (^a|b)+
        \b(#|a)\b
        (?<=a)(\G|x)b
        a(b|(?!))
        ^(?:in|int)$
        (a|ab)c
        (?:in|int){2}
        (a|(a))\2
        a|(?i)a
        \ba|a
        (?>ab|a)
        """);

    [Fact]
    public void In_an_attribute_an_earlier_alternative_can_take_every_value()
    {
        var findings = Each(AsAttribute, """
            \d{3}|{|QZY0007:\d{6}|}
            ^(Mr|{|QZY0007:Mrs|})
            (a|{|QZY0007:ab|})c?
            \d{3}|{|QZY0007:\d{3,4}|}
            \d{3}|[0-9a-z]{6}
            \d{6}|\d{3}
            ^(\d{3}|\d{6})$
            ^$|\d+
            (Mr|Mrs)\.
            """);
        Assert.Equal([@"\d{6}|\d{3}", "^(Mrs|Mr)", "(ab|a)c?", @"\d{3,4}|\d{3}"], findings.Select(Fixed));
        Assert.Equal(
            @"This alternative never accepts a value: '\d{3}' matches first and stops short, so RegularExpression refuses ""000000""",
            findings[0].Message());
        Assert.False(new System.ComponentModel.DataAnnotations.RegularExpressionAttribute(@"\d{3}|\d{6}").IsValid("000000"));
    }

    [Fact]
    public void Where_the_match_is_read_a_prefix_or_a_wider_alternative_before_it_kills_one() => Assert.Equal(
        ["<=|<", @"\.(?:jpeg|jpe)\s*", null],
        Each(AsMatch, """
            <|{|QZY0007:<=|}
            \.(?:jpe|{|QZY0007:jpeg|})\s*
            (?<name>[a-z]+)|{|QZY0007:(?<word>if)|}
            """).Select(Fixed));

    [Fact]
    public void An_alternative_that_earlier_ones_cover_is_redundant_under_any_use() => Assert.Equal(
        ["(GET|PUT) /", @"x(\w|-)y", "x([a-m]|[n-z])y", "(?i)^(yes|no)$", "^(?:[a-z]+)$", null],
        Each(AsMatch, """
            (GET|PUT|{|QZY0002:GET|}) /
            x(\w|{|QZY0002:\d|}|-)y
            x([a-m]|[n-z]|{|QZY0002:[k-p]|})y
            (?i)^(yes|no|{|QZY0002:YES|})$
            ^(?:{|QZY0002:cat|}|[a-z]+)$
            (?:(a)|{|QZY0002:(a)|})(b)
            (cat|[a-z]+)s
            error|err
            """).Select(Fixed));

    [Fact]
    public void In_a_test_later_and_shorter_alternatives_cover_too() => Each(AsTest, """
        {|QZY0002:error|}|err
        err|{|QZY0002:error|}
        {|QZY0002:^a\.tmp$|}|\.tmp\b|xyz+
        x({|QZY0002:cat|}|[a-z]+)s
        (?>ab|[a-z]+?)c
        ^(in|int)$
        """);

    [Fact]
    public void The_use_of_a_private_regex_is_read_from_its_type() => Verify.Members("""
        static readonly Regex Tested = new("{|QZY0002:warning|}|warn");
        static readonly Regex Read = new("warn|{|QZY0007:warning|}");
        public static readonly Regex Shared = new("warning|warn"), AlsoShared = new("warn|warning");
        static readonly Regex Resumed = new("(?<=a)b|a");
        static bool Rest(string s) => Resumed.IsMatch(s, 1);
        static object Leak() => (Shared.GetHashCode(), AlsoShared.GetHashCode());
        static bool M(string s) => Tested.IsMatch(s) ^ C.Read.Match(s).Length > 4 ^ Shared.IsMatch(s);
        """);
}
