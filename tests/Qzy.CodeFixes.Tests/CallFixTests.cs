using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>Fixes that make code do what it has never done, so that someone should look at each.</summary>
public class CallFixTests
{
    [Theory]
    [InlineData("QZY0001", """bool M(string s, Regex r) => «r.Match(s).Groups.Count > 0→r.Match(s).Success»;""")]
    [InlineData("QZY0001", """bool M(string s, Regex r) { var m = r.Match(s); return «m.Groups.Count == 0→!m.Success»; }""")]
    [InlineData("QZY0008", """string M(string s) => Regex.Match(s, "k=(«→?»<value>.+)").Groups["value"].Value;""")]
    [InlineData("QZY1004", """string M(string s) => Regex.Match(s, "k=(«→?»<value>.+)").Value;""")]
    [InlineData("QZY1004", """string M(string s) => Regex.Match(s, "E[0-9«+]→]+»").Value;""")]
    [InlineData("QZY1004", """string M(string s) => Regex.Match(s, "\\d«→\\».\\d«→\\».\\d").Value;""")]
    [InlineData("QZY1004", """string M(string s) => Regex.Match(s, "Total«{0, 10}→{0,10}»").Value;""")]
    [InlineData("QZY1005", """bool IsValid(string s) => Regex.IsMatch(s, "«→\\A»[0-9]{4}«→\\z»");""")]
    [InlineData("QZY1007", """public bool M(string s, string word) => Regex.IsMatch(s, @"\b" + «word→Regex.Escape(word)»);""")]
    [InlineData("QZY1007", """public Regex M(string word) => new($"^{«word→Regex.Escape(word)»}=");""")]
    [InlineData("QZY1007", """public string M(string s, string t) => Regex.Replace(s, "(a)", $"${{1}}{t«→.Replace("$", "$$")»}");""")]
    [InlineData("QZY1007", """public string M(string s, string t) => Regex.Replace(s, "a", «t ?? ""→(t ?? "").Replace("$", "$$")»);""")]
    [InlineData("QZY1009", """Regex R = new("a", RegexOptions.IgnoreCase «&→|» RegexOptions.Multiline «&→|» RegexOptions.Compiled);""")]
    [InlineData("QZY1009", """bool M(string s) => Regex.IsMatch(«"^[A-Z]$", s.Trim()→s.Trim(), "^[A-Z]$"»);""")]
    public Task It_is_for_one_place(string rule, string members) => OnePlaceAsync(rule, Members(members));

    [Theory]
    [InlineData("QZY1004", """string M(string s) => Regex.Match(s, @"\d«{4, 6}→{4,6}»").Value;""")]
    [InlineData("QZY1004", """string M(string s) => Regex.Match(s, "[«A-z→A-Za-z»]-[«A-z→A-Za-z»]").Value;""")]
    [InlineData("QZY1008", """int M(string s) => Regex.Matches(s, @"(?m)^\w+«$→(?=\r?$)»").Count;""")]
    public Task What_can_mean_only_one_thing_is_mended_in_bulk(string rule, string members) => FixAllAsync(rule, Members(members));

    [Fact]
    public Task A_pattern_that_also_finds_values_in_a_text_is_not_anchored() => NoFixAsync("QZY1005", Members("""
        static readonly Regex Pin = new("[0-9]{4}");
        bool IsValid(string s) => Pin.IsMatch(s);
        string Hide(string s) => Pin.Replace(s, "****");
        """));
}
