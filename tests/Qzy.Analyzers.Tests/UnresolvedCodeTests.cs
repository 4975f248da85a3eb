namespace Qzy.Analyzers.Tests;

/// <summary>Code that does not resolve, as without a restore or while someone types. Nothing declares <c>Gone</c>.</summary>
public class UnresolvedCodeTests
{
    [Fact]
    public void A_call_that_cannot_reach_a_string_leaves_the_finding_about_it() => Verify.Unresolved(
        """
        Gone.Log(s);
        gone.Name = s;
        var found = gone.Find(s, x => x.Id == 1);
        if (gone == s || gone is { Name: "a" }) return 0;
        foreach (var row in gone.Rows) row.Show(s);
        using var scope = new Gone { Name = s };
        await gone.SendAsync(s);
        s.Gone();
        Console.WriteLi
        Console.WriteLine(s.);
        var next =;
        """,
        code => $$"""
            async Task<int> M(string s, Gone gone) { if (s != "a") return 0; {{code}}
            if ({|QZY0001:s == "b"|}) return 1; return 2; }
            """);

    [Fact]
    public void It_may_change_a_variable_that_it_is_given() => Verify.Unresolved(
        """
        Gone.Read(out s);
        Gone.Edit(ref s);
        _ = new Gone(out s);
        _ = gone[s = "b"];
        Gone.Run(() => s = "b");
        _ = from row in gone select s = row;
        _ = new Gone { Name = s = "b" };
        (s, _) = gone;
        s = gone.Name;
        s += gone;
        """,
        code => $$"""int M(string s, Gone gone) { if (s != "a") return 0; {{code}} if (s == "b") return 1; return 2; }""");

    [Fact]
    public void It_may_change_any_field_and_so_may_an_operator_of_a_type_that_is_not_known() => Verify.Unresolved(
        """
        Gone.Run();
        _ = gone.Name;
        _ = gone == null;
        _ = !gone;
        _ = heir == null;
        _ = gone is { Name: 1 };
        _ = $"{gone}";
        string text = gone;
        gone = "a";
        gone++;
        if (gone) { }
        foreach (var row in gone) { }
        """,
        code => $$"""
            public string Mode; class Heir : Gone { }
            int M(Gone gone, Heir heir) { if (Mode != "a") return 0; {{code}} if (Mode == "b") return 1; return 2; }
            """);

    [Fact]
    public void A_missing_part_or_base_class_may_change_what_seems_fixed() => Verify.Unresolved(
        """
        partial class A { string text = ""; int M() { if (text != "a") return 0; Advance(); return text == "b" ? 1 : 2; } }
        partial class A { string text = ""; int M() { if (text != "a") return 0; this.Name = ""; return text == "b" ? 1 : 2; } }
        class A(string text) : Gone(text) { int M() { if (text != "a") return 0; Advance(); return text == "b" ? 1 : 2; } }
        class A { string text = ""; int M() { if (text != "a") return 0; Advance(); return {|QZY0001:text == "b"|} ? 1 : 2; } }
        partial class A { string s = ""; int M(Action f) { if (s != "a") return 0; f(); Gone.F(); return {|QZY0001:s == "b"|} ? 1 : 2; } }
        """);

    [Fact]
    public void It_may_be_left_out_or_take_a_number_by_reference() => Verify.Unresolved("""
        int M(string s) { Gone.Trace(s = "a"); if (s == "b") return 1; return 2; }
        int M(string s) { if (s != "a") return 0; var n = s.Length; n.Gone(); if (n > 1) return 1; return 2; }
        """);

    [Fact]
    public void What_stands_after_it_in_a_condition_may_not_run() => Verify.Unresolved(
        """
        if (g.Next() && (s = "a") == "a") { } if (s == "b") return 1;
        _ = g.Next() || (s = "a") == "a"; if (s == "b") return 1;
        if (g.Next() && s[2] == 'a') return 0; if (s == "b") return 1;
        if (g.Next() && NotEmpty(s) == "a") return 0; if (s == "") return 1;
        if (g.Next() && (s[2] == 'a' ? g : g)) return 0; if (s == "b") return 1;
        _ = g.Next() ?? (s = "a"); if (s == "b") return 1;
        _ = g.Next() ? s = "a" : ""; if (s == "b") return 1;
        g?.Take(s = "a"); if (s == "b") return 1;
        g ??= s = "a"; if (s == "b") return 1;
        """,
        code => $$"""
            int M(string s, Gone g) { {{code}} return 2; }
            static string NotEmpty(string s) => s == "" ? throw new FormatException() : s;
            """);

    [Fact]
    public void A_value_of_a_type_that_is_not_known_is_no_string() => Verify.Unresolved("""
        int M(Gone g) { if (g == "a" && g == "b") return 1; return 2; }
        int M(Gone g) { var name = g.Name; switch (name) { case "a": if (name is "b") return 1; break; } return 2; }
        """);

    [Fact]
    public void Where_the_statements_are_in_doubt_there_is_no_finding() => Verify.Unresolved(
        """
        goto nowhere;
        while (s == "a") { break outer; }
        if (s.Length > 1 return 1;
        """,
        code => $$"""int M(string s) { if (s != "a") return 0; {{code}} if (s == "b") return 1; return 2; }""");

    [Fact]
    public void A_pattern_is_judged_whatever_its_input_is() => Verify.Unresolved("""
        object M(Gone g) => Regex.IsMatch(g.Name, "[{|QZY1004:A-z|}]");
        object M(Gone g) => Regex.Replace(g.Name, "[{|QZY1004:A-z|}]", g.Other, RegexOptions.IgnoreCase);
        object M(Gone g) => Regex.Match(pattern: "[{|QZY1004:A-z|}]", input: g.Name);
        object M(Gone g) => new Regex("[{|QZY1004:A-z|}]", g.Options);
        object M(Gone g) => Regex.IsMatch(g.Name, @"a\n{|QZY0004:^|}b");
        object M(Gone g) => Regex.IsMatch(g.Name, @"a\n^b", RegexOptions.Multiline);
        object M(Gone g) => Regex.IsMatch(g.Name, @"a\n^b", g.Options);
        object M(Gone g) => Regex.Replace(g.Name, "a", "[A-z]");
        object M(Gone g, Regex regex) => regex.Replace(g.Name, "[A-z]");
        class V : AbstractValidator<Gone> { V() { RuleFor(x => x.Name).NotEmpty().Matches("[{|QZY1004:A-z|}]"); } }
        class V : Gone { V() { RuleFor(x => x.Name).Matches(@"a\n^b", RegexOptions.Multiline); Other.Matches("[A-z]"); } }
        object M(Gone g) => Regex.Match(g.Name, "(?<year>a)").Groups[{|QZY0008:"yaer"|}];
        static readonly Regex R = new("(?<year>a)"); object M(Gone g) => R.Match(g.Name).Groups[{|QZY0008:"yaer"|}];
        """);

    [Fact]
    public void A_regex_may_be_put_to_any_use_unless_the_method_is_its_own() => Verify.Unresolved(
        """
        "{|QZY1003:^cat|dog|cow$|}"); object M(Gone g) => R.IsMatch(g.Name);
        "^cat|dog|cow$"); object M(Gone g) => R.Replace(g.Name, "");
        "^cat|dog|cow$"); object M(Gone g) => Strip(R, g.Name); string Strip(Regex r, string s) => r.Replace(s, "");
        """,
        rest => $"static readonly Regex R = new({rest}");

    [Fact]
    public void It_may_refuse_the_example_of_a_hazard() => Verify.Unresolved("""
        int M(string s) => Regex.IsMatch(s, @"\A\d\z") ? {|QZY1001:int.Parse(s)|} : 0;
        int M(string s) { Gone.Check(s); return Regex.IsMatch(s, @"\A\d\z") ? int.Parse(s) : 0; }
        bool IsZip(string s) { Gone.Log(1); return {|QZY1002:Regex.IsMatch(s, "^[0-9]{5}$")|}; }
        bool IsZip(string s) => Regex.IsMatch(s, "^[0-9]{5}$") && Gone.IsKnown(s);
        bool IsZip(Gone g) { string s = g.Zip; return Regex.IsMatch(s, "^[0-9]{5}$"); }
        class V : AbstractValidator<string> { V() { RuleFor(s => s).{|QZY1002:Matches("^[0-9]{5}$")|}; } }
        class V : AbstractValidator<string> { V() { RuleFor(s => s).Matches("^[0-9]{5}$"); RuleFor(s => s).Gone(); } }
        """);
}
