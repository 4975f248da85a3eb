namespace Qzy.Analyzers.Tests.Flow;

/// <summary>How long a variable, a field or a property is known to keep its string.</summary>
public class PlaceTests
{
    [Fact]
    public void Members_that_stay_the_same_carry_their_facts() => Verify.Members("""
        record Parcel(string Code);
        class Primary(string name) { int M() { if (name != "a") return 0; Log(); return {|QZY0001:name == "b"|} ? 1 : 2; } }
        readonly string kept; string setOnce; public string Open { get; set; } string Alias => kept;
        C(string text) { kept = setOnce = text; }
        static void Log() { }
        int Fields() { if (kept != "a" || setOnce != "a") return 0; Log();
            return {|QZY0001:Alias == "b"|} ? 1 : {|QZY0001:setOnce == "b"|} ? 2 : 3; }
        int Library(KeyValuePair<string, Uri> pair) => pair.Value.Host == "a" && {|QZY0001:pair.Value.Host == "b"|} ? 1 : 2;
        int Record(Parcel parcel) { if (parcel.Code != "a") return 0; Log(); return {|QZY0001:parcel is { Code: "b" }|} ? 1 : 2; }
        int Untouched(string[] args)
            { if (Open != "a" || args[0] != "a") return 0; return {|QZY0001:Open == "b"|} ? 1 : {|QZY0001:args[0] == "b"|} ? 2 : 3; }
        """);

    [Fact]
    public void Members_that_may_change_do_not() => Verify.Members("""
        public string Open { get; set; } public virtual string Virtual { get; } volatile string shared; readonly string kept;
        struct Cursor { public readonly string Word; public void Next() => this = default; }
        static void Log() { }
        C(string text) { if (kept == "a") return; kept = text; if (kept == "a") Log(); }
        bool Called() { if (Open != "a") return false; Log(); return Open == "b"; }
        bool Aliased(C other) { if (Open != "a") return false; other.Open = "b"; return Open == "b"; }
        bool ByReference(ref string x, ref string y) { if (x != "a") return false; y = "b"; return x == "b"; }
        bool Element(string[] all, int i) { if (all[0] != "a") return false; all[i] = "b"; return all[0] == "b"; }
        bool Cultured(string s, System.Globalization.CultureInfo own) => Open == "a" && s.StartsWith("a", true, own) && Open == "b";
        bool Overridden() => Virtual == "a" && Virtual == "b";
        bool Volatile() => shared == "a" && shared == "b";
        bool Replaced(Cursor cursor) { if (cursor.Word != "a") return false; cursor.Next(); return cursor.Word == "b"; }
        bool Written(char[] buffer)
            { ReadOnlySpan<char> view = buffer; if (view is not "a") return false; buffer[0] = 'b'; return view is "b"; }
        readonly record struct Name(string Text) { bool Held(Action act) { if (Text != "a") return false; act(); return Text == "b"; } }
        bool With(Name name) => name.Text == "a" && (name with { Text = "b" }).Text == "b";
        async Task<bool> Awaited() { if (Open != "a") return false; await Task.Yield(); return Open == "b"; }
        """);

    [Fact]
    public void A_loop_or_a_handler_forgets_only_what_it_may_assign() => Verify.Statements("""
        if (s != "a" || t != "a") return 0;
        while (flag)
        {
            if ({|QZY0001:s == "b"|}) return 1;
            if (t == "b") return 2;
            try { continue; } finally { t = Console.ReadLine(); }
        }
        var u = s;
        try { u = "b"; Console.Beep(); u = s; }
        catch { if (u == "b") return 3; if ({|QZY0001:s == "c"|}) return 4; }
        """);

    [Fact]
    public void Writes_that_the_graph_does_not_show_are_minded() => Verify.Members("""
        [Conditional("NEVER")] static void Trace(string text) { }
        static ref string Same(ref string text) => ref text;
        bool Omitted(string s) { Trace(s = "a"); return s == "b"; }
        int Asserted(string s) { Debug.Assert(s[0] == '(' && s[^1] == ')'); return s == "" ? 1 : 2; }
        bool Escaped(string s) { ref var alias = ref Same(ref s); if (s != "a") return false; alias = "b"; return s == "b"; }
        bool Dynamic(string s, dynamic d) { if (s != "a") return false; d.Fill(out s); return s == "b"; }
        bool Captured(string s, bool flag) { if (s != "a") return false; s = flag ? "b" : "c"; return s == "b"; }
        bool Closure(string s) { void Set() => s = "b"; if (s != "a") return false; Set(); return s == "b"; }
        unsafe bool Pointer(int* p, string s) { if (p != null && s != "a") return false; return s == "b"; }
        bool Cached(C c) => c switch { { Open: "a" } when c.Set() => false, { Open: "a" } when c.Open == "b" => true, _ => false };
        string Open; bool Set() { Open = "b"; return false; }
        """);

    [Fact]
    public void Every_kind_of_function_is_read() => Verify.Files("""
        if (args[0].StartsWith("-")) return; if ({|QZY0003:args[0] == "-v"|}) Console.Beep();
        class C(string s)
        {
            int count = s.Length > 1 ? 1 : {|QZY0003:s == "ab"|} ? 2 : 3;
            C(string s, int i) : this(s.Length > 1 ? "1" : {|QZY0003:s == "ab"|} ? "2" : "3") { }
            string P { set { if (value.Length > 1) return; if ({|QZY0003:value == "ab"|}) count++; } }
            int this[string key] => key.Length > 1 ? 1 : {|QZY0003:key == "ab"|} ? 2 : 3;
            Func<string, int> Lambda() => t => t.Length > 1 ? 1 : {|QZY0003:t == "ab"|} ? 2 : 3;
            int Local(string t) { return F(); int F() => t.Length > 1 ? 1 : {|QZY0003:t == "ab"|} ? 2 : 3; }
            async Task Async(string t) { if (t.Length > 1) return; await Task.Yield(); if ({|QZY0003:t == "ab"|}) count++; }
            IEnumerable<int> Iterator(string t)
                { if (t.Length > 1) yield break; yield return 1; if ({|QZY0003:t == "ab"|}) yield return 2; }
        }
        static class E { extension(string t) { bool IsLong => t.Length > 1; int M() => t.IsLong ? 1 : {|QZY0003:t == "ab"|} ? 2 : 3; } }
        """);

    [Fact]
    public void A_group_is_a_string_of_its_part_of_the_pattern() => Verify.Members("""
        static readonly Regex[] Sizes = [new("([0-9]+)(kb)"), new("([0-9]+) (mb)")];
        int Named(string s) => Regex.Match(s, "(?<sign>[+-])?[0-9]") is { Success: true }
            m && {|QZY0001:m.Groups["sign"].Value == "*"|} ? 1 : 0;
        int Pattern(string s) => {|QZY0001:Regex.Match(s, "(a+)").Groups[1] is { Success: true, Value: "b" }|} ? 1 : 0;
        int Optional(string s) => Regex.Match(s, "([+-])?[0-9]") is { Success: true } m && m.Groups[1].Value == "" ? 1 : 0;
        int Failed(string s) => Regex.Match(s, "([+-])[0-9]").Groups[1].Value == "" ? 1 : 0;
        int Looking(string s) => Regex.Match(s, "(a(?=b))").Groups[1].Value == "a" ? 1 : 0;
        string Evaluator(string s) => Regex.Replace(s, "<(b|i)>", m => {|QZY0001:m.Groups[1].Value == "u"|} ? "_" : "*");
        void Rows(string s)
        {
            foreach (var size in Sizes)
            {
                var unit = size.Match(s).Groups[2].Value;
                if (unit == "mb") Console.Beep();
                if ({|QZY0001:unit == "gb"|}) Console.Beep();
            }
        }
        """);
}
