using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Tests.Rules;

/// <summary>Typos in the syntax of a pattern, and that one typo gives one finding.</summary>
public class TypoTests
{
    [Theory]
    [InlineData(@"ch \d+(?:{|QZY1004:.|}\d+|-\d+)?", @"ch \d+(?:\.\d+|-\d+)?")]
    [InlineData(@"[0-9]{3}{|QZY1004:.|}?[0-9]{3}.?[0-9]{3}", @"[0-9]{3}\.?[0-9]{3}\.?[0-9]{3}")]
    [InlineData(@"(\d+{|QZY1004:.|}){3}\d+", @"(\d+\.){3}\d+")]
    [InlineData(@"127{|QZY1004:.|}0.0.1", @"127\.0\.0\.1")]
    [InlineData(@"a{|QZY1004:.|}b|a-b", @"a\.b|a-b")]
    [InlineData(@"\d{4}(-|/|{|QZY1004:.|})\d\d", @"\d{4}(-|/|\.)\d\d")]
    [InlineData(@"E{|QZY1004:[0-9+]|}", "E[0-9]+")]
    [InlineData(@"^{|QZY1004:[\d{4}]|}$", @"^[\d]{4}$")]
    [InlineData(@"{|QZY1004:[a-z,A-Z]|}+", "[a-zA-Z]+")]
    [InlineData(@"{|QZY1004:[a-z, A-Z, 0-9]|}+", "[a-zA-Z0-9]+")]
    [InlineData(@"x={|QZY1004:[^(?:a|')]|}+", "x=[^a']+")]
    [InlineData(@"\.{|QZY1004:[(jpg|png)]|}", @"\.(?:jpg|png)")]
    [InlineData(@"\u2605|[\ud83d{|QZY1004:[|}\ude80-\ude85]|\ud83d\udea2", @"\u2605|\ud83d[\ude80-\ude85]|\ud83d\udea2")]
    [InlineData(@"[a-z{|QZY1004:[|}0-9]]", "[a-z0-9]")]
    [InlineData(@"[0-9a-z]{|QZY1004:{5.20}|}", "[0-9a-z]{5,20}")]
    [InlineData(@"\d{|QZY1004:{4, 6}|}-\d{,3}", @"\d{4,6}-\d{0,3}")]
    [InlineData(@"k:{|QZY1004:(<value>|}.+)", "k:(?<value>.+)")]
    [InlineData(@"[{|QZY1004:A-z|}]{2}-[A-z]{4}-[A-z]", "[A-Za-z]{2}-[A-Za-z]{4}-[A-Za-z]")]
    public void A_typo_has_a_repair_and_an_example_that_the_repair_treats_otherwise(string marked, string repaired)
    {
        var finding = Assert.Single(VerifyPattern.Each(VerifyPattern.AsMatch, marked));
        Assert.Equal(repaired, VerifyPattern.Fixed(finding));

        var example = SyntaxFactory.ParseToken(finding.Properties[FindingProperties.Example]).ValueText;
        if (example.Length > 1)
            Assert.NotEqual(Regex.Match(example, finding.Properties[FindingProperties.Pattern]).Value, Regex.Match(example, repaired).Value);
    }

    [Fact]
    public void A_typo_with_no_evident_repair_has_none() => Assert.All(
        VerifyPattern.Each(VerifyPattern.AsMatch, """
            {|QZY1004:[^(foo|bar)]|}+
            [{|QZY1004:[|}a-z]+
            [{|QZY1004:[|}:alpha:]]+
            {|QZY1004:[0-9{1,3}]|}+
            """),
        finding => Assert.Null(VerifyPattern.Fixed(finding)));

    [Fact]
    public void What_is_meant_as_it_stands_is_left_alone() => VerifyPattern.Each(VerifyPattern.AsMatch, """
        blu.?ray|\d.*\d
        (\d+)(.)(\d+)
        HTTP/1.1 \d+
        \d{3,4}.\d{3,4}
        ^\d+.{1}\d+$
        ^[1-5][\d*][\d*]$
        ^[a-z*][a-z]*$
        ^(<none>|\S+)\s
        (<Version>[^<]+)
        \d\d:\d\d:\d\d.\d\d\d
        \d+(:|.)\w
        (\\.|.|\n)
        a[0-9+-]|b[0-9+]{6,}|c[^\d+]
        ^[0-9+][0-9]*$
        [0-9+]
        a[\s+]b[\d\+]
        [0-9,]+[\w,\s][0-9,a]
        [*+(.|^)$][(?:)][()a-z]
        [[\]][^[][({[][\[a-z][a-z[]
        \{0, 5\}|\d{4,6}|={ 1 }|\d{a}
        (<title>.*</title>)|(<br>)
        (<b>\w+)|(<end>)|(<next>\s*)
        """);

    [Fact]
    public void A_quantifier_in_an_interpolated_string_needs_double_braces() => Verify.Classes("""
        Regex M() => new($@"^\{|QZY1004:d|}{4}-\d{2,3}");
        Regex M(int n) => new($@"^\d{{4}}-\d{{{n}}}-\d{{{2},{3}}}");
        """);

    [Fact]
    public void Each_named_part_has_a_finding_of_its_own() => Verify.Members("""
        const string First = "[{|QZY1004:A-z|}]";
        const string Rest = "[{|QZY1004:A-z|}0-9]*";
        static Regex M() => new(First + Rest + "-" + First);
        """);

    [Fact]
    public void What_a_repair_would_revive_is_not_reported() => Verify.Classes("""
        int M(string s) => !Regex.IsMatch(s, @"\A[{|QZY1004:0 - 9|}]+\z") ? 0 : s == "42" ? 1 : 2;
        bool M(string s) => Regex.IsMatch(s, @"\A(?:[{|QZY1004:A-z|}]|_)\z");
        bool M(string s) => s != null && (s == "_" || Regex.IsMatch(s, "[{|QZY1004:A-z|}]"));
        string[] T = ["[{|QZY1004:A-z|}]", "_"]; bool M(string s) => T.Any(p => Regex.IsMatch(s, p));
        int M(string s) { var m = Regex.Match(s, "{|QZY1004:[jpg|png]|}"); return m.Value == "png" ? 1 : 2; }
        int M(string s) => !Regex.IsMatch(s, "^[a-z]", {|QZY1009:RegexOptions.IgnoreCase & RegexOptions.Compiled|}) ? 0 : s == "A" ? 1 : 2;
        bool IsValid(string s) => {|QZY1005:Regex.IsMatch(s, @"\d{5}")|} || Regex.IsMatch(s, @"\d{9}");
        [System.ComponentModel.DataAnnotations.RegularExpression("[a-z]{|QZY1004:{2.5}|}"), System.ComponentModel.DataAnnotations.StringLength(5)] string P { get; }
        """);

    [Fact]
    public void What_it_would_not_revive_is() => Verify.Classes("""
        int M(string s) => !Regex.IsMatch(s, @"\A[{|QZY1004:0 - 9|}]+\z") ? 0 : {|QZY0001:s == "x"|} ? 1 : 2;
        bool M(string s) => Regex.IsMatch(s, @"\A(?:[{|QZY1004:A-z|}]|1|{|QZY0002:1|})\z");
        """);

    [Fact]
    public void A_group_of_dead_alternatives_is_one_finding() =>
        VerifyPattern.Each(VerifyPattern.AsMatch, @"\d(?= )({|QZY0007:extras|subpack|})?");

    [Fact]
    public void A_group_that_is_parsed_twice_is_one_finding() => Verify.Statements("""
        var m = Regex.Match(s, @"(\d)-(\d)");
        if (!m.Success) return 0;
        if (flag) return {|QZY1001:int.Parse(m.Groups[1].Value)|};
        return int.Parse(m.Groups[1].Value) + {|QZY1001:int.Parse(m.Groups[2].Value)|};
        """);
}
