namespace Qzy.Analyzers.Tests.Rules;

/// <summary>An input that its author has bounded is not reported, even where that is no proof. A loose bound still is.</summary>
public class BoundedInputTests
{
    /// <summary>Each is silent with a tight BOUND, and reported with a loose one.</summary>
    public static TheoryData<string> Bounds => [.. Lines.Cases("""
        bool M(string s, int n) { if (s.Length > BOUND) return false; return R.IsMatch(s.Substring(n)); }
        bool M(string s, int n) { if (s.Length > BOUND) return false; return R.IsMatch(s[n..]); }
        bool M(string s) { if (s.Length > BOUND) return false; s = s.Substring(s.IndexOf(':') + 1); return R.IsMatch(s); }
        bool M(string s, int n) { Check(s); return R.IsMatch(s[n..]); } void Check(string s) { if (s.Length > BOUND) throw new(); }
        bool M(string s, int n) => s is { Length: <= BOUND } && R.IsMatch(s.Substring(n));
        void M(string s) { if (s.Length > BOUND) return; foreach (var p in s.Split(';')) Console.Write(R.IsMatch(p)); }
        bool M(string s) => s.Length <= BOUND && s.Split(';').All(p => R.IsMatch(p));
        bool M(string s) => s.Length <= BOUND && s.Split(';').Select(p => p.Trim()).All(R.IsMatch);
        bool M(string s, int n) { if (s.Length > BOUND) return false; var parts = s.Split(';'); return R.IsMatch(parts[n]); }
        bool M(string s) => s.Length <= BOUND && R.IsMatch(s.PadLeft(10, '0'));
        bool M(string s) => s.Length <= BOUND && R.IsMatch(Regex.Replace(s, @"\s", ""));
        bool M(string s) => s.Length <= BOUND && R.IsMatch(s.Replace("ab", ""));
        bool M(ReadOnlySpan<char> s) => s.Length <= BOUND && R.IsMatch(s.ToString());
        bool M(string s) { if (s.Length > BOUND) return false; return L(); bool L() => R.IsMatch(s); }
        bool M(string s) { if (s.Length > BOUND) Fail(); return R.IsMatch(s); } static void Fail() => throw new();
        bool M(string s) { if (s.Length is 0 or > BOUND) Fail(); return R.IsMatch(s); } static void Fail() { throw new(); }
        string P { get; set; } bool M() { if (P.Length > BOUND) return false; Console.WriteLine("checking"); return R.IsMatch(P); }
        class Q { public string P { get; set; } } async Task M(Q q) { if (q.P is { Length: < BOUND }) { await M(q); R.Match(q.P); } }
        static int Max => BOUND; bool M(string s) => s.Length <= Max && R.IsMatch(s);
        int Max { get; } = BOUND; bool M(string s) => Max >= s.Length && R.IsMatch(s);
        readonly int max = BOUND; bool M(string s) { if (s is null || s.Length > max) return false; return R.IsMatch(s.Trim()); }
        bool M(string s, bool b) => s.Length <= (b ? 8 : BOUND) && R.IsMatch(s);
        bool M(string s) => s.Length < "0-0".Length + BOUND && R.IsMatch(s);
        static int Max => BOUND; bool M(string s) { var length = s.Length; return length <= Max && R.IsMatch(s); }
        bool M(string s) => (uint)s.Length <= BOUND && R.IsMatch(s);
        bool M(string[] all) => all.Where(x => x.Length <= BOUND).Any(R.IsMatch);
        bool M(string s) => R.Match(s, 0, BOUND).Success;
        bool M(string s) { Span<char> buffer = stackalloc char[BOUND]; s.CopyTo(buffer); return R.IsMatch(buffer); }
        bool M(string s) => R.IsMatch(new string(s.Take(BOUND).ToArray()));
        bool M(string s) { if (s.Length > BOUND) throw new Exception($"bad {R}" + R); return R.IsMatch(s); }
        bool M(string s) { Console.WriteLine(R); return s.Length <= BOUND && R.IsMatch(s) && R.GetGroupNames().Length > 1; }
        """)];

    public static TheoryData<string> SafeInputs => [.. Lines.Cases("""
        bool M(int n) => R.IsMatch($"{n}") && R.IsMatch("" + n) && R.IsMatch(Convert.ToString(n)) && R.IsMatch($"1,{n:D4}");
        bool M(DayOfWeek day) => R.IsMatch($"{day}") && R.IsMatch(Enum.GetName(day)) && Enum.GetNames<DayOfWeek>().Any(R.IsMatch);
        static readonly string[] K = ["1", "2,3"]; bool M() => K.Any(R.IsMatch);
        static readonly string[] K = ["1", "2,3"]; bool M(string s) => K.Contains(s) && R.IsMatch(s);
        static readonly HashSet<string> K = ["1", "2,3"]; bool M(string s) { if (!K.Contains(s)) return false; return R.IsMatch(s); }
        bool M(string s) => R.IsMatch(Regex.Replace(s, @"\D", "")) && R.IsMatch(Regex.Replace(s, "[^0-9]+", string.Empty));
        bool M(string s) => R.IsMatch(new string(s.Where(char.IsDigit).ToArray()));
        bool M(string s) => R.IsMatch(string.Concat(s.Where(c => c >= '0' && c <= '9')));
        bool M(string s) { if (!s.All(char.IsDigit)) Fail(); return R.IsMatch(s); } static void Fail() => throw new();
        """)];

    public static TheoryData<string> OpenInputs => [.. Lines.Cases("""
        bool M(string s, int n) { if (s.Length > 10) Console.Write("long"); return R.IsMatch(s[n..]); }
        bool M(string s, int n) { if (s.Length > 10) return false; s = Console.ReadLine(); return R.IsMatch(s[n..]); }
        bool M(string s, string t, int n) { if (s.Length > 10) return false; s += t; return R.IsMatch(s[n..]); }
        void M(string s) { if (s.Length > 10) return; while (R.IsMatch(s)) s = Console.ReadLine(); }
        bool M(string s, bool b, int n) { if (b && s.Length > 10) return false; return R.IsMatch(s[n..]); }
        bool M(string s, string t) => s.Length <= 10 && R.IsMatch(s.Replace("a", t));
        bool M(string s) => s.Length <= 10 && R.IsMatch(s.Replace("a", "11111111"));
        bool M(string s, int n) => s.Length <= 10 && R.IsMatch(s.PadLeft(n, '0'));
        bool M(string s) { return s.Length <= 10 ? L() : !L(); bool L() => R.IsMatch(s); }
        bool M(string s) { if (s.Length > 10) Fail(s); return R.IsMatch(s); } static void Fail(string s) { if (s == "") throw new(); }
        string P { get; set; } bool M(string s) { if (P.Length > 10) return false; P = s; return R.IsMatch(P); }
        string line = ""; void Next() => line = Console.ReadLine(); void M() { if (line.Length == 0) { Next(); R.Match(line); } }
        class Q { public string P { get; set; } } bool M(Q q, Q r) { if (q.P.Length > 10) return false; q = r; return R.IsMatch(q.P); }
        int Max { get; set; } = 10; bool M(string s) => s.Length <= Max && R.IsMatch(s);
        bool M(string[] all) => all.Where(x => x.Length > 10).Any(R.IsMatch);
        bool M(string s, string t) { if (s.Length > 10) return false; var all = s.Split(';'); all[0] = t; return all.Any(R.IsMatch); }
        static readonly List<string> K = ["1"]; void Add(string s) => K.Add(s); bool M(string s) => K.Contains(s) && R.IsMatch(s);
        static readonly string[] K = ["1"]; bool M(string s) => !K.Contains(s) && R.IsMatch(s);
        bool M(string s) => R.IsMatch(Regex.Replace(s, @"\s", ""));
        bool M(string s) => R.IsMatch(new string(s.Where(char.IsLetterOrDigit).ToArray()));
        bool M(string s) => R.IsMatch(Regex.Replace(s, @"\D", "!"));
        bool M(object value) => R.IsMatch($"{value}") || R.IsMatch("1");
        bool M(object value) => R.IsMatch(Convert.ToString(value));
        bool M(System.Text.StringBuilder text) => R.IsMatch(text.ToString());
        Func<string, bool> M() => R.IsMatch;
        bool M(string s, string t) => s.Length <= 10 && R.IsMatch(s) && Regex.IsMatch(t, R.ToString().ToLower());
        void M(string s, string t) { if (s.Length > 10) return; while (R.IsMatch(s)) { s = s.Trim(); s = s[1..] + t; s = s + s; } }
        bool M(string s) { return A(); bool A() => B() || R.IsMatch(s); bool B() => s.Length > 10 ? A() : !A(); }
        """)];

    [Theory]
    [MemberData(nameof(Bounds))]
    public void A_tight_bound_keeps_slow_inputs_out(string code) => Silent(code.Replace("BOUND", "10"));

    [Theory]
    [MemberData(nameof(Bounds))]
    public void A_loose_bound_does_not(string code) => Reported(code.Replace("BOUND", "256"));

    [Theory]
    [MemberData(nameof(SafeInputs))]
    public void A_number_a_listed_value_or_a_sanitised_string_is_not_slow(string code) => Silent(code);

    [Theory]
    [MemberData(nameof(OpenInputs))]
    public void What_only_looks_bounded_is_reported(string code) => Reported(code);

    [Fact]
    public void A_wrapper_is_judged_by_the_calls_that_give_it_the_slow_pattern() => Verify.Classes("""
        bool W(string s, string p) => Regex.IsMatch(s, p); bool M(string s) => W("1,2", @"^(\d+,?)+\z") && W(s, "x");
        bool W(string s, string p) => Regex.IsMatch(s, p); bool M(string s) => W(s, "1") && s.Length < 9 && W(s, @"^(\d+,?)+\z");
        bool W(string s, string p) => Regex.IsMatch(s, p); bool M(string s) => W(s, @"^{|QZY2001:(\d+,?)+|}\z") && W("1,2", "x");
        bool W(string s, string p) { Regex.Match("", p); return Regex.IsMatch(s, p); }
            bool M(string s) => W(s, @"^{|QZY2001:(\d+,?)+|}\z");
        """);

    [Fact]
    public void A_very_long_chain_of_steps_or_tests_is_given_up()
    {
        var steps = string.Concat(Enumerable.Repeat(".Substring(n)", 150));
        var tests = string.Concat(Enumerable.Range(0, 1000).Select(other => $"n != {other} && "));
        Reported($"bool M(string s, int n) => {tests}R.IsMatch(s{steps});");
    }

    private static void Silent(string code) => Verify.Members("""static readonly Regex R = new(@"^(\d+,?)+\z");""" + code);

    private static void Reported(string code) => Verify.Members("""static readonly Regex R = new(@"^{|QZY2001:(\d+,?)+|}\z");""" + code);
}
