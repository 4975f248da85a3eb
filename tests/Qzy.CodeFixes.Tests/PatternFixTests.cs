using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using Qzy.CodeFixes.Editing;
using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

public class PatternFixTests
{
    [Theory]
    [InlineData("QZY0002", @"\A(?:cat|dog«|cat»)\z", "Remove the redundant alternative")]
    [InlineData("QZY0002", @"\A(?:«cat|»[a-z]+)\z", "Remove the redundant alternative")]
    [InlineData("QZY0004", @"cost: «→\»$[0-9]+", "Escape the anchor, to match the character")]
    [InlineData("QZY0004", @"x«→\»^2", "Escape the anchor, to match the character")]
    [InlineData("QZY0004", @"«/»^[a-z]+\z«/»", "Remove the slashes around the pattern")]
    [InlineData("QZY0007", @"(EUR|US«→\»$) [0-9]+", "Escape the anchor, to match the character")]
    [InlineData("QZY1003", @"^«→(?:»yes|no«→)»\z", "Put the alternatives in a group")]
    [InlineData("QZY1004", @"[«A-z→A-Za-z»]", "Write 'A-Za-z'")]
    [InlineData("QZY1004", @"[«a-a→a-z»0-9]", "Write 'a-z'")]
    [InlineData("QZY1004", @"[0« - →-»9]", "Remove the spaces from the range")]
    [InlineData("QZY1004", @"[a-z.«→\»-_]", "Escape the dash")]
    [InlineData("QZY1004", @"«[a|b|c]→[abc]»", "Write '[abc]'")]
    [InlineData("QZY1004", @"\.«[jpg|png]→(?:jpg|png)»", "Write '(?:jpg|png)'")]
    [InlineData("QZY1004", @"\Aapi«→\».example«→\».com\z", "Escape the dots in the host name")]
    public async Task Rewrites_a_pattern(string rule, string pattern, string title) =>
        Assert.Equal(title, await FixAsync(rule, Members($"bool M(string s) => Regex.IsMatch(s, @\"{pattern}\");")));

    [Theory]
    [InlineData(""" "cost: «→\\»$[0-9]" """)]
    [InlineData(""" @"the ""cost"": «→\»$[0-9]" """)]
    [InlineData("\"\"\"cost: «→\\»$[0-9]\"\"\"")]
    [InlineData("\"\"\"\n    cost: «→\\»$[0-9]\n    \"\"\"")]
    [InlineData(""" $"{Word}: «→\\»$[0-9]{{2}}" """)]
    [InlineData(""" $@"{Word}: «→\»$[0-9]{{2}}" """)]
    [InlineData("$$\"\"\"{{Word}}: «→\\»$[0-9]{2}\"\"\"")]
    [InlineData(""" "\u0063ost" /* the label */ + @": «→\»$" + "[0-9]" """)]
    public Task Keeps_the_kind_of_literal(string literal) =>
        FixAsync("QZY0004", Members($"const string Word = \"cost\"; Regex R = new({literal});"));

    [Theory]
    [InlineData(""" "«→\"\\d\t{2}|»\"«|\"\\d\t{2}»" """)]
    [InlineData(""" @"«→""\d{2}|»""«|""\d{2}»" """)]
    [InlineData(""" $"«→\"\\d{{2}}|»\"«|\"\\d{{2}}»" """)]
    [InlineData(""" $@"«→""\d{{2}}|»""«|""\d{{2}}»" """)]
    [InlineData("$$\"\"\"«→a\"\\d{2}|»a«|a\"\\d{2}»\"\"\"")]
    [InlineData("\"\"\"\n    «→a\n    b|»a«|a\n    b»\n    \"\"\"")]
    public Task Text_that_moves_stays_text(string literal) =>
        FixAsync("QZY0007", Members($"[RegularExpression({literal})] string P {{ get; set; }}"));

    [Theory]
    [InlineData("(?x) cat # a|b\n «|» «cat» # again\n | dog")]
    [InlineData("(?x) cat «|» # a|\n «cat» | dog")]
    [InlineData("cat(?#a|b)«|cat»|dog")]
    public Task Comments_in_a_pattern_stay(string pattern) =>
        FixAsync("QZY0002", Members($"bool M(string s) => Regex.IsMatch(s, @\"{pattern}\");"));

    [Fact]
    public Task A_backspace_becomes_a_boundary() => FixAsync("QZY1004", Members("""Regex R = new("«\b→\\b»word«\b→\\b»");"""));

    [Theory]
    [InlineData(""" "\x9" """, "a", null)]
    [InlineData(""" "\x9" """, "g", "g")]
    [InlineData(""" "\x0009" """, "a", "a")]
    [InlineData(""" "\\x9" """, "a", "a")]
    [InlineData("$\"\"\"a\"\"\"", "{2}", null)]
    public void Text_is_not_written_where_it_would_turn_into_an_escape_or_a_hole(string literal, string text, string? spelling)
    {
        var end = new TextSpan(literal.TrimEnd(' ', '"').Length, 0);
        Assert.Equal(spelling, Literals.Spell(SyntaxFactory.ParseExpression(literal), new(end, text))?.NewText);
    }

    [Fact]
    public Task Fixes_a_generated_regex() =>
        FixAsync("QZY1004", Members("""[GeneratedRegex("[«A-z→A-Za-z»]+")] private static partial Regex Word();"""));

    [Fact]
    public Task Fixes_a_pattern_of_which_only_parts_are_known() =>
        FixAsync("QZY1004", Members("""Regex M(string prefix) => new($"{prefix}[«A-z→A-Za-z»]+");"""));

    [Fact]
    public Task Fixes_a_constant_where_it_is_declared() =>
        FixAsync("QZY0002", Members("""const string Pet = "cat|dog«|cat»"; bool M(string s) => Regex.IsMatch(s, Pet);"""));

    [Fact]
    public async Task Fixes_a_text_that_is_used_in_another_file()
    {
        var document = Editor.Open("""class A { public const string Word = "[A-z]+"; }""", "class B { Regex R = new(A.Word); }");
        var changed = await document.FixAllAsync(key: null, "QZY1004");
        Assert.Equal("""class A { public const string Word = "[A-Za-z]+"; }""", await changed.TextAsync());
    }

    [Fact]
    public Task An_alternative_stays_if_its_group_gives_the_others_their_numbers() =>
        NoFixAsync("QZY0002", Members("""string M(string s) => Regex.Match(s, "(?:(a)|(a))(b)").Groups[3].Value;"""));

    [Fact]
    public Task The_longer_alternative_goes_first() =>
        FixAsync("QZY0007", Members("""[RegularExpression("«→[0-9]{9}|»[0-9]{5}«|[0-9]{9}»")] string Zip { get; set; }"""));

    [Fact]
    public Task But_not_where_that_would_refuse_what_was_accepted() =>
        NoFixAsync("QZY0007", Members("""[RegularExpression("a(?:bcd)?|abc?")] string P { get; set; }"""));

    [Theory]
    [InlineData(""" "«→\\A»[a-z ]*«→\\z»" """)]
    [InlineData(""" @"^[0-9]*«→\z»" """)]
    [InlineData(""" @"(?i)«→\A(?:»yes|no|«→)\z»" """)]
    public Task Anchors_a_validator_that_refuses_nothing(string literal) => FixAsync("QZY0005", Members($$"""
        class V : AbstractValidator<string> { V() => RuleFor(s => s).Matches({{literal}}); }
        """));

    [Theory]
    [InlineData("""[RegularExpression("[0-9]{5}-[0-9]{4}"), StringLength(«9→10»)] string P { get; set; }""")]
    [InlineData("""[RegularExpression("[A-Z]{2,3}"), StringLength(8, MinimumLength = «4→3»)] string P { get; set; }""")]
    [InlineData("""record R([property: MaxLength(«3→4»), RegularExpression("[0-9]{4}")] string Pin);""")]
    [InlineData("""class V : AbstractValidator<string> { V() => RuleFor(s => s).Matches(@"\A[0-9]{4}\z").Length(«6→4»); }""")]
    public Task Sets_the_length_bound(string member) => FixAsync("QZY0006", Members(member));

    [Theory]
    [InlineData("""const int Max = 9; [RegularExpression("[0-9]{10}"), StringLength(Max)] string P { get; set; }""")]
    [InlineData("""[MinLength(5), MaxLength(3)] string P { get; set; }""")]
    public Task Leaves_a_named_bound_and_two_that_conflict(string member) => NoFixAsync("QZY0006", Members(member));

    [Theory]
    [InlineData("""Regex.Match(s, "(?<year>....)-(?<month>..)").Groups["«mnth→month»"].Value""")]
    [InlineData("""Regex.Replace(s, "(?<year>....)-(?<month>..)", "${year}/${«Month→month»}")""")]
    public async Task Uses_the_nearest_group(string code) =>
        Assert.Equal("Use the group 'month'", await FixAsync("QZY0008", Members($"string M(string s) => {code};")));

    [Fact]
    public Task Fix_all_comes_back_to_a_pattern_until_it_is_clean() => FixAllAsync(
        "QZY0002",
        Members("""
            bool M(string s) => Regex.IsMatch(s, @"\A(?:a|b«|a|b|a»)\z") && Regex.IsMatch(s, "x«|x»");
            bool N(string s) => Regex.IsMatch(s, "y«|y»");
            """),
        "QZY0002.Remove");

    [Fact]
    public Task Fix_all_goes_on_past_the_number_of_findings_that_one_analysis_gives() => FixAllAsync(
        "QZY0002",
        Members($"""
            bool M(string s) => Regex.IsMatch(s, "x(?:[a-z]+«{string.Concat(Enumerable.Range('a', 22).Select(n => $"|a{(char)n}"))}»)y");
            """),
        mayLeaveOpen: true);

    [Fact]
    public Task Fix_all_goes_past_what_it_cannot_fix_and_leaves_what_is_suppressed() => FixAllAsync("QZY1004", Members("""
        Regex[] M() =>
        [
            new("[b-b]"),
        #pragma warning disable QZY1004
            new("[A-z]"),
        #pragma warning restore QZY1004
            new("[«A-z→A-Za-z»]x"),
        ];
        """));

    [Fact]
    public Task Fix_all_keeps_to_its_rule_whatever_key_it_is_given() => FixAllAsync(
        "QZY0004", Members("""Regex A = new("«/»^a«/»"), B = new(@"a«→\»$b"), D = new("[A-z]");"""), "QZY1004.Rewrite");
}
