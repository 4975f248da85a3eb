namespace Qzy.Analyzers.Tests.Rules;

/// <summary>The rules about patterns judge the texts that come to a regex, and no others.</summary>
public class PatternSourceTests
{
    [Fact]
    public void A_template_is_no_pattern() => Verify.Members("""
        bool A(string s, string name) { var p = "^id=$NAME;"; p = p.Replace("$NAME", name); return Regex.IsMatch(s, p); }
        bool B(string s) { var p = "www.acme.com"; p = Regex.Escape(p); return Regex.IsMatch(s, p); }
        bool D(string s, string[] names) { var p = "a$X"; foreach (var n in names) p = p.Replace("$X", n); return Regex.IsMatch(s, p); }
        static readonly string Shared = "a$X";
        static C() => Shared = Shared.Replace("$X", Console.ReadLine());
        bool E(string s) => Regex.IsMatch(s, Shared);
        """);

    [Fact]
    public void A_local_that_is_reused_has_the_value_that_reaches_the_call() => Verify.Statements("""
        var p = "a$\nb";
        t = Regex.Replace(s, p, "", RegexOptions.Multiline);
        p = "^the|ing$";
        t = Regex.Replace(t, p, "");
        if (flag) p = "x{|QZY0004:$|}y"; else p = "[{|QZY1004:A-z|}]";
        if (Regex.IsMatch(t, p)) return 1;

        var m = Regex.Match(s, "(?<year>[0-9]+)");
        t = m.Groups[{|QZY0008:"word"|}].Value;
        m = Regex.Match(s, "(?<word>[a-z]+)");
        t = m.Groups[{|QZY0008:"year"|}].Value + m.Groups["word"].Value;
        """);

    [Fact]
    public void A_value_may_come_round_a_loop_or_past_an_assignment() => Verify.Classes(
        """
        while (flag) { Use(m.Groups["b"]); m = B.Match(s); }
        for (; flag; m = B.Match(s)) Use(m.Groups["b"]);
        again: Use(m.Groups["b"]); m = B.Match(s); if (flag) goto again;
        Action later = () => Use(m.Groups["b"]); m = B.Match(s); later();
        var later = from c in s select m.Groups["b"]; m = B.Match(s); Use(later.First());
        Change(); Use(m.Groups["b"]); void Change() => m = B.Match(s);
        if (flag) m = B.Match(s); Use(m.Groups["a"]);
        m ??= B.Match(s); Use(m.Groups["a"]);
        try { m = B.Match(s); } catch { } Use(m.Groups["a"]);
        switch (s.Length) { default: if (flag) break; m = B.Match(s); break; } Use(m.Groups["a"]);
        switch (s.Length) { case 1: m = B.Match(s); break; default: return; } Use(m.Groups[{|QZY0008:"a"|}]);
        """,
        body => $$"""
            static readonly Regex A = new("(?<a>.)"), B = new("(?<b>.)");
            static void Use(Group group) { }
            void M(string s, bool flag) { var m = A.Match(s); {{body}} }
            """);

    [Fact]
    public void A_row_is_a_pattern_only_if_it_comes_to_the_call() => Verify.Classes(
        """
        foreach (var (text, isRegex) in T) if (isRegex ? Regex.IsMatch(s, text) : s == text) Console.Write(1);
        foreach (var row in T) { if (!row.IsRegex) continue; Console.Write(Regex.Match(s, row.Text)); }
        Console.Write(T.Where(row => row.IsRegex).Count(row => Regex.IsMatch(s, row.Text)));
        Console.Write(T.Count(row => row.IsRegex && Regex.IsMatch(s, row.Text)));
        Console.Write(Regex.Match(T[0].Text, T[1].Text));
        var d = new Dictionary<string, string> { ["host"] = "acme.com", ["id"] = "[{|QZY1004:A-z|}]" }; Regex.Match(s, d["id"]);
        foreach (var p in new[] { "a{|QZY0004:$|}b", "c" }) if (s.Length > 1) Console.Write(Regex.Match(s, p));
        """,
        body => $$"""static readonly (string Text, bool IsRegex)[] T = [("US$5", false), ("^a", true)]; void M(string s) { {{body}} }""");

    [Fact]
    public void One_of_several_texts_is_a_pattern_only_if_it_comes_to_the_call() => Verify.Classes(
        """
        var q = flag ? "^a" : "US$5"; return flag ? Regex.IsMatch(s, q) : s.Contains(q);
        var q = "US$5"; if (flag) q = "^a"; return flag && Regex.IsMatch(s, q);
        var q = flag ? "^a" : "US$5"; if (q[0] != '^') return false; return Regex.IsMatch(s, q);
        var isPlain = !flag; var r = flag ? "^a" : "US$5"; if (isPlain) return s == r; return Regex.IsMatch(s, r);
        var q = Query(flag); if (flag) return Regex.IsMatch(s, q); return s.Contains(q); string Query(bool b) => b ? "^a" : "US$5";
        return Make("US$5", flag) is null; Regex Make(string text, bool isRegex) => isRegex ? new Regex(text) : null;
        var q = flag ? "^a" : "US{|QZY0004:$|}5"; return Regex.IsMatch(s, q);
        var q = flag ? "^a" : "US{|QZY0004:$|}5"; if (s is null) return false; return Regex.IsMatch(s, q);
        """,
        body => $"bool M(string s, bool flag) {{ {body} }}");

    [Fact]
    public void A_pattern_that_is_given_to_a_factory_is_checked_as_the_factory_makes_it() => Verify.Members("""
        static Regex Lines(string pattern) => new(pattern, RegexOptions.Multiline);
        static Regex Whole(string pattern) => new($"^{pattern}$");
        static Regex Plain(string text) => new(Regex.Escape(text));
        static Regex Named(string prefix) => new(prefix + "[{|QZY1004:A-z|}]+");
        public static readonly Regex[] All =
            [Lines("[{|QZY1004:A-z|}]"), Lines("a$\nb"), Whole({|QZY1003:"on|off"|}), Plain("US$5"), Named("get"), Named("set")];
        """);

    [Fact]
    public void A_pattern_that_a_constructor_is_sure_to_make_a_regex_of_is_checked() => Verify.Members("""
        record Route(string Host, string Path) { public Regex Regex { get; } = new(Path); }
        class Token { readonly Regex regex; public Token(string pattern) => regex = new(pattern, RegexOptions.Multiline); }
        class Search { readonly Regex regex; public Search(string text, bool isRegex) { if (isRegex) regex = new(text); } }
        class Cleaner(string pattern) { readonly Regex regex = new(pattern); public string Clean(string s) => regex.Replace(s, ""); }
        object affixes = new Cleaner("^the|ing$");
        object[] all = [new Route("acme.com", "a{|QZY0004:$|}b"), new Token("a$\n[{|QZY1004:A-z|}]"), new Search("US$5", false)];
        """);

    [Fact]
    public void An_alternative_that_another_use_of_its_constant_may_need_is_left_alone() => Verify.Classes("""
        const string P = "in|inch"; bool A(string s) => Regex.IsMatch(s, P); Regex whole = new($"^({P})$");
        const string P = "inch|in"; bool A(string s) => Regex.IsMatch(s, P); Match B(string s) => Regex.Match(s, P);
        public const string P = "in|inch"; bool A(string s) => Regex.IsMatch(s, P);
        const string P = "(?:a|b)(?<=a)"; bool A(string s) => Regex.IsMatch(s, P); Regex looser = new(P + "?");
        const string P = "in|{|QZY0002:inch|}"; bool A(string s) => Regex.IsMatch(s, P);
        """);

    [Fact]
    public void A_match_is_followed_through_a_query() => Verify.Statements("""
        return (from Match m in Regex.Matches(s, "(a)") select m.Groups[{|QZY0008:2|}].Value).Count();
        """);
}
