namespace Qzy.Analyzers.Tests.Flow;

/// <summary>What counts as a test, and what as a string. Each line is the condition of a branch that only ASCII digits get to.</summary>
public class StringTestTests
{
    private const string Helpers = """
        const string Self = nameof(Self);
        static readonly string Scheme = "ftp";
        static readonly StringComparison Loosely = StringComparison.OrdinalIgnoreCase;
        static bool IsShouted(string text) { if (text.Length == 0) return false; return text.EndsWith('!'); }
        static bool Fits(string text, string pattern) => Regex.IsMatch(text, pattern);
        static bool Fits(string text, Regex regex) => regex.IsMatch(text);
        static bool IsSign(char c) => c is '+' or '-';
        static string Tidy(string text) => text.Trim().ToUpperInvariant();
        """;

    [Fact]
    public void Regex_calls_of_every_shape_are_tests() => AreDead("""
        Regex.IsMatch(pattern: "x", input: s)
        Regex.IsMatch(s.AsSpan(), "X", RegexOptions.IgnoreCase)
        new Regex("x").Match(s).Success
        Regex.Match(s, "x") is { Success: true }
        Regex.Matches(s, "x").Count > 0
        Regex.Matches(s, "x").Count >= 2
        Regex.Matches(s, "x").Any()
        Regex.Count(s, "x") != 0
        """);

    [Fact]
    public void String_methods_are_tests() => AreDead("""
        s == "none"
        string.Equals("NONE", s, StringComparison.OrdinalIgnoreCase)
        string.CompareOrdinal(s, "none") == 0
        s.StartsWith(Scheme)
        s.EndsWith('%')
        s == Self
        s.Contains("E", StringComparison.InvariantCultureIgnoreCase)
        s.IndexOf(".") != -1
        s.IndexOf('.') == 2
        s.IndexOf('.', 1) > 0
        s.StartsWith("x", Loosely)
        s.LastIndexOf('.') >= 0
        s.IndexOfAny(['.', ',']) > -1
        s.AsSpan().SequenceEqual("x")
        s?.Contains('x') == true
        s?.StartsWith('x') ?? false
        """);

    [Fact]
    public void Characters_and_patterns_are_tests() => AreDead("""
        s[0] == '-'
        s[^1] > '9'
        s[s.Length - 2] is >= 'a' and <= 'f'
        s[t.Length] == ' '
        char.IsLetter(s, 0)
        char.ToUpperInvariant(s.Last()) == 'L'
        "+-".Contains(s[0])
        s.Any(char.IsPunctuation)
        s.Any(IsSign)
        s.All(c => c == '_' || char.IsUpper(c))
        s is "on" or "off"
        s is ['#', ..]
        s is [_, .. "px"]
        """);

    [Fact]
    public void Derived_strings_keep_what_is_known_of_their_source() => AreDead("""
        s.Trim().StartsWith('-')
        s.ToUpper() == "A"
        s.Replace("1", "").Contains('x')
        s.Replace('0', 'o').Contains('x')
        s.Substring(1, 2) == "ab"
        s[1..^1].Contains('.')
        s.Remove(2).EndsWith('x')
        (s + "px").Contains("xp")
        $"#{s}".Contains("##")
        (s + (int)'a').EndsWith("a")
        """);

    [Fact]
    public void The_project_s_own_helpers_are_read() => AreDead("""
        IsShouted(s)
        Fits(s, "^x")
        Fits(s, new Regex("y"))
        Tidy(s) == "NAN"
        """);

    [Fact]
    public void A_step_can_rule_a_string_out_by_itself() => AreDead("""
        t.ToLowerInvariant() == "Get"
        t.ToUpper().Contains('q')
        t.Trim().EndsWith(' ')
        t.TrimStart('/').StartsWith("//", StringComparison.Ordinal)
        t.Replace("&", "and").Contains('&')
        t.ToLower().Replace("--", "-").Substring(s.Length) == "Get"
        t.Substring(0, 3) == "http"
        $"{s}:{t}" == "none"
        """);

    [Fact]
    public void Checks_for_a_blank_are_tests() => Verify.Members(Branches("""
        s == string.Empty
        string.IsNullOrWhiteSpace(s)
        s.Length - 1 < 0
        s is null
        s?.Length == 0
        s is { Length: < 1 }
        """, "{{|QZY0002:{0}|}}"));

    [Fact]
    public void What_is_not_certain_is_left_alone() => Verify.Members(Helpers + Branches("""
        s.Equals("1\u00AD", StringComparison.InvariantCulture)
        s.StartsWith("\u00AD")
        s.Replace("12", "x").Contains('x')
        s.Replace("1", t).Contains('x')
        s.IndexOf('1', 1) < 0
        s.Substring(1).Length == 0
        s.Trim('1') == ""
        s.Any(c => c == t[0])
        new Regex(@"\G2").IsMatch(s, 1)
        (s + (int)'a').EndsWith("197")
        (object)s == (object)t
        t.ToLower(new System.Globalization.CultureInfo("tr")) == "\u0131"
        t.ToLower() == "\u0131"
        t.ToLowerInvariant().Any(char.IsUpper)
        t?.Contains('x') ?? true
        """, "{0}"));

    private static void AreDead(string conditions) => Verify.Members(Helpers + Branches(conditions, "{{|QZY0001:{0}|}}"));

    private static string Branches(string conditions, string marking) => string.Concat(
        Lines.Cases(conditions).Select((condition, index) => $$"""

            int M{{index}}(string s, string t) { if (!Regex.IsMatch(s, @"\A[0-9]+\z")) return 0; if ({{string.Format(null, marking, condition)}}) return 1; return 2; }
            """));
}
