using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Tests.Rules;

/// <summary>A message says the fact that settles a test.</summary>
public class MessageTests
{
    [Theory]
    [InlineData(
        """var m = Regex.Match(s, @"(?<major>\d)-(?<minor>\d)"); return m.Success && {|QZY0002:m.Groups["minor"].Success|} ? 1 : 2;""",
        "This test is always true: group 'minor' takes part in every match")]
    [InlineData(
        "flag = s.Length < 2200 || {|QZY0001:s.Length > 120|};", "This condition is always true: every length is below 2200 or above 120")]
    [InlineData("flag = s.Length != 8 || {|QZY0001:s.Length != 9|};", "This condition is always true: no length is both 8 and 9")]
    [InlineData(
        """if (s.ToLower().Contains("x")) return 1;~if ({|QZY0001:s.ToLower().Contains("HDTV")|}) return 2;""",
        """This branch never runs: 's.ToLower()' has no capitals, so it never contains "HDTV" """)]
    [InlineData(
        """var key = s.Trim();~if ({|QZY0001:key.EndsWith(' ')|}) return 2;""",
        """This branch never runs: 'key' comes from 'Trim()', whose result has no white space at either end, so it never ends with " " """)]
    [InlineData(
        """if ({|QZY0001:s.Substring(s.Length - 4) == "000"|}) return 2;""",
        """This branch never runs: 's.Substring(s.Length - 4)' has 4 characters, so it is never "000" """)]
    [InlineData(
        """var n = Regex.Match(s, @"s(\d+)").Groups[1].Value;~if ({|QZY0001:n.Contains("specials")|}) return 2;""",
        """This branch never runs: 'n' comes from the group '(\d+)', so it never contains "specials" """)]
    [InlineData(
        """if (s is not ("a" or "b" or "c" or "d")) return 0;~if (s == "a") return 1;~if (s == "b") return 2;~if (s == "c") return 3;"""
            + """~if ({|QZY0002:s == "d"|}) return 4;""",
        """This test is always true: 's' can only be "d" here""")]
    [InlineData(
        """switch (s) { case "a": return 1;~case "b":~if ({|QZY0001:s.Equals("a")|}) return 2; break; }""",
        """This branch never runs: 's' can only be "b" here, since 'case "b"' on line 2 is taken""")]
    [InlineData(
        """if (!string.IsNullOrWhiteSpace(s)) s = null;~flag = {|QZY0001:s is "Import"|};""",
        "This test is always false: 's' can only be null or blank here, as it is set to 'null' on line 1, "
            + "depending on '!string.IsNullOrWhiteSpace(s)'")]
    [InlineData(
        """var isFile = s.EndsWith('x');~if (!isFile) return 0;~if ({|QZY0001:s.EndsWith('/')|}) return 2;""",
        """This branch never runs: 's' never ends with "/" here, since 'isFile' on line 2 is true (set on line 1)""")]
    [InlineData(
        """if (!t.EndsWith('.')) return 3;~var isFolder = t.EndsWith('/');~if ({|QZY0001:isFolder|}) return 4;""",
        """This branch never runs: 'isFolder' is set by the test on line 2, and 't' never ends with "/" here, """
            + "since 't.EndsWith('.')' on line 1 is true")]
    [InlineData(
        """if (!s.StartsWith('[')) return 0;~if ({|QZY0001:char.IsLower(s[0])|}) return 2;""",
        "This branch never runs: 'char.IsLower(s[0])' is always false here, since 's.StartsWith('[')' on line 1 is true")]
    [InlineData(
        """if (s == "да") return 1;~else if ({|QZY0003:s == "да"|}) return 2;""",
        """This test never succeeds: every value of 's' that it accepts, such as "да", is taken first by the same test on line 1""")]
    [InlineData(
        """if (!s.StartsWith("AB", StringComparison.Ordinal)) return 0;~flag = {|QZY0002:s.StartsWith("a", StringComparison.OrdinalIgnoreCase)|};""",
        """This test is always true: 's' always starts with "a" (ignoring case) here, """
            + """since 's.StartsWith("AB", StringComparison.Ordinal)' on line 1 is true""")]
    public void It_names_the_value_and_what_decides_it(string lines, string message) =>
        Assert.Equal(message.TrimEnd(), Assert.Single(Verify.Statements(lines.Replace('~', '\n'))).Message());

    [Fact]
    public void An_example_is_one_that_gets_there() => Assert.Equal(
        ["\"c\"", null],
        Verify.Classes("""
            int M(string s) { if (!Regex.IsMatch(s, @"\A[a-c]+\z") || s[0] < 'c') return 0; return {|QZY0001:s.Contains('-')|} ? 1 : 2; }
            int M(string s) { if (!Regex.IsMatch(s, @"\A[a-c]+\z") || !File.Exists(s)) return 0; return {|QZY0001:s.Contains('-')|} ? 1 : 2; }
            """).Select(finding => finding.Properties.GetValueOrDefault(FindingProperties.Example)));

    [Theory]
    [InlineData("\u0414\u0410", "\"\u0414\u0410\"")]
    [InlineData("caf\u00E9 \u20AC \u65E5\u672C \U0001F6A2", "\"caf\u00E9 \u20AC \u65E5\u672C \U0001F6A2\"")]
    [InlineData("\u0939\u093F\u0902", "\"\u0939\u093F\u0902\"")]
    [InlineData("p\u0430ypal", @"""p\u0430ypal""")]
    [InlineData("\u0421\u041E", @"""\u0421\u041E""")]
    [InlineData("\u212A\uFF21\u2019\u0660", @"""\u212A\uFF21\u2019\u0660""")]
    [InlineData("a\u00A0\u200B\u202E\u3164e\u0301\n", @"""a\u00A0\u200B\u202E\u3164e\u0301\n""")]
    public void Only_what_is_invisible_or_passes_for_ASCII_is_escaped(string text, string literal) =>
        Assert.Equal(literal, Wording.Example(text));

    [Fact]
    public void Half_a_surrogate_pair_is_escaped() => Assert.Equal(@"""\uD83Da\uDEA2""", Wording.Example("\uD83Da\uDEA2"));
}
