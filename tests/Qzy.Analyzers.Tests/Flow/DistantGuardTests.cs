using Qzy.Analyzers.Tests.Harness;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>Guards that stand in another function than the test that they decide.</summary>
public class DistantGuardTests
{
    private const string Digits = """if (!Regex.IsMatch(s, @"\A[0-9]+\z")) return null;""";

    [Fact]
    public void A_lambda_knows_the_guards_around_it() => Verify.Classes("""
        Func<int> M(string s) { DIGITS return () => {|QZY0001:s.Contains('x')|} ? 1 : 2; }
        Func<int> M(string s) { s = s.Trim(); DIGITS return () => {|QZY0001:s.Contains('x')|} ? 1 : 2; }
        Func<Func<int>> M(string s) { DIGITS return () => () => {|QZY0001:s.Contains('x')|} ? 1 : 2; }
        Func<int> M(string s) { var low = s.ToLowerInvariant(); return () => {|QZY0001:low == "GET"|} ? 1 : 2; }
        object M(string[] all, List<Func<int>> to)
            { foreach (var s in all) { DIGITS to.Add(() => {|QZY0001:s == "x"|} ? 1 : 2); } return to; }
        readonly string s = Console.ReadLine(); Func<int> M() { DIGITS return () => {|QZY0001:s.Contains('x')|} ? 1 : 2; }
        Func<int> M(string s) { if (s.StartsWith('a')) return null; return () => {|QZY0003:s == "ab"|} ? 1 : 2; }
        """, line => line.Replace("DIGITS", Digits));

    [Fact]
    public void But_not_of_what_may_change_before_it_runs() => Verify.Classes("""
        Func<int> M(string s) { DIGITS Func<int> f = () => s.Contains('x') ? 1 : 2; s += "x"; return f; }
        Func<int> M(string s, Func<Func<int>, string> g) { DIGITS s = g(() => s.Contains('x') ? 1 : 2); return null; }
        Func<int> M(string s) { DIGITS F(out s, () => s.Contains('x') ? 1 : 2); return null; }
            void F(out string s, Func<int> f) => throw null;
        object M(string s, List<Func<int>> to) { while (true) { s = Console.ReadLine(); DIGITS to.Add(() => s == "x" ? 1 : 2); } }
        object M(List<Func<int>> to) { for (var s = ""; ; s = Console.ReadLine()) { DIGITS to.Add(() => s == "x" ? 1 : 2); } }
        object M(List<Func<int>> to) { again: var s = Console.ReadLine(); DIGITS to.Add(() => s == "x" ? 1 : 2); goto again; }
        Func<int> M(string s, out Action set) { set = () => s = "x"; DIGITS return () => s.Contains('x') ? 1 : 2; }
        public string s; Func<int> M() { DIGITS return () => s.Contains('x') ? 1 : 2; }
        object M(string s) { int L() => s.Contains('x') ? 1 : 2; L(); DIGITS return L(); }
        Func<int> M(string s) { DIGITS try { return () => s.Contains('x') ? 1 : 2; } finally { s = "x"; } }
        void M(string s, Func<Func<int>, bool> g)
            { switch (s) { default: s = "x"; break; case "a" when g(() => s == "x" ? 1 : 2): break; } }
        """, line => line.Replace("DIGITS", Digits));

    [Fact]
    public void An_element_has_passed_the_lambdas_before() => Verify.Classes("""
        object M(string[] all) => all.Where(CS).Where(f => {|QZY0001:f.EndsWith('t')|});
        object M(string[] all) => all.Where(CS).OrderBy(f => f).Distinct().Any(f => {|QZY0001:f.EndsWith('t')|});
        object M(string[] all) => all.Where(CS).ToList().Select(f => {|QZY0001:f.EndsWith('t')|} ? 1 : 2);
        object M(string[] all) { var some = all.Where(CS); return some.Count(f => {|QZY0001:f.EndsWith('t')|}); }
        object M(string[] all) { var some = all.Where(CS).ToList(); return some.Count(f => {|QZY0001:f.EndsWith('t')|}); }
        object M(string[] all) => all.Where(IsA).Where(f => {|QZY0001:f.EndsWith('t')|}); bool IsA(string f) => f == "a";
        object M(string[] all) => all.Select(f => f.ToLowerInvariant()).Where(f => {|QZY0001:f == "README"|});
        object M(string[] all) => from f in all where f.EndsWith('s') where {|QZY0001:f.EndsWith('t')|} select f;
        int M(string[] all) { foreach (var f in all.Where(CS)) if ({|QZY0001:f.EndsWith('t')|}) return 1; return 0; }
        int M(string[] all) { foreach (var f in all.Where(CS).ToList()) if ({|QZY0001:f.EndsWith('t')|}) return 1; return 0; }
        int M(string[] all) { foreach (var f in all.Where(CS).ToArray()) if ({|QZY0001:f.EndsWith('t')|}) return 1; return 0; }
        object M(List<C> all) => all.Where(c => c.Name == "a").Where(c => {|QZY0001:c.Name == "b"|}); class C { public string Name; }
        """, line => line.Replace("CS", "f => f.EndsWith(\".cs\", StringComparison.Ordinal)"));

    [Fact]
    public void But_not_one_that_may_come_from_elsewhere_or_has_changed() => Verify.Classes("""
        object M(string[] all) => all.Where(CS).Concat(all).Where(f => f.EndsWith('t'));
        object M(string[] all) => all.Where(CS).DefaultIfEmpty("t").Where(f => f.EndsWith('t'));
        object M(string[] all) => all.Where(CS).UnionBy(all, f => f.EndsWith('t') ? 1 : 2);
        object M(string[] all) => all.Where(CS).Aggregate((sum, f) => sum.EndsWith('t') ? f : "t");
        object M(string[] all) { var some = all.Where(CS).ToList(); some.Add("t"); return some.Any(f => f.EndsWith('t')); }
        object M(string[] all) => all.Where(f => { f += "s"; return f.Length > 2; }).Where(f => f.EndsWith('t'));
        object M(string[] all) { var some = all.Where(CS).ToArray(); some[0] = "t"; return some.Any(f => f.EndsWith('t')); }
        object M(string[] all) => all.SkipWhile(CS).Where(f => f.EndsWith('t'));
        object M(IQueryable<string> all) => all.Where(CS).AsEnumerable().Where(f => f.EndsWith('t'));
        object M(List<C> all) => all.Where(c => c.Name == "a").Reverse().Where(c => c.Name == "b"); class C { public string Name; }
        int M(string[] all)
            { var some = all.Where(CS); foreach (var a in some) foreach (var b in some) if (a == "a.cs" && b == "b.cs") return 1;
            return 0; }
        """, line => line.Replace("CS", "f => f.EndsWith(\".cs\", StringComparison.Ordinal)"));

    [Fact]
    public void No_example_rests_on_an_element_that_a_lambda_has_chosen() => Verify.Members("""
        object M(string s, Func<string, bool> isSmall) =>
            Regex.Matches(s, "[0-9]+").Select(m => m.Value).Where(v => isSmall(v)).Select(v => int.Parse(v));
        """, also: "QZY1001");

    [Fact]
    public void A_helper_gives_its_outputs() => Verify.Classes("""
        int M(string s) => TryId(s, out var id) && {|QZY0001:id.StartsWith('i')|} ? 1 : 0;
        int M(string s) { string id; if (!TryId(s, out id)) return 0; return {|QZY0001:id == "x"|} ? 1 : 2; }
        int M(string s) => TryId(s, out _) && {|QZY0001:s.StartsWith('x')|} ? 1 : 0;
        int M(string s) => Outer(s, out var id) && {|QZY0001:id == "x"|} ? 1 : 0; bool Outer(string s, out string id) => TryId(s, out id);
        int M(string s) { Lower(s, out var t); return {|QZY0001:t == "A"|} ? 1 : 0; }
            void Lower(string s, out string t) => t = s.ToLowerInvariant();
        int M(string s) => TryId(s, out var id) && id != null ? 1 : 0;
        int M(string s) => !TryId(s, out var id) && id == "x" ? 1 : 0;
        int M(string s) { string a; Two(s, out a, out a); return a == "b" ? 1 : 0; }
            bool Two(string s, out string a, out string b) { b = "a"; a = "b"; return s == ""; }
        string kept; int M(string s) => Is(s, out kept) ? 1 : 0; bool Is(string s, out string a) { kept = "b"; a = s; return kept == "c"; }
        int M(string s) { var a = "b"; bool Is(string t, out string b) { b = t; return a == "c"; }
            return Is(s, out a) && s == "c" ? 1 : 0; }
        int M(string s) { var id = "x"; try { Need(s, out id); } catch { return id == "y" ? 1 : 0; } return 2; }
            void Need(string s, out string t) { t = s; if (s == "y") throw new FormatException(); }
        """, line => line + """
        static bool TryId(string s, out string id)
        { var m = Regex.Match(s, @"\Aid-([0-9]+)\z"); id = m.Success ? m.Groups[1].Value : s; return m.Success; }
        """);

    [Fact]
    public void Must_is_held_against_its_chain()
    {
        var cases = """
            RULE.Matches(@"\A[0-9]{5}\z").{|QZY0006:Must(code => code.StartsWith('X'))|};
            RULE.Must(code => code != null && code.Length == 5).{|QZY0006:MaximumLength(3)|};
            RULE.Must(code => code.StartsWith('A')).{|QZY0006:Must((p, code) => code.StartsWith('B'))|};
            RULE.Matches(@"\A[0-9]+\z"); RULE.{|QZY0006:Must(code => code is "a" or "b")|};
            RULE.Matches(@"\A[0-9]+\z").{|QZY0006:Must(IsMail)|};
            RULE.Matches(@"\A[0-9]+\z").{|QZY0006:Must(code => IsMail(code) && File.Exists(code))|};
            RULE.Matches(@"\A[0-9]+\z").Must(code => IsMail(code) || File.Exists(code));
            RULE.Matches(@"\A[0-9]+\z").Must((p, code) => p.Mail.Contains('@'));
            RULE.Matches(@"\A[0-9]+\z").Must(code => { code += "@"; return code.Length > 3; });
            RULE.Matches(@"\A[0-9]+\z").When(p => p.IsHome); RULE.Must(IsMail).When(p => !p.IsHome);
            RULE.MaximumLength(3).Must(code => string.IsNullOrEmpty(code));
            RULE.Matches(@"\A[0-9]+\z").Must(MayBeOverridden);
            """;
        var validators = Lines.Cases(cases).Select((line, index) => $$"""
            class Rules{{index}} : AbstractValidator<Parcel>
            {
                Rules{{index}}() { {{line.Replace("RULE", "RuleFor(p => p.Code)")}} }
                static bool IsMail(string text) => text.Contains('@');
                protected virtual bool MayBeOverridden(string text) => text.Contains('@');
            }
            """);
        var findings = Verify.Files(
            $"using FluentValidation; record Parcel(string Code, string Mail, bool IsHome); {string.Concat(validators)}");

        Assert.Equal("No value passes these rules: Must refuses all that the pattern accepts, such as \"00000\"", findings[0].Message());
        Assert.Equal("No value passes these rules: a later Must refuses all that the first Must accepts", findings[2].Message());
    }
}
