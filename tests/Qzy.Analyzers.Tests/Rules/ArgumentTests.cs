using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Tests.Rules;

/// <summary>Unescaped text, lines that end in CRLF, and arguments in the wrong place.</summary>
public class ArgumentTests
{
    [Fact]
    public void Text_that_is_joined_into_a_pattern_comes_with_a_value_that_breaks_it() => Assert.Equal(
        ["a(b", "a(b", "a(b", "a(b", "a(b", "a(b", "a(b", "a.b", "a$$b", "a$$b"],
        Verify.Classes("""
            public bool M(string s, string band) => Regex.IsMatch(s, @"\b(?<who>" + {|QZY1007:band|} + ") - ");
            public Regex M(string word) => new($"^{{|QZY1007:word|}}$");
            public string M(string s, string tag) => Regex.Match(s, string.Format("<{0}>(.*)</{0}>", {|QZY1007:tag|})).Value;
            public string[] M(string s, string key) { var head = "^" + {|QZY1007:key|}; head += "="; return Regex.Split(s, head); }
            public string M(string s, string word) => Regex.Replace(s, $"({{|QZY1007:word|}})", "<b>$1</b>");
            public bool M(string s, Exception error) => Regex.IsMatch(s, "^at " + {|QZY1007:error.Source|});
            public bool M(string s, string word) => Regex.IsMatch(s, "^" + {|QZY1007:word|}) || Regex.IsMatch(s, word + "$");
            public bool M(string s, string host) => host.All(c => char.IsLetter(c) || c == '.') && Regex.IsMatch(s, "@" + {|QZY1007:host|});
            public string M(string s, string value) => Regex.Replace(s, "([^:]):slot", "${1}" + {|QZY1007:value|});
            public string M(string s, Regex slot, string name) => slot.Replace(s, {|QZY1007:name|});
            """).Select(ExampleOf));

    [Fact]
    public void Text_that_is_safe_or_a_piece_of_a_pattern_is_left_alone() => Verify.Classes("""
        public bool M(string s, string word) => Regex.IsMatch(s, @"\b" + Regex.Escape(word) + @"\b");
        public bool M(string s, string word) { word = Regex.Escape(word); return Regex.IsMatch(s, "^" + word); }
        public bool M(string s, int n, Guid id, DayOfWeek day) => Regex.IsMatch(s, $"a{{{n}}}{id}{day}");
        public bool M(string s, string word) => word.All(char.IsAsciiLetter) && Regex.IsMatch(s, @"\b" + word);
        public bool M(string s, string word) { var whole = "^" + word; return Regex.IsMatch(word, @"\A\w+\z") && Regex.IsMatch(s, whole); }
        public bool M(string s, string word) => Uri.CheckSchemeName(word) && Regex.IsMatch(s, "^" + word);
        public bool M(string s, string text) => Regex.IsMatch(s, text) || Regex.IsMatch(s, "^(?:" + text + ")$");
        public bool M(string s, string namePattern) => Regex.IsMatch(s, "^" + namePattern + "=");
        public bool M(string s, string signs, string one) => Regex.IsMatch(s, "a[" + signs + "]" + one + "+");
        bool M(string s, string key) => Regex.IsMatch(s, "^" + key + "="); public bool N(string s) => M(s, "name") || M(s, "age");
        public bool M(string s, string unit) => Regex.IsMatch(s, @"\d" + unit);
            public bool N(string s, string t) => M(s, "kb|mb") || M(s, t);
        public string Unit { get; set; } = "kb|mb"; public bool M(string s) => Regex.IsMatch(s, @"\d" + Unit);
        public string M(string s, string value) => Regex.Replace(s, "a", value.Replace("$", "$$"));
        public string M(string s, string replacement) => Regex.Replace(s, "(a)", replacement);
        public string M(string s, string value) => Regex.Replace(s, "a", _ => value);
        public string M(string s, string from, string to) => Regex.Replace(s, from, to) + Regex.Replace(s, "\n", Environment.NewLine);
        static readonly Dictionary<int, string> Spaces = []; public bool M(string s) => Regex.IsMatch(s, "^" + Spaces[14] + ":");
        public Regex M(string prefix, string words) => new(prefix + "(" + words + ")");
        public bool M(string s, Uri uri, string most) => Regex.IsMatch(s, "^" + uri.Scheme + ":{1," + most + "}");
        public bool M(string s, string word, bool useRegex) => useRegex ? Regex.IsMatch(s, "^" + word) : s.Contains(word);
        """);

    [Fact]
    public void Text_in_a_comment_of_the_pattern_does_no_harm() => Verify.Classes("""
        public bool M(string s, string tag) => Regex.IsMatch(s, "^a #" + tag, RegexOptions.IgnorePatternWhitespace);
        public bool M(string s, string tag, RegexOptions options) => Regex.IsMatch(s, "^a #" + tag, options);
        public bool M(string s, string tag) => Regex.IsMatch(s, "^a #" + {|QZY1007:tag|}, RegexOptions.IgnoreCase | RegexOptions.Multiline);
        public bool M(string s, string tag) => Regex.IsMatch(s, "^a " + {|QZY1007:tag|} + " # b", RegexOptions.IgnorePatternWhitespace);
        """);

    [Fact]
    public void A_line_that_ends_in_CRLF_is_lost_to_the_dollar_sign()
    {
        var findings = Verify.Classes("""
            int M(string s) => Regex.Matches(s, @"^\w+\.log{|QZY1008:$|}", RegexOptions.Multiline).Count;
            bool M(string text) => Regex.IsMatch(text, @"(?m)^end{|QZY1008:$|}|^stop$");
            static readonly Regex R = new(@"(?m)^=+{|QZY1008:$|}"); string M(string path) => R.Replace(File.ReadAllText(path), "");
            """);
        Assert.Equal([@"^\w+\.log(?=\r?$)", @"(?m)^end\r?$|^stop\r?$", @"(?m)^=+(?=\r?$)"], findings.Select(VerifyPattern.Fixed));
        Assert.All(findings, finding =>
        {
            Assert.False(Regex.IsMatch(ExampleOf(finding), finding.Properties[FindingProperties.Pattern], RegexOptions.Multiline));
            Assert.True(Regex.IsMatch(ExampleOf(finding), VerifyPattern.Fixed(finding), RegexOptions.Multiline));
        });
    }

    [Fact]
    public void A_carriage_return_that_is_allowed_for_or_gone_is_no_finding() => Verify.Classes("""
        int M(string s) => Regex.Matches(s, @"(?m)^\w+\r?$").Count;
        int M(string s) => Regex.Matches(s, @"(?m)^\w+\s*$").Count + Regex.Matches(s, @"(?m)^key=.*$").Count;
        int M(string s) => Regex.Matches(s.Replace("\r", ""), @"(?m)^\w+$").Count;
        int M(string s) { s = s.ReplaceLineEndings("\n"); return Regex.Matches(s, @"(?m)^\w+$").Count; }
        int M() => Regex.Matches("a\nb", @"(?m)^\w+$").Count;
        int M(string[] all) => Regex.Matches(string.Join("\n", all), @"(?m)^\w+$").Count;
        int M(string lineText) => Regex.Matches(lineText, @"(?m)^\w+$").Count;
        string M(string host) => Regex.Match(host, @"(?m)^\w+$").Value;
        int M(string s) => Regex.Matches(s, @"^\w+$").Count;
        """);

    [Fact]
    public void An_argument_in_the_wrong_place_comes_with_a_string_that_is_missed() => Assert.Equal(
        ["A", "A", null, "a", null, "B", null, null],
        Verify.Classes("""
            bool M(string s) => Regex.IsMatch(s, "a", {|QZY1009:RegexOptions.IgnoreCase & RegexOptions.Multiline|});
            Regex R = new("a", RegexOptions.Compiled | {|QZY1009:RegexOptions.IgnoreCase & RegexOptions.Multiline & RegexOptions.Singleline|});
            const RegexOptions Usual = {|QZY1009:RegexOptions.IgnoreCase & RegexOptions.Compiled|};
            static readonly Regex R = new("A"); bool M(string s) => R.IsMatch(s, {|QZY1009:(int)RegexOptions.IgnoreCase|});
            string M(string s, Regex r, RegexOptions options) => r.Replace(s, "", {|QZY1009:(int)options|});
            bool M(string grade) => Regex.IsMatch({|QZY1009:"^[A-Z]$"|}, grade);
            bool M() => Regex.IsMatch({|QZY1009:@"\d+"|}, string.Empty);
            bool M(string pattern, string input) => Regex.IsMatch({|QZY1009:pattern|}, input);
            """).Select(ExampleOf));

    [Fact]
    public void Masks_positions_and_samples_are_in_their_place() => Verify.Classes("""
        Regex M(RegexOptions options) => new("a", options & ~RegexOptions.Compiled);
        const RegexOptions Usual = RegexOptions.Multiline; bool M() => (Usual & RegexOptions.IgnoreCase) != 0;
        bool M(string s, Regex r, long at) => r.IsMatch(s, (int)at);
        bool M(string given) => Regex.IsMatch("hello", given) || Regex.IsMatch(@"C:\dir\a (1) [x].txt", given);
        bool M(string userPattern) => Regex.IsMatch(@"^\d+$", userPattern);
        bool M() => Regex.IsMatch(@"^\d+$", @"\\d");
        """);

    private static string ExampleOf(Diagnostic finding) =>
        finding.Properties.GetValueOrDefault(FindingProperties.Example) is { } literal ? SyntaxFactory.ParseToken(literal).ValueText : null;
}
