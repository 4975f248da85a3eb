namespace Qzy.Analyzers.Tests;

/// <summary>Here «A» and «A¦B» stand for <c>#if</c> with one branch and with two. Each is tried with either one active.</summary>
public class ConditionalCodeTests
{
    private const string OnlyA = """if (s != "a") return 0;""";
    private const string Dead = """if ({|QZY0001:s == "b"|}) return 1;""";
    private const string Alive = """if (s == "b") return 1;""";

    [Fact]
    public void What_does_not_depend_on_a_directive_is_reported() => InBothBuilds(Method, $$"""
        «Console.WriteLine(s);» {{OnlyA}} {{Dead}}
        {{OnlyA}} «Console.WriteLine(s);¦Debug.WriteLine(s.Trim());» {{Dead}}
        {{OnlyA}} «t = s;» {{Dead}}
        {{OnlyA}} «if (flag) return 5;» {{Dead}}
        {{OnlyA}} «field = "x"; other.s = "b";» {{Dead}}
        {{OnlyA}} if (flag) { «t = "";» } {{Dead}}
        {{OnlyA}} foreach (var c in t) { «if (c == 'a') break;» } {{Dead}}
        {{OnlyA}} try { Console.Beep(); «Console.Beep();» } catch { {{Dead}} }
        {{OnlyA}} «var n = 1;¦var n = 2;» Console.Write(n); {{Dead}}
        {{OnlyA}} «var watch = Stopwatch.StartNew();» Console.Beep(); «watch.Stop();» {{Dead}}
        if (s != "a") { «Console.WriteLine(s);» return 0; } {{Dead}}
        while (flag) { if (s != "a") { «Console.WriteLine(s);» continue; } {{Dead}} }
        «s = t;» {{OnlyA}} {{Dead}}
        foreach (var part in s.Split(',')) { if ({|QZY0001:part.Contains(',')|}) return 1; «Console.WriteLine(part);» }
        {{OnlyA}} «Console.WriteLine(s);» Func<int> later = () => { {{Dead}} return 2; };
        {{OnlyA}} {{Dead}} «s = t;»
        {{OnlyA}} Action log = () => { «Console.WriteLine(s);» }; {{Dead}}
        {{OnlyA}} switch (t) { case "x": «Console.Beep();» break; } {{Dead}}
        var letters = new Regex("^a$"); «Console.WriteLine(letters);» if (!letters.IsMatch(s)) return 0; {{Dead}}
        """);

    [Fact]
    public void What_another_build_may_undo_is_not() => InBothBuilds(Method, $$"""
        «{{OnlyA}}» {{Alive}}
        «{{OnlyA}}¦if (s != "b") return 0;» if (s == "a") return 2;
        if (s != "a") { «return 0;» } {{Alive}}
        if (s != "a") { «throw new Exception();¦Console.Beep();» } {{Alive}}
        {{OnlyA}} «s = t;» {{Alive}}
        s = t; «s = "a";» {{Alive}}
        var parts = s.Split(','); «parts[0] = ",";» if (parts[0].Contains(',')) return 1;
        var parts = s.Split(','); «Array.Fill(parts, ",");» foreach (var part in parts) if (part.Contains(',')) return 1;
        foreach (var part in s.Split(',')) { «Console.Beep();» } «s = s.Replace("\n", "");» s = s.Replace("\r\n", " ");
        var words = s.Split(' '); «if (words.Length < 2) return 0;» if (words[0] == "Token") return words[1].Length;
        {{OnlyA}} Func<int> later = () => { {{Alive}} return 2; }; «s = t;»
        foreach (var x in new[] { s }.Where(x => { «if (flag) return true;» return x == "a"; })) if (x == "b") return 1;
        {{OnlyA}} «(s, t) = (t, s);» {{Alive}}
        {{OnlyA}} «Fill(out s);» {{Alive}}
        {{OnlyA}} if (flag) { «s = t;» } {{Alive}}
        Action set = null; «set = () => s = t;» {{OnlyA}} set(); {{Alive}}
        {{OnlyA}} while (flag) { {{Alive}} «s = t;» }
        {{OnlyA}} while (flag) { {{Alive}} s = t; «break;» }
        {{OnlyA}} while (flag) { {{Alive}} s = t; «continue;» break; }
        while (s != "a") { «break;» s = t; } {{Alive}}
        do { s = t; «if (s != "a") break;» } while (s == "b");
        {{OnlyA}} try { «s = t;» Console.Beep(); } catch { {{Alive}} }
        «{{OnlyA}}» try { while (flag) Console.Beep(); } catch { {{Alive}} }
        «goto end;» {{OnlyA}} end: {{Alive}}
        if (field != "a") return 0; «Console.Beep();» if (field == "b") return 1;
        «string field = t;» this.field = "a"; if (field == "b") return 1;
        { «using var file = File.OpenRead(t);» field = "a"; } if (field == "b") return 1;
        switch (s) { «case "b": return 2;» case "c": return 3; } {{Alive}}
        if (s != "a" «&& flag») return 0; {{Alive}}
        if (flag) Console.Beep(); «else {{OnlyA}}» if (!flag && s == "b") return 1;
        var p = "^b"; «p = "^a";» if (!Regex.IsMatch(s, p)) return 0; {{Alive}}
        «const string p = "a";¦const string p = "b";» if (s != p) return 0; {{Alive}}
        «var x = s.AsSpan();¦var x = s.Trim();» if (x.StartsWith("a") && !x.Contains('a')) return 1;
        «if (s.Length > 9) return 0;» if (Regex.IsMatch(s, @"\A[0-9]+\z")) return int.Parse(s);
        """);

    [Fact]
    public void A_member_is_known_unless_another_build_declares_or_assigns_it() => InBothBuilds(UsingP, """
        const string P = "^a"; «string Show() => P;» YES
        static readonly string P = "^a"; «static int Size = P.Length;» YES
        const string P = "^a"; class Other { «static string Q = $"{P}";» } YES
        «[Obsolete]¦[CLSCompliant(false)]» void F() { } const string P = "^a"; YES
        «const string P = "^a";¦const string P = "^b";» NO
        static string P = "^a"; «void Set() => P = "^b";» NO
        static readonly string P; «static NAME() => P = "^a";» NO
        enum E { «Z,» A } static readonly string P = (int)E.A == 0 ? "^a" : "^b"; NO
        """);

    [Fact]
    public void A_regex_that_is_generated_only_for_some_targets_is_known() => InBothBuilds(UsingR, """
        const string P = "^a$"; «[GENERATE(P)]¦static Regex R() { return new Regex(P); }» YES
        «[GENERATE(@"^a")]¦static readonly Regex r = new("^a", RegexOptions.Compiled); static Regex R() => r;» YES
        «[GENERATE("^a", RegexOptions.IgnoreCase)]¦static Regex R() => new("^a", RegexOptions.IgnoreCase);» YES
        «[GENERATE("^a")]¦static Regex R() => new("^b");» NO
        «[GENERATE("^B")]¦static Regex R() => new("^B", RegexOptions.IgnoreCase);» NO
        «const string P = "^a"; [GENERATE(P)]¦const string P = "^b"; static Regex R() => new(P);» NO
        «[GENERATE("^a")]¦static Regex r = new("^a"); static Regex R() => r; void Set() => r = new("b");» NO
        """);

    [Fact]
    public void A_typo_and_a_validator_are_found_beside_a_directive() => InBothBuilds(line => line, """
        const string P = "[{|QZY1004:A-z|}]"; «[GeneratedRegex(P)] private static partial Regex R();¦static Regex R() => new(P);»
        «[Obsolete]» bool M(string s) => s == "a" && {|QZY0006:s == "b"|};
        bool M(string s) { «Console.WriteLine(s);» return s == "a" && {|QZY0006:s == "b"|}; }
        bool M(string s) { «if (s == "c") return true;» if (s != "a") return false; if ({|QZY0001:s == "b"|}) return true; return false; }
        int M(string s) { «Console.WriteLine(s);» return Regex.IsMatch(s, @"\A\d+\z") ? {|QZY1001:int.Parse(s)|} : 0; }
        """);

    [Fact]
    public void Attributes_and_rules_conflict_only_where_every_build_has_them_together() => InBothBuilds(Validating, """
        [RegularExpression("[0-9]{5}")] «[Required]» [{|QZY0006:MaxLength(3)|}] public string Zip { get; set; }
        [RegularExpression("[0-9]{5}")] «[MaxLength(3)]¦[MaxLength(5)]» public string Zip { get; set; }
        NAME() { «Console.Beep();» RuleFor(s => s).Matches("[0-9]{5}").{|QZY0006:MaximumLength(3)|}; }
        NAME() { RuleFor(s => s).Matches("[0-9]{5}"); «RuleFor(s => s).MaximumLength(3);» }
        NAME() { RuleFor(s => s).Matches("[0-9]{5}") «.When(s => s.Length > 9)».MaximumLength(3); }
        """);

    [Theory]
    [InlineData("#if !OTHER\nif (ALWAYS) return 1;\n#endif")]
    [InlineData("if (ALWAYS)\n{\n#if !OTHER\nreturn 1;\n#endif\n}")]
    public void Code_that_another_build_runs_is_not_called_dead(string code)
    {
        var test = code.Replace("ALWAYS", "{|QZY0002:s != \"b\"|}", StringComparison.Ordinal);
        var finding = Assert.Single(Verify.Statements($"{OnlyA}\n{test}\nConsole.Beep();"));
        Assert.DoesNotContain(FindingProperties.Faded, finding.Properties.Keys);
    }

    [Fact]
    public void Top_level_statements_and_the_inside_of_a_branch_are_read() => Verify.Files("""
        var s = args[0];
        #if !OTHER
        if (s == "a" && {|QZY0001:s == "b"|}) Console.Beep();
        #else
        Console.WriteLine(s);
        #endif
        if (s == "a" && {|QZY0001:s == "c"|}) Console.Beep();
        class C
        {
        #if !OTHER
            const string P = "^a";
            int M(string s) => Regex.IsMatch(s, P) && {|QZY0001:s == "b"|} ? 1 : 2;
        #else
            const string P = "^b";
        #endif
        }
        """);

    private static string Method(string statements) =>
        "public string field, s; NAME other; void Fill(out string s) => s = field; "
        + $"int M(string s, string t, bool flag) {{ {statements} return -1; }}";

    private static string Validating(string members) =>
        $"class V : AbstractValidator<string> {{ {members.Replace("NAME", "V", StringComparison.Ordinal)} }}";

    private static string UsingP(string members) => Using("Regex.IsMatch(s, P)", members);

    private static string UsingR(string members) =>
        Using("R().IsMatch(s)", Regex.Replace(members, @"\[GENERATE(.*?)\]", "[GeneratedRegex$1] private static partial Regex R();"));

    private static string Using(string test, string members) => members
        .Replace("YES", $"int M(string s) {{ if (!{test}) return 0; {Dead} return 2; }}", StringComparison.Ordinal)
        .Replace("NO", $"int M(string s) {{ if (!{test}) return 0; {Alive} return 2; }}", StringComparison.Ordinal);

    private static void InBothBuilds(Func<string, string> members, string lines)
    {
        var classes =
            from condition in (string[])["OTHER", "!OTHER"]
            from line in Lines.Cases(lines)
            select members(line).Replace("«", $"\n#if {condition}\n", StringComparison.Ordinal)
                .Replace("¦", "\n#else\n", StringComparison.Ordinal)
                .Replace("»", "\n#endif\n", StringComparison.Ordinal);
        var file = classes.Select((text, i) => $"partial class C{i} {{ {text.Replace("NAME", $"C{i}", StringComparison.Ordinal)}\n}}");
        Verify.Files([$"using FluentValidation; using System.ComponentModel.DataAnnotations; {string.Join('\n', file)}"], also: "QZY1001");
    }
}
