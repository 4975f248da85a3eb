namespace Qzy.Analyzers.Tests.Rules;

/// <summary>Whether a decided test is a warning, a suggestion or nothing.</summary>
public class BeliefTests
{
    [Fact]
    public void A_value_that_cannot_come_is_a_warning_though_no_statement_dies() => Verify.Classes("""
        bool M(string s) { if (!string.IsNullOrWhiteSpace(s)) s = null; return {|QZY0001:!(s is "Import")|}; }
        bool M(string s) { if (s != null) return true; var isOn = {|QZY0001:s == "on"|}; return Environment.HasShutdownStarted || isOn; }
        bool M(string s) { if (!s.StartsWith('a')) return false; return {|QZY0001:s != "b"|}; }
        int M(string s) { if (!s.StartsWith('a')) return 0; return s == "ab" || {|QZY0001:s == "b"|} ? 1 : 2; }
        int M(string s) { if (s.Length != 3) return 0; return s == "abc" || {|QZY0001:s.Length == 9|} ? 1 : 2; }
        int M(string s) { if (s.StartsWith('a')) return 0; return s is "b" or {|QZY0003:"ab"|} ? 1 : 2; }
        int M(string s) { switch (s.ToLowerInvariant()) { {|QZY0001:case "Put":|} case "post": return 1; } return 0; }
        int M(string s, bool b) => b && {|QZY0001:s.ToUpperInvariant() != "off"|} ? 1 : 2;
        bool M(string s, bool b) { var m = Regex.Match(s, "(kb|mb)"); return m.Success && (b || {|QZY0001:m.Groups[1].Value == "gb"|}); }
        void M(string s) { if ({|QZY0001:s?.ToLower() == "Admin"|}) throw new InvalidOperationException(); }
        """);

    [Fact]
    public void A_condition_that_decides_itself_is_a_warning() => Verify.Classes("""
        bool M(string s) => s.Length != 8 || {|QZY0001:s.Length != 9|};
        bool M(string s) => s != "a" || {|QZY0001:s != "b"|} || s != "c";
        bool M(string s) => s != null || {|QZY0001:s != ""|};
        bool M(string s) => s[0] == '/' || (s[0] == '~' && {|QZY0001:s[0] == '/'|});
        void M(string s) { if (s.Length < 3 && {|QZY0001:s.Length > 20|}) throw new FormatException(); }
        void M(string s) { if (!string.IsNullOrEmpty(s) || {|QZY0001:s != " "|}) Console.Beep(); }
        """);

    [Fact]
    public void The_same_else_if_twice_is_a_warning_whatever_it_tests_and_does() => Verify.Classes("""
        int M(string s) { if (s == "a") return 1; else if ({|QZY0003:s == "a"|}) return 1; return 0; }
        int M(string s) { if (s.Length == 0) return 1; else if (s == "a") return 2; else if ({|QZY0003:s.Length == 0|}) return 3;
            return 0; }
        """);

    [Fact]
    public void Work_on_a_string_where_only_a_blank_one_comes_is_a_warning() => Verify.Classes("""
        void M(string s) { if (!string.IsNullOrEmpty(s)) return; if ({|QZY0001:s?.Length > 0|}) Console.WriteLine(s); }
        string M(string s) { if (!string.IsNullOrEmpty(s)) return s; return {|QZY0002:string.IsNullOrEmpty(s)|} ? "none" : s; }
        """);

    [Fact]
    public void A_check_for_null_empty_blank_or_success_after_a_guard_is_a_suggestion() => Verify.Classes("""
        string M(string s) { if (string.IsNullOrEmpty(s)) return ""; return {|QZY0002:s == null|} ? "-" : "/" + s; }
        int M(string s) { if (string.IsNullOrEmpty(s)) return 0; if ({|QZY0002:s == ""|}) return 1; return 2; }
        int M(string s) { if (!s.Contains(':')) return 0; if ({|QZY0002:!string.IsNullOrWhiteSpace(s)|}) return 1; return 2; }
        int M(string s) { var given = s.Length > 0; if (!s.Contains('a')) return 0; return {|QZY0002:given|} ? 1 : 2; }
        int M(string s) { var m = Regex.Match(s, "(a)b"); if (!m.Success) return 0; return {|QZY0002:m.Groups[1].Success|} ? 1 : 2; }
        int M(string s) { var m = Regex.Match(s, "(a)b"); if (m.Success) return m.Index; return {|QZY0002:m.Success|} ? 1 : 2; }
        int M(string s) { if (!s.EndsWith('/')) return 0; var at = s.IndexOf('/'); return {|QZY0002:at < 0|} ? 1 : 2; }
        int M(string s) { if (s.Contains('/')) return 0; var at = s.IndexOf('/'); return {|QZY0003:at >= 0|} ? 1 : 2; }
        """);

    [Fact]
    public void A_precaution_is_a_suggestion() => Verify.Statements("""
        if (!Regex.IsMatch(s, @"\A[a-f]{4,}\z")) return 1;
        if ({|QZY0002:s.Contains(' ')|}) { Console.Beep(); throw new FormatException(); }
        if (flag || {|QZY0002:s.Contains('/')|}) throw new FormatException();
        if ({|QZY0002:s == "x"|}) Debug.Fail("x");
        Debug.Assert({|QZY0002:!s.Contains('!')|});
        {|QZY0002:ArgumentException.ThrowIfNullOrWhiteSpace(s)|};
        if ({|QZY0002:s.Length < 2|} || s[1] == 'a') return 2;
        t = {|QZY0002:s.Length >= 3|} ? s[..3] : s;
        if ({|QZY0002:s.Contains('.')|}) { Console.Error.WriteLine(); return 3; }
        """);

    [Fact]
    public void The_fallback_after_an_exhaustive_chain_is_a_suggestion() => Verify.Classes("""
        int M(string s) { if (s is not ("a" or "b")) return 0; if (s == "a") return 1; else if ({|QZY0002:s == "b"|}) return 2; return 3; }
        int M(string s) => s.Length < 3 ? 1 : {|QZY0002:s.Length >= 3|} ? 2 : 3;
        int M(string s) { var path = s.StartsWith('/') ? s : "/" + s; return {|QZY0002:path.StartsWith('/')|} ? 1 : 2; }
        int M(string s) => s.Length < 5 ? 1 : {|QZY0001:s.Length > 2|} ? 2 : 3;
        int M(string s) { if (!s.All(char.IsDigit)) return 0; return {|QZY0001:char.IsDigit(s[0])|} ? 1 : 2; }
        """);

    [Fact]
    public void To_say_a_thing_twice_is_a_suggestion() => Verify.Classes("""
        bool M(string s) => s.Contains("pcm") || {|QZY0002:s.Contains("lpcm")|};
        bool M(string s) { var isOn = s == "on"; return isOn || {|QZY0002:s == "on"|}; }
        bool M(string s) => char.IsLetter(s[0]) || (s[0] >= 'A' && {|QZY0002:s[0] <= 'Z'|});
        bool M(string s) => s.Trim()[0] == '#' || {|QZY0002:s.Trim()[0] == '\r'|};
        bool M(string s) => s.StartsWith('a') && {|QZY0002:s != "b"|};
        void M(string s) { if (!s.EndsWith('s')) return; if ({|QZY0002:!s.EndsWith('!')|}) Console.Beep(); }
        int M(string s, bool b) { if (s.StartsWith('a')) return 1; if (b || {|QZY0002:s == "ab"|}) return 1; return 0; }
        bool M(string s) => Regex.IsMatch(s, @"part(\s|{|QZY0002:\b|}|_)\d+");
        string M(string s) => Regex.Match(s, @"a( |_|{|QZY0002:-|})(?<!-)b").Value;
        """);

    [Fact]
    public void What_tests_nothing_gets_no_word() => Verify.Classes("""
        static bool Has(string s) => s.Length > 0; void M(string s) { if (!Has(s)) return; Has(s); _ = Has(s); }
        string M(string s) { var m = Regex.Match(s, @"(\d+)?(.*)"); return m.Success ? m.Groups[2].Value : null; }
        string M(string s) { var m = Regex.Match(s, @"(\d*)"); return {|QZY0005:m.Success|} ? m.Groups[1].Value : null; }
        """);

    [Fact]
    public void The_count_of_groups_does_not_tell_whether_there_was_a_match() => Verify.Classes("""
        bool M(string s, Regex r) => {|QZY0001:r.Match(s).Groups.Count > 0|};
        bool M(string s, Regex r) { var m = r.Match(s); return {|QZY0001:1 > m.Groups.Count|}; }
        bool M(string s, Regex r) { var m = r.Match(s); return {|QZY0001:m.Groups.Count is >= 1|}; }
        bool M(string s, Regex r) { var m = r.Match(s); return m.Success && {|QZY0002:m.Groups.Count > 0|}; }
        bool M(string s, Regex r) { var groups = r.Match(s).Groups; return {|QZY0001:groups.Count > 0|}; }
        bool M(string s, Regex r) { var m = r.Match(s); return m.Length > 0 && {|QZY0002:m.Groups.Count > 0|}; }
        bool M(Match m) => {|QZY0002:m.Groups.Count != 0|};
        bool M(string s, Regex r) { var m = r.Match(s); return m.Groups.Count > 1 || m.Groups.Count == 1 || m.Groups.Count >= 0; }
        bool M(string s, Regex r) => r.Match(s)?.Groups.Count > 0 || r.Matches(s).Count > 0;
        """);
}
