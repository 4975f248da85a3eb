namespace Qzy.Analyzers.Tests.Flow;

/// <summary>Code that runs, and writes that happen, where the source shows no call and no assignment.</summary>
public class UnseenCodeTests
{
    [Fact]
    public void The_first_use_of_a_type_may_change_anything() => Verify.Classes(
        """
        _ = Loud.Id;
        Loud.Count = 1;
        Loud.Count++;
        _ = Loud.IsLong("a");
        _ = default(LoudStruct).Size;
        _ = Eager.Id;
        _ = Indirect.Id;
        _ = Late.Value;
        _ = $"{new object()}" + Mode;
        """,
        use => $$"""
            static string Mode; static object Load() => Mode = "b";
            static readonly Lazy<Regex> Late = new(() => { Mode = "b"; return new("a"); });
            static class Loud { public static object Id; public static int Count; static Loud() => Load();
                public static bool IsLong(string s) => s.Length > 1; }
            struct LoudStruct { public int Size; static LoudStruct() => Load(); }
            static class Eager { public static readonly object Id = Load(); }
            static class Indirect { public static readonly object Id = Eager.Id; }
            bool M() { if (Mode != "a") return false; {{use}} return Mode == "b"; }
            """);

    [Fact]
    public void Initializers_that_only_make_values_or_have_run_change_nothing() => Verify.Members("""
        string Mode { get; set; }
        static class Quiet
        {
            public static readonly Regex Word = new(@"\w+", RegexOptions.None, TimeSpan.FromSeconds(1));
            public static readonly Lazy<Regex> Late = new(() => new("a"));
            public static readonly Dictionary<string, int> Sizes = new(StringComparer.Ordinal) { ["kb"] = 1 << 10 };
            public static readonly List<string> Names = ["a"];
            static readonly object Gate = new();
        }
        static class Loud { public static readonly object Id = Console.ReadLine(); }
        bool A() { if (Mode != "a") return false; _ = (Quiet.Names, Quiet.Late.Value, string.Empty); return {|QZY0006:Mode == "b"|}; }
        bool B() { _ = Loud.Id; if (Mode != "a") return false; _ = Loud.Id; return {|QZY0006:Mode == "b"|}; }
        class Own { static string mode; static object id; static Own() => id = 1;
            bool M() => mode == "a" && id != null && {|QZY0006:mode == "b"|}; }
        """);

    [Fact]
    public void A_finally_runs_between_a_filter_and_its_handler() => Verify.Members("""
        public string step;
        bool Field(Action load) { try { load(); } catch when (step == "a") { return step == "b"; } return false; }
        bool Local(string s)
            { try { try { Console.Beep(); } finally { s = "b"; } } catch when (s == "a") { return s == "b"; } return false; }
        bool Kept(string s) { try { Console.Beep(); } catch when (s == "a") { return {|QZY0006:s == "b"|}; } return false; }
        """);

    [Fact]
    public void A_reference_may_stand_for_another_place() => Verify.Members("""
        static ref readonly string Alias(in string text) => ref text;
        static ref string Kept([System.Diagnostics.CodeAnalysis.UnscopedRef] out string text) { text = ""; return ref text; }
        bool Either(string a, string b, bool first) { (first ? ref a : ref b) = "y"; return b == "x"; }
        bool Appended(string a, string b, bool first) { if (a != "x") return false; (first ? ref a : ref b) += "y"; return a == "xy"; }
        bool In(string s) { ref readonly var alias = ref Alias(s); if (alias != "a") return false; s = "b"; return alias == "b"; }
        bool Out() { ref var alias = ref Kept(out var s); if (s != "a") return false; alias = "b"; return s == "b"; }
        class Box { public Name Held; }
        struct Name { public string Text;
            public bool M(Box box, Name other) { if (Text != "a") return false; box.Held = other; return Text == "b"; } }
        """);

    [Fact]
    public void Some_members_give_another_value_each_time() => Verify.Members("""
        [ThreadStatic] static readonly string PerThread;
        public string Column { get; private set; } = "a";
        async Task<bool> Moved() { if (PerThread != "a") return false; await Task.Yield(); return PerThread == "b"; }
        bool Loaded(Action<C> load) { if (Column != "a") return false; load(this); return Column == "b"; }
        bool Segments(Uri uri) { uri.Segments[0] = "a"; return uri.Segments[0] == "b"; }
        bool Copied(Uri uri) { var parts = uri.Segments; parts[0] = "a"; return uri.Segments[0] == "b"; }
        bool Chunk(System.Text.StringBuilder builder, ReadOnlySpan<char> chunk)
            { if (chunk is not "a") return false; builder.Replace('a', 'b'); return chunk is "b"; }
        string Open; bool Set => (Open = "b") == null;
        bool Cached(C c) => c switch { { Open: "a", Set: true } => false, { Open: "a" } when c.Open == "b" => true, _ => false };
        bool Unchanged(C c, bool flag) =>
            c switch { { Open: "a" } when flag => false, { Open: "a" } when {|QZY0006:c.Open == "b"|} => true, _ => false };
        """);

    [Fact]
    public void Operators_and_extension_members_are_code() => Verify.Files("""
        static class E
        {
            static string mode;
            extension(string s)
            {
                public bool IsWeb() => s.StartsWith('h');
                public static string operator -(string left, int right) => mode = "b";
            }
            static int StaticForm(string a, string b) => IsWeb(a) ? 1 : IsWeb(b) ? 2 : 3;
            static bool Compound(string s) { if (mode != "a") return false; s -= 1; return mode == "b"; }
            static bool Dynamic(dynamic other) { var s = "a"; s += other; return s == "b"; }
            static bool Joined(object setsMode) { if (mode != "a") return false; return $"{setsMode}{mode}" == "b"; }
        }
        """);

    [Fact]
    public void A_method_that_claims_not_to_return_must_be_seen_to_throw() => Verify.Members("""
        [System.Diagnostics.CodeAnalysis.DoesNotReturn] static void Throws(int code) { Console.Beep(); Environment.Exit(code); }
        [System.Diagnostics.CodeAnalysis.DoesNotReturn] static void Logs(int code) { if (code > 0) throw new Exception(); }
        [System.Diagnostics.CodeAnalysis.DoesNotReturn] public virtual void Overridden(int code) => throw new Exception();
        bool A(string s) { if (s != "a") Throws(1); return {|QZY0006:s == "b"|}; }
        bool B(string s) { if (s != "a") Logs(0); return s == "b"; }
        [System.Diagnostics.CodeAnalysis.DoesNotReturn] static void Varies(int code)
        {
        #if OTHER
            Console.Beep();
        #else
            throw new Exception();
        #endif
        }
        bool E(string s) { if (s != "a") Varies(1); return s == "b"; }
        bool D(string s) { if (s != "a") Overridden(1); return s == "b"; }
        """);

    [Fact]
    public void Another_build_may_have_other_attributes_and_modifiers() => Verify.Members("""
        bool A(string s) { Demand(s); return s == "b"; }
        #if OTHER
        [System.Diagnostics.Conditional("NEVER")] // Only checked in some builds.
        #endif
        static void Demand(string s) { if (s != "a") throw new Exception(); }
        #if OTHER
        public virtual
        #endif
        bool IsA(string s) => s == "a";
        #if !OTHER
        readonly
        #endif
        public Regex Letter = new("^a");
        #if OTHER
        void Unrelated() { }
        #endif
        static void Require(string s) { if (s != "a") throw new Exception(); }
        bool B(string s) => IsA(s) && s == "b";
        bool D(string s) => Letter.IsMatch(s) && s == "b";
        bool E(string s) { Require(s); return {|QZY0006:s == "b"|}; }
        """);

    [Fact]
    public void Or_another_pattern_for_a_generated_regex() => Verify.Files("""
        partial class C
        {
        #if OTHER
            [GeneratedRegex("^b")]
        #else
            [GeneratedRegex("^a")]
        #endif
            private static partial Regex Letter();
        #if !OTHER
            [GeneratedRegex("US{|QZY0004:$|}5")]
        #else
            [GeneratedRegex("^b")]
        #endif
            private static partial Regex Price();
            bool M(string s) => Letter().IsMatch(s) && s == "b";
        }
        """);
}
