namespace Qzy.Analyzers.Tests.Rules;

/// <summary>
/// Patterns that look known and are not. Each case gives a pattern <c>P</c> that a careless reader takes for one that needs an x.
/// </summary>
public class UnknownPatternTests
{
    private static string Unproved(string members) => members + """ bool M(string s) => s == "b" && Regex.IsMatch(s, P);""";

    private static string Proved(string members) => members + """ bool M(string s) => s == "b" && {|QZY0006:Regex.IsMatch(s, P)|};""";

    [Fact]
    public void Text_is_known_through_the_overloads_that_are_modelled() => Verify.Classes(
        """
        static readonly string P = string.Join("|", "x", "y");
        static readonly string P = string.Join('|', new[] { "x", "y" });
        static readonly string P = string.Concat("x", 'y', 1);
        static readonly string P = string.Format(System.Globalization.CultureInfo.InvariantCulture, "x{{{0}}}", 2);
        public static string P { get; private set; } = "x";
        [System.Diagnostics.CodeAnalysis.StringSyntax("Regex")] static readonly string P = "x";
        string P { get; } = "x";
        """,
        Proved);

    [Fact]
    public void Other_overloads_and_values_of_other_types_are_unknown() => Verify.Classes(
        """
        static readonly string P = string.Join<char>("|", "xb");
        static readonly string P = string.Join("", new[] { "x", "b" }, 1, 1);
        static IFormatProvider Own; static readonly string P = string.Format(Own, "{0}", "x");
        static readonly string P = string.Format("{0:x}}}|", 11);
        static readonly object Part = Environment.Is64BitProcess ? null : "x"; static readonly string P = Part + "b";
        static readonly object Part = Environment.Is64BitProcess ? null : "x"; static readonly string P = (string)Part + "b";
        static readonly object Part = 'x'; static readonly string P = Part as string + "b";
        static readonly int Code = 98; static readonly string P = "" + (char)Code;
        static string Of(char c) => $"{c}"; static readonly int[] Codes = [98]; static string P => Of((char)Codes[0]);
        """,
        Unproved);

    [Fact]
    public void A_member_that_other_code_may_set_is_unknown() => Verify.Classes(
        """
        public string P { get; private set; } = "x";
        public string P { get; private init; } = "x";
        string P { get; set; } = "x";
        [field: ThreadStatic] static string P { get; } = "x";
        [field: NonSerialized] string P { get; } = "x";
        [ThreadStatic] static readonly string P = "x";
        [System.ComponentModel.DefaultValue("b")] static string P = "x";
        """,
        Unproved);

    [Fact]
    public void A_regex_that_is_made_on_first_use_may_come_from_elsewhere() => Verify.Members("""
        class Given { public Given(Regex own) => R = own; Regex R => field ??= new("x"); bool M(string s) => s == "b" && R.IsMatch(s); }
        class Cached { Regex R => field ??= new("x"); bool M(string s) => s == "b" && {|QZY0006:R.IsMatch(s)|}; }
        class Other(Func<Regex> valueFactory) : Lazy<Regex>(() => new("b"));
        static readonly Lazy<Regex> Late = new Other(() => new("x"));
        bool M(string s) => s == "b" && Late.Value.IsMatch(s);
        """);

    [Fact]
    public void A_cast_or_a_reference_makes_another_value() => Verify.Files("""
        static class E
        {
            static readonly int Etx = 3;
            static void IgnoreCase(this ref RegexOptions options) => options = RegexOptions.IgnoreCase;
            static bool Cast(string s) => !s.Contains('3') && s.Contains((char)Etx);
            static bool Options(string s)
                { var options = RegexOptions.None; (options).IgnoreCase(); return s == "X" && Regex.IsMatch(s, "x", options); }
            static void Loop(string s) { foreach (char c in new[] { 98 }) if (s == "b" && Regex.IsMatch(s, $"{c}")) Console.Beep(); }
            static void Second(string s, string[] more) => new[] { "x" }.UnionBy(more, p => s == "b" && Regex.IsMatch(s, p));
        }
        """);

    [Theory]
    [InlineData("partial class C {\n#if OTHER\nvoid Set() => P = \"b\";\n#endif\n}")]
    [InlineData("#if OTHER\npartial class C { void Set() => P = \"b\"; }\n#endif")]
    public void Another_build_may_assign_a_member_in_another_file(string other) =>
        Verify.Files($"partial class C {{ {Unproved("""string P = "x";""")} }}", other);
}
