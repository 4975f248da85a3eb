using static Qzy.Analyzers.Tests.Harness.VerifyPattern;

namespace Qzy.Analyzers.Tests.Rules;

public class MisleadingPatternTests
{
    [Fact]
    public void Anchors_outside_ungrouped_alternatives_are_reported()
    {
        var findings = Each(AsTest, """
            {|QZY1003:^on|off$|}
            {|QZY1003:\A\d{4}|[A-Z]\d{3}|none\z|}
            {|QZY1003:\.gif|\.png$|}
            {|QZY1003:^GET|HEAD|}
            ({|QZY1003:^-h|--help$|})
            """);
        Assert.Equal(
            ["^(?:on|off)$", @"\A(?:\d{4}|[A-Z]\d{3}|none)\z", @"(?:\.gif|\.png)$", "^(?:GET|HEAD)", "(^(?:-h|--help)$)"],
            findings.Select(Fixed));
        Assert.Equal(
            @"'^' binds only to the first alternative and '$' only to the last, so ""ona"" matches; put the alternatives in a group",
            findings[0].Message());
    }

    [Fact]
    public void Either_end_on_purpose_is_left_alone()
    {
        Each(AsTest, """
            ^\s|\s$
            ^\.|\.\.|\.$
            ^0|0$
            ^tmp_|\.bak$
            ^\d|[^a-z]$
            ^\d|[^\w]
            ^a$|^b$
            ^$|\d{3}$
            ^SELECT\s|\sFROM\s
            """);
        Each(AsReplace, "^the|ing$");
        Each(AsAttribute, "^on|off$");
        Each(AsMatch, "(?<affix>^re|ing$)");
    }

    [Fact]
    public void A_range_that_is_not_what_it_seems_is_reported() => Assert.Equal(
        ["[A-Za-z]", "[^a-fA-F0-9]", "[0-9A-Fa-f]", "[a-zA-Z]", @"[a-z.\-_]", @"[a-z+\-.]", @"[(\)\-+]", "[0-9]"],
        Each(AsObject, """
            [{|QZY1004:A-z|}]
            [^a-f{|QZY1004:A-f|}0-9]
            [{|QZY1004:0-f|}]
            [{|QZY1004:a-a|}A-Z]
            [a-z{|QZY1004:.-_|}]
            [a-z{|QZY1004:+-.|}]
            [({|QZY1004:\)-+|}]
            [{|QZY1004:0 - 9|}]
            """).Select(Fixed));

    [Fact]
    public void Separators_in_a_class_are_reported() => Assert.Equal(
        ["[xyz]", "[^a-zA-Z]", @"[+\-*]", "(?:px|em)", "[135]", "[Yy]", null],
        Each(AsObject, """
            {|QZY1004:[x|y|z]|}
            {|QZY1004:[^a-z|A-Z]|}
            {|QZY1004:[+|-|*]|}
            {|QZY1004:[px|em]|}
            {|QZY1004:[1,3,5]|}
            {|QZY1004:[Y|y]|}
            {|QZY1004:[^px|em]|}
            """).Select(Fixed));

    [Fact]
    public void Classes_that_mean_what_they_say_are_left_alone() => Each(AsObject, """
        [ -~][!-/:-@\[-`{-~][0-?][@-_]
        [\x41-\x7A][\u0030-\u0030]
        [!#-'*+-.0-9]
        [\w+-.,][A-z\W_]
        [,|;][&|^][|][a|][<>:|?*][I|l][\W|_][a\|b\|c]
        [0-9,.][\w\s,.;,]
        """);

    [Fact]
    public void Bare_dots_in_a_host_name_are_reported()
    {
        var findings = Each(AsObject, """
            ^https://cdn{|QZY1004:.acme.|}test/
            @acme{|QZY1004:.|}com$
            ^(www\.)?acme{|QZY1004:.|}(com|org)$
            \w+{|QZY1004:.acme.|}io
            ^https://cdn\.acme\.com/a.b
            ^https?://.+\.com/.*
            ^System.IO|a.community|file.io|v1.2|//..|://a.b
            non.com(pliant|mercial)|sub.net(work)?|^//\s*auto.generated
            """);
        Assert.Equal(
            [@"^https://cdn\.acme\.test/", @"@acme\.com$", @"^(www\.)?acme\.(com|org)$", @"\w+\.acme\.io"],
            findings.Select(Fixed));
        Assert.Equal(@"A bare dot in 'acme.com' matches any character, so ""@acme-com"" matches; write '\.'", findings[1].Message());
    }

    [Fact]
    public void A_backspace_beside_a_word_was_meant_as_a_boundary() => Assert.Equal(
        [@"\bend\b", null, null],
        Verify.Members("""
            static Regex Known() => new("{|QZY1004:\b|}end\b");
            static Regex Joined(string word) => new("{|QZY1004:\b|}" + Regex.Escape(word) + "\b");
            static Regex Filled(string word) => new($"(?i){Regex.Escape(word)}{|QZY1004:\b|}");
            static Regex[] Meant() => [new(".\b"), new("[^\b]\b"), new("\\w\b+"), new("\b"), new("\\bend\\b")];
            """).Select(Fixed));
}
