using System.ComponentModel.DataAnnotations;

namespace Qzy.Cli.Tests.Code;

/// <summary>Which regex is the earlier self of which, and what has become of it. A change is marked as <c>«before→after»</c>.</summary>
public sealed partial class DiffPatternTests : IDisposable
{
    private readonly Repository code = new();

    [Fact]
    public void Each_relation_is_said_with_its_strings()
    {
        var run = Change("""
            static readonly Regex Zip = new(@"«^[0-9]{5}\z→^\d{5}\z»");
            static readonly Regex Pin = new(@"\A[0-9]{«1,2→1»}\z");
            static readonly Regex Pet = new(@"\A(«cat→cow»|dog)\z");
            static readonly Regex Word = new(@"\A«yes→no»\z");
            bool IsRun(string s) => Regex.IsMatch(s, "«aa*→a+»");
            string Trim(string s) => Regex.Replace(s, "«a→a+»", "");
            """).Diff();

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(
            [
                @"A.cs(2,33): Zip is wider: it now accepts ""0000\u0660""",
                @"A.cs(3,33): Pin is narrower: it no longer accepts ""00""",
                @"A.cs(4,33): Pet is overlapping: it now accepts ""cow"", and no longer accepts ""cat""",
                @"A.cs(5,34): Word is disjoint: it now accepts ""no"", and no longer accepts ""yes""",
                "A.cs(6,42): The regex in IsRun is equal: it accepts the same strings",
                "A.cs(7,43): The regex in Trim accepts the same strings, but its matches differ: "
                    + @"in ""aa"", the match was ""a"" at 0 and is now ""aa"" at 0",
            ],
            run.Lines);
    }

    [Fact]
    public void A_change_is_harmless_only_if_its_matches_and_groups_are_proved_the_same()
    {
        var change = Change("""
            public Regex Same = new(@"(«\d+→(?>\d+)»),");
            public Regex Group = new("«(a)+→(a+)»");
            public Regex Later = new("«→^».*");
            public Regex Earlier = new("«(a)+→a*(a)»");
            public Regex Open = new("«(?:a{2,4})+→a{2,}»");
            bool Tested(string s) => Regex.IsMatch(s, "«a→a+»");
            public Regex Wider = new("«ab→a»");
            """);

        const string Differ = "accepts the same strings, but its matches differ: in";
        Assert.Equal(
            [
                "Same is equal: it gives the same matches and groups",
                $@"Group {Differ} ""aa"", group 1 was ""a"" at 1 and is now ""aa"" at 0",
                $@"Later {Differ} ""a"" from index 1, the match was """" at 1 and is now missing",
                $@"Earlier {Differ} ""aa"", the list of captures of group 1 was ""a"" at 0 then ""a"" at 1 and is now ""a"" at 1",
                "Open accepts the same strings, but its matches and groups may differ: "
                    + "the .NET optimizer may merge two nested loops and so change the match",
                "The regex in Tested is equal: it accepts the same strings",
                @"Wider is wider: it now accepts ""a""",
            ],
            change.Diff().Lines.Select(line => line[(line.IndexOf(' ', StringComparison.Ordinal) + 1)..]));
        Assert.Equal(
            [
                "equal same ", "equal different aa", "equal different a", "equal different aa", "equal unknown ", "equal unused ",
                "wider different a",
            ],
            change.Diff("--json").Json.GetProperty("changes").EnumerateArray()
                .Select(one => $"{one.GetProperty("relation")} {one.GetProperty("matches")} {one.GetProperty("matchesDifferOn")}"));
        Assert.Equal(
            ["equal", "matches differ", "matches differ", "matches differ", "matches unknown", "equal", "wider"],
            Regex.Matches(change.Diff("--format", "markdown").Output, @"\*\*(.+?)\*\*").Select(bold => bold.Groups[1].Value));
    }

    [Fact]
    public void The_regex_in_a_route_is_compared_as_the_framework_reads_it() => Assert.Equal(
        ["A.cs:2 Get wider"],
        Change("""[Microsoft.AspNetCore.Mvc.HttpGet("{id:regex(^[[a-z]]{{«2→2,3»}}$)}")] void Get() { }""").Changes());

    [Fact]
    public void A_constant_or_an_option_may_be_all_that_changes() => Assert.Equal(
        ["A.cs:2 Zip wider", "A.cs:4 Name wider", "A.cs:5 Fast equal"],
        Change("""
            const string Digit = @"«[0-9]→\d»";
            static readonly Regex Zip = new($"^{Digit}+$");
            static readonly Regex Name = new("^bob$"«→, RegexOptions.IgnoreCase»);
            static readonly Regex Fast = new("^bob$"«→, RegexOptions.Compiled»);
            """).Changes());

    [Fact]
    public void A_pattern_in_a_wrapper_changes_where_it_is_written() => Assert.Equal(
        ["A.cs:4 All wider"],
        Change("""
            public class Rule(string pattern) { public Regex Regex => new(pattern); }
            public Rule[] All = [«→new("^c$"), »new("^a$"),
                new("^b«→+»$")];
            """).Changes());

    [Fact]
    public void A_regex_is_followed_by_what_holds_it() => Assert.Equal(
        ["A.cs:2 B wider", "A.cs:3 A narrower", "A.cs:4 Zip equal", "A.cs:5 late disjoint", "A.cs:6 word wider", "A.cs:7 Postcode wider"],
        Change("""
            «Regex A = new("x|y");→Regex B = new("x|y");»
            «Regex B = new("x");→Regex A = new("x");»
            «static Regex Zip = new("^[0-9]{2}$");→[GeneratedRegex("^[0-9][0-9]$")] private static partial Regex Zip();»
            Regex late« = new("^p$");→; C() => late = new Regex("^q$");»
            void M() { «→var first = new Regex("^k"); »var word = new Regex("«^w→w»"); }
            Regex «Code→Postcode» = new("^[A-Z]{2}[0-9]{«2→2,3»}$");
            """).Changes());

    [Fact]
    public void Or_else_by_its_place_in_its_member() => Assert.Equal(
        ["A.cs:5 M disjoint", "A.cs:8 Rows wider"],
        Change("""
            bool M(string s, string t) =>
                «→Regex.IsMatch(s, "^new$") ||»
                Regex.IsMatch(s, "^same$") ||
                Regex.IsMatch(t, "«^b$→^cc$»");
            static readonly string[] Rows = [«"^gone",→»
                "^kept",
                "^edit«→|^change»",
                "^last"«→, "^added"»];
            bool Any(string s) { foreach (var row in Rows) if (Regex.IsMatch(s, row)) return true; return false; }
            """).Changes());

    [Fact]
    public void Or_by_the_overload_the_validated_property_or_the_code_that_uses_it() => Assert.Equal(
        ["A.cs:2 M wider", "A.cs:3 M wider", "A.cs:4 Zip wider", "A.cs:6 Name wider"],
        Change("""
            bool M(string s«→, int i») => Regex.IsMatch(s, "«^one$→^twos?$»");
            bool M(string s«, int i→») => Regex.IsMatch(s, "«^two$→^ones?$»");
            bool Ok(string s) => «Regex.IsMatch(s, "^[0-9]{5}$");→Zip.IsMatch(s); Regex Zip = new(@"\d+");»
            class V : Gone { V() {
            RuleFor(x => x.Name).Matches("«^a→a»");
            RuleFor(x => x.«Phone).Matches("^[0-9]+$→Color).Matches("#[a-f]{6}»"); } }
            """).Changes());

    [Fact]
    public void One_that_is_only_moved_renamed_added_or_removed_has_not_changed() => Assert.Empty(Change("""
        Regex «One→First» = new("^one$");
        «Regex Gone = new("^[0-9]+$");→Regex Added = new("(cat|dog)s?");»
        bool A(string s) => «Regex.IsMatch(s, "^a")→B(s)»;
        bool B(string s) => «true→Regex.IsMatch(s, "^a")»;
        «→const string Named = "^c";» bool D(string s) => Regex.IsMatch(s, «"^c"→Named»);
        """).Changes());

    [Fact]
    public void One_in_a_renamed_file_is_still_paired()
    {
        Change("""Regex Zip = new("«^a$→^[b-c]+$»"); bool M(string s) => Regex.IsMatch(s, "«^x→y»");""");
        File.Move(code.PathOf("A.cs"), code.PathOf("B.cs"));

        Assert.Equal(["B.cs:2 Zip disjoint", "B.cs:2 M overlapping"], code.Changes());
    }

    [Theory]
    [InlineData("[0-9]+", "^[0-9]+$", "equal")]
    [InlineData("[0-9]+", "[0-9]*", "equal")]
    [InlineData("ab|a", "a|ab", "narrower")]
    [InlineData("a+?", "a+", "wider")]
    public void The_pattern_of_an_attribute_is_compared_as_the_attribute_reads_it(string before, string after, string relation)
    {
        var run = Change($$"""
            [System.ComponentModel.DataAnnotations.RegularExpression("«{{before}}→{{after}}»")] string Zip { get; }
            """).Diff("--json");

        var change = Assert.Single(run.Json.GetProperty("changes").EnumerateArray());
        Assert.Equal(("Zip", relation), (change.GetProperty("name").GetString(), change.GetProperty("relation").GetString()));
        if (change.GetProperty("onlyOld").GetString() is { } lost)
            Assert.Equal((true, false), Verdicts(lost));
        if (change.GetProperty("onlyNew").GetString() is { } gained)
            Assert.Equal((false, true), Verdicts(gained));

        (bool, bool) Verdicts(string value) =>
            (new RegularExpressionAttribute(before).IsValid(value), new RegularExpressionAttribute(after).IsValid(value));
    }

    [Fact]
    public void A_change_that_cannot_be_judged_is_still_shown() => Assert.Collection(
        Change("""
            Regex Broken = new("a«→(»");
            Regex Make(string word) => new("«^→»" + word);
            Regex With(RegexOptions options) => new("«a→A»", options);
            Regex Same(string «word→name») => new(«word→name»);
            """).Diff().Lines,
        line => Assert.Contains("Broken has changed, to an unknown effect: the new pattern is not valid", line, StringComparison.Ordinal),
        line => Assert.Contains("Make has changed, to an unknown effect: the pattern or its options", line, StringComparison.Ordinal),
        line => Assert.Contains("With has changed, to an unknown effect: the pattern or its options", line, StringComparison.Ordinal));

    [Fact]
    public void Other_line_ends_in_a_pattern_of_several_lines_are_no_change()
    {
        Change("Regex Two = new(@\"a\nb\"); int «x→y»;");

        Assert.Empty(code.Edit("A.cs", "\n", "\r\n").Changes());
    }

    public void Dispose() => code.Dispose();

    [GeneratedRegex("«(?<before>[^→]*)→(?<after>[^»]*)»")]
    private static partial Regex Mark();

    /// <summary>The members start on line 2.</summary>
    private Repository Change(string members)
    {
        code.With("A.cs", Class("${before}")).Commit();
        return code.With("A.cs", Class("${after}"));

        string Class(string side) => $"partial class C {{\n{Mark().Replace(members, side)}\n}}";
    }
}
