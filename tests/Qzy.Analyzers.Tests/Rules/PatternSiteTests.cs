namespace Qzy.Analyzers.Tests.Rules;

public class PatternSiteTests
{
    [Fact]
    public void The_mark_lies_on_the_faulty_part_in_every_kind_of_literal() => Assert.All(
        Verify.Members(""""""
            const string Word = "w";
            static Regex[] All() =>
            [
                new("\\d\t\u0041\x41-\U0001F600\"{|QZY0004:$|}1"),
                new(@"""\d""{|QZY0004:$|}1"),
                new("""\d"x{|QZY0004:$|}1"""),
                new("""
                    \d  # a digit

                      x {|QZY0004:$|} 1
                    """, RegexOptions.IgnorePatternWhitespace),
                new($"\\d{{2}}{Word}\t{|QZY0004:$|}1"),
                new($@"""\d{{2}}{Word}{|QZY0004:$|}1"),
                new($$"""\d{2}{|QZY0004:$|}1{{Word}}"""),
                new($$"""
                    {{Word}} \d{2}
                    x {|QZY0004:$|} 1 {{Word}}
                    y
                    """, RegexOptions.IgnorePatternWhitespace),
                new("a" + Word
                    + "b{|QZY0004:$|}1"),
            ];
            """"""),
        finding => Assert.Contains(@"\$", finding.EditedLine(), StringComparison.Ordinal));

    [Fact]
    public void Line_ends_of_two_characters_do_not_shift_the_mark() =>
        Verify.Members("static Regex R = new(\"\"\"\r\n  a\r\n  {|QZY0004:$|}1\r\n  b\r\n  \"\"\", RegexOptions.IgnorePatternWhitespace);");

    [Fact]
    public void A_fault_in_a_named_pattern_is_reported_once_where_it_is_written() => Verify.Files(
        """
        class A
        {
            const string Near = "a{|QZY0004:$|}1";
            const string Unused = "a$1";
            static Regex[] All()
            {
                var local = "c{|QZY0004:$|}1";
                return [new(Near), new(A.Near), new(B.Far), new(B.Far), new(B.Field), new(local), new(local)];
            }
        }
        """,
        """
        class B
        {
            public const string Far = "[{|QZY1004:A-z|}]";
            public static readonly string Field = "b{|QZY0004:$|}1";
        }
        """);

    [Fact]
    public void A_shared_part_is_blamed_only_for_its_own_spelling() => Verify.Members("""
        const string Edge = @"(^|\s)", End = "x$", Letters = "[{|QZY1004:A-z|}]", Digit = "0";
        static Regex[] All() => [new("a" + Edge), new({|QZY0004:End + "1"|}), new("^" + Letters), new($"(\\d|{Digit})a")];
        """);

    [Fact]
    public void Generated_regexes_are_checked_with_their_options() => Verify.Members("""
        [GeneratedRegex("a{|QZY0004:$|}1")] private static partial Regex Method();
        [GeneratedRegex(pattern: "[{|QZY1004:A-z|}]", options: RegexOptions.None)] private static partial Regex Property { get; }
        [GeneratedRegex("a$\n^b", RegexOptions.Multiline)] private static partial Regex Lines();
        [GeneratedRegex("^the|ing$")] private static partial Regex Affixes();
        const string Named = "b{|QZY0004:$|}1";
        [GeneratedRegex(Named)] private static partial Regex ByName();
        static string Stem(string s) => Affixes().Replace(s, "");
        """);

    [Fact]
    public void Whatever_is_marked_as_a_regex_is_checked_under_each_option_it_may_get() => Verify.Files("""
        using System.Diagnostics.CodeAnalysis;
        class C
        {
            [StringSyntax(StringSyntaxAttribute.Regex)] string Filter { get; set; } = "[{|QZY1004:A-z|}]";
            static void Expect([StringSyntax("Regex")] string pattern, string note = "a$1") { }
            static void Expect([StringSyntax("Regex")] string pattern, RegexOptions options) { }
            static void Parse([StringSyntax("Json")] string text) { }
            void M(RegexOptions unknown)
            {
                Filter = "a{|QZY0004:$|}1";
                Expect("a{|QZY0004:$|}1", "b$1");
                Expect("a$\nb");
                Expect("(?=[A-Z])[a-z]");
                Expect("(?=[A-Z])[a-z]", RegexOptions.None);
                Expect("a$ #1");
                Expect("^cat|dog$");
                Filter = "^ a $ ";
                Parse("a$1");
                _ = new Regex("a$ #1", unknown);
                _ = new Regex("a{|QZY0004:$|}1", unknown);
            }
        }
        """);

    [Fact]
    public void A_marked_parameter_is_checked_as_its_method_uses_it() => Verify.Files("""
        using System.Diagnostics.CodeAnalysis;
        class C
        {
            static Regex Lines([StringSyntax("Regex")] string p, RegexOptions more = 0) => new(p, more | RegexOptions.Multiline);
            static Regex Spaced([StringSyntax("Regex")] string p) => new(p, RegexOptions.IgnorePatternWhitespace);
            static bool Has(string s, [StringSyntax("Regex")] string p, RegexOptions options = 0) => Regex.IsMatch(s, p, options);
            static bool Is(string s, [StringSyntax("Regex")] string p) => Regex.IsMatch(s, $@"\A(?:{p})\z");
            static bool Find(string s, [StringSyntax("Regex")] string p, bool isRegex) => isRegex ? Regex.IsMatch(s, p) : s.Contains(p);
            object[] M(string s) =>
            [
                Lines(@"a$\n^b"), Lines("a{|QZY0004:$|}1"),
                Spaced(" ^ a $ "), Spaced(" a {|QZY0004:$|} 1 "),
                Is(s, "^cat|dog$"), Has(s, "{|QZY1003:^cat|dog$|}"),
                Has(s, "(?=[A-Z])[a-z]", RegexOptions.IgnoreCase), Has(s, "{|QZY0004:(?=[A-Z])|}[a-z]"),
                Find(s, "US$5", isRegex: false),
            ];
        }
        """);

    [Fact]
    public void The_assertions_of_test_libraries_are_known_without_their_packages() => Verify.Unresolved("""
        void M(string s) { Assert.Matches("[{|QZY1004:A-z|}]", "[A-z]"); Assert.That(s, Does.Match("a{|QZY0004:$|}1"));
            Assert.Equal("[A-z]", s); }
        void M(string s) { s.Should().MatchRegex($"[{|QZY1004:A-z|}]{s}").And.NotMatchRegex("^a|b$"); s.Should().Match("[A-z]"); }
        static class Assert { public static void Matches(string text, string pattern) { } } void M() => Assert.Matches("[A-z]", "");
        """);

    [Fact]
    public void A_marked_constant_may_be_laid_out_on_one_line() => Verify.Members("""
        [System.Diagnostics.CodeAnalysis.StringSyntax("Regex")] const string Zip = "^ [0-9]{5} $  # a zip code";
        [System.Diagnostics.CodeAnalysis.StringSyntax("Regex")] const string Price = "US{|QZY0004:$|}5";
        bool M(string s) => Regex.IsMatch(s, Zip, RegexOptions.IgnorePatternWhitespace);
        """);

    [Fact]
    public void Huge_patterns_and_broken_code_are_passed_over()
    {
        var deep = new string('(', 5000) + "a$1" + new string(')', 5000);
        var code = $$"""class C { Regex A = new("{{deep}}"), B = new(Missing), D = new("a$1", 1, 2, 3), E = new("\q(" + ); }""";
        Assert.Empty(TestCompilation.Of(code).Analyze(mustCompile: false));
    }
}
