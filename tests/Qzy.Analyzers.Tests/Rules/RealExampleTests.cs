namespace Qzy.Analyzers.Tests.Rules;

/// <summary>A string in a message gets where the message says. Where that is not known, there is no string, or no finding.</summary>
public class RealExampleTests
{
    private const string Hazards = "QZY1001 QZY1002";

    private const string Shared = """
        static bool Digits(string s) => Regex.IsMatch(s, @"\A[0-9]+\z");
        static void Ascii(string s) { foreach (var c in s) if (c is < ' ' or > '~') throw new ArgumentException(); }
        static void Save(string s) { foreach (var c in s) Console.Write(c); }
        public string Text { get; set; }

        """;

    [Fact]
    public void Null_is_not_shown_as_the_empty_string() => Check("""
        int A(string s) => s != null && !Regex.IsMatch(s, @"\A[0-9]\z") ? -1 : Convert.ToInt32(s);
        int B(string s) => s != null && !Regex.IsMatch(s, @"\A[0-9]\z") ? -1 : int.Parse(s ?? "");
        int D(string s) => s != null && !Regex.IsMatch(s, @"\A[0-9]?\z") ? -1 : {|QZY1001:Convert.ToInt32(s)|};
        """);

    [Fact]
    public void A_match_from_a_sequence_has_passed_its_filters_and_the_guards_of_its_input() => Check("""
        int A(string s) => Regex.Matches(s, "[0-9]+").Where(m => m.Length < 5).Sum(m => int.Parse(m.Value));
        int B(string s) => (from m in Regex.Matches(s, "[0-9]+") where m.Length < 5 select int.Parse(m.Value)).Sum();
        int D(string s) => Regex.Matches(s, "[0-9]+").Skip(1).Sum(m => int.Parse(m.Value));
        int E(string s) => s.Length > 8 ? -1 : Regex.Matches(s, "[0-9]+").Sum(m => int.Parse(m.Value));
        int F(string s) => Regex.Matches(s[..4], "[0-9]+").Sum(m => int.Parse(m.Value));
        void G(string s) { if (s.Length < 9) foreach (Match m in Regex.Matches(s, "[0-9]+")) int.Parse(m.Value); }
        void H(byte n) { foreach (Match m in Regex.Matches(n.ToString(), "[0-9]+")) int.Parse(m.Value); }
        void I(string s) { Ascii(s); foreach (Match m in Regex.Matches(s, @"\d")) int.Parse(m.Value); }
        void J(string s) { if (s.Length < 20) foreach (Match m in Regex.Matches(s, "[0-9]+")) {|QZY1001:int.Parse(m.Value)|}; }
        int K(string s) => s is null ? 0 : Regex.Matches(s, "[0-9]+").Cast<Match>().Sum(m => {|QZY1001:int.Parse(m.Value)|});
        void L(string s) => s = Regex.Replace(s, "[0-9]+", m => $"{{|QZY1001:int.Parse(m.Value)|} + 1}");
        """);

    [Fact]
    public void A_check_is_seen_under_any_name_of_the_string() => Check("""
        int A() => Digits(this.Text) && int.TryParse(this.Text, out _) ? int.Parse(this.Text) : -1;
        bool B(HashSet<char> bad) => !this.Text.Any(bad.Contains) && Regex.IsMatch(Text, "^[a-z]+$");
        int D(string s) { var m = Regex.Match(s, "([0-9]+)"); var t = m.Groups[1].Value;
            return int.TryParse(t, out _) ? int.Parse(m.Groups[1].Value) : 0; }
        int E(string s, int most) { var t = s; return t.Length < most && Digits(s) ? int.Parse(s) : -1; }
        int F(string s) => Digits(this.Text) && int.TryParse(s, out _) ? {|QZY1001:int.Parse(this.Text)|} : -1;
        bool G() => {|QZY1002:Regex.IsMatch(this.Text, "^[a-z]+$")|};
        """);

    [Fact]
    public void A_call_that_is_given_the_string_may_refuse_it() => Check("""
        int A(string s) { Ascii(s); return Regex.IsMatch(s, @"\A\d\z") ? int.Parse(s) : -1; }
        bool B(string s) { Demand(s); return Regex.IsMatch(s, "^[a-z]+$"); }
        static void Demand(string s) { if (s is null) throw new ArgumentException(); Ascii(s); }
        void D(string s) { if (!Regex.IsMatch(s, "^[a-z]+$")) throw new FormatException(); Ascii(s); }
        int E(string s) { if (!Digits(s) || s.Length > 10) return -1; var wide = long.Parse(s); return wide > 9 ? -1 : int.Parse(s); }
        int F(string s, int most) { var spare = most - s.Length; return spare > 0 && Digits(s) ? int.Parse(s) : -1; }
        int G(string s, int at) { var rest = s.Substring(at); return rest.Length < 2 && Digits(s) ? int.Parse(s) : -1; }
        bool H(C other) { other.Validate(); return Regex.IsMatch(other.Text, "^[a-z]+$"); }
        void Validate() { foreach (var c in Text) if (c < ' ') throw new FormatException(); }
        void N(string[] all) { foreach (var one in all) { Ascii(one); if (Digits(one)) int.Parse(one); } }
        int M(string s, dynamic rules) { rules.Check(s); return Digits(s) ? int.Parse(s) : -1; }
        int I(string s) { Console.WriteLine(s); return Digits(s) ? {|QZY1001:int.Parse(s)|} : -1; }
        int J(string s) { if (!Digits(s)) throw new FormatException(s); return {|QZY1001:int.Parse(s)|}; }
        void K(string s) { if (!{|QZY1002:Regex.IsMatch(s, "^[a-z]+$")|}) throw new FormatException(s); Save(s); }
        int L(string s) { var m = Regex.Match(s, "([0-9]+)-([0-9]+)"); return {|QZY1001:int.Parse(m.Groups[1].Value)|}
            + {|QZY1001:int.Parse(m.Groups[2].Value)|}; }
        """);

    [Fact]
    public void A_projection_refuses_a_string_only_if_its_lambda_can() => Check("""
        static bool Two(string s) => s.Length == 2 && s.All(char.IsDigit);
        void A(string s) { var all = s.Select(c => (int)char.GetNumericValue(c)).ToList(); if (Two(s)) {|QZY1001:int.Parse(s)|}; }
        void B(string s) { var all = s.ToCharArray().Select(c => c - '0').ToList(); if (Two(s)) {|QZY1001:int.Parse(s)|}; }
        void D(string s) { var all = s.Select(c => checked((byte)c)).ToList(); if (Two(s)) int.Parse(s); }
        void E(string s, int[] weights) { var all = s.Select(c => weights[c - '0']).ToList(); if (Two(s)) int.Parse(s); }
        void F(string s) { var all = s.Select(c => byte.Parse(c.ToString())).ToList(); if (Two(s)) int.Parse(s); }
        """);

    [Fact]
    public void A_part_of_a_string_or_a_chosen_element_is_not_just_any_string() => Check("""
        void A(string s) { foreach (var part in s.Split('.')) if (Digits(part)) int.Parse(part); }
        int B(string s) { var parts = Regex.Split(s, "-").ToList(); return Digits(parts[0]) ? int.Parse(parts[0]) : 0; }
        int D(string s) => s.Split('.').Sum(part => Digits(part) ? int.Parse(part) : 0);
        int E(string s) => s.Split('.') is [var part, _] && Digits(part) ? int.Parse(part) : 0;
        void F(string[] all) { foreach (var one in all.Where(one => one.Length < 4)) if (Digits(one)) int.Parse(one); }
        void G() { foreach (var one in new[] { "1", "a" }) if (Digits(one)) int.Parse(one); }
        void H(string[] all) { foreach (var one in all) if (Digits(one)) {|QZY1001:int.Parse(one)|}; }
        void K(string[] all) { for (var i = 0; i < all.Length; i++) { var one = all[i]; if (Digits(one)) {|QZY1001:int.Parse(one)|}; } }
        int I(string[] all) => all.Sum(one => Digits(one) ? {|QZY1001:int.Parse(one)|} : 0);
        void J(string path) { foreach (var one in File.ReadLines(path)) if (Digits(one)) {|QZY1001:int.Parse(one)|}; }
        """);

    [Fact]
    public void A_guard_that_is_forgotten_may_still_hold() => Check("""
        int A() { if (Text.Length > 4) return -1; Console.Write(""); return Digits(Text) ? int.Parse(Text) : -1; }
        bool B() { Text = Text.Trim(); Console.Write(""); return Regex.IsMatch(Text, "^[a-z]+$"); }
        int D(string[] all) { if (all[0].Length > 4) return -1; Console.Write(""); return Digits(all[0]) ? int.Parse(all[0]) : -1; }
        bool E(Exception e) => !e.Message.Contains('\n') && Regex.IsMatch(e.Message, "^[a-z]+$");
        Func<int> F(string s) => s.Length > 4 ? null : () => Digits(s) ? int.Parse(s) : -1;
        int I(string s) { object o = s; return s.Length < 4 && (string)o is var t && Digits(t) ? int.Parse(t) : -1; }
        int J(string s) { object o = s; return s.Length < 4 && o is string t && Digits(t) ? int.Parse(t) : -1; }
        int K(string s) { var pair = (s, 1); return s.Length < 4 && Digits(pair.s) ? int.Parse(pair.s) : -1; }
        int L(string s) { var box = new { s }; return s.Length < 4 && Digits(box.s) ? int.Parse(box.s) : -1; }
        Func<int> G(string s) => () => Digits(s) ? {|QZY1001:int.Parse(s)|} : -1;
        bool H() { Console.Write(""); return {|QZY1002:Regex.IsMatch(Text, "^[a-z]+$")|}; }
        """);

    [Fact]
    public void A_test_that_is_understood_only_in_part_has_no_example() => Assert.Equal(
        [
            "This test never succeeds: every value of 's' that it accepts is taken first by 's.Contains('-')' on line 1",
            "This test never succeeds: every value of 's' that it accepts is taken first by 's.Contains('-')' on line 2",
            "This test never succeeds: every value of 's' that it accepts is taken first by 's.Contains('-')' on line 3",
            "This branch never runs: 's' always contains \".\" here, since 's.Count(c => c == '.') != 3' is false",
            "This test is redundant: every value of 's' that it accepts is also taken by 's.Contains('-')' on line 5",
            "This test never succeeds: every value of 's' that it accepts, such as \"-\", is taken first by 's.Contains('-')' on line 6",
        ],
        Verify.Classes(
            """
            s.Contains('-') ? 1 : {|QZY0003:s.Count(c => c == '-') == 2|}
            s.Contains('-') ? 1 : {|QZY0003:s.LastIndexOf('-') > 3|}
            s.Contains('-') ? 1 : {|QZY0003:s.IndexOf('-', 1) >= 0|}
            s.Count(c => c == '.') != 3 ? 1 : {|QZY0001:!s.Contains('.')|}
            {|QZY0002:s.LastIndexOf('-') > 3|} || s.Contains('-')
            s.Contains('-') ? 1 : {|QZY0003:s.Count(c => c == '-') > 0|}
            """,
            test => $"int M(string s) => {test} ? 2 : 0;").Select(Verify.Message));

    private static void Check(string members) => Verify.Members(Shared + members, also: Hazards);
}
