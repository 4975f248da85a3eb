using static Qzy.Analyzers.Tests.Harness.VerifyPattern;

namespace Qzy.Analyzers.Tests.Rules;

public class PriorityTests
{
    private const string AsGroup = """static string M(string s) => Regex.Match(s, @"PATTERN").Groups["x"].Value;""";

    [Fact]
    public void A_group_that_is_read_and_always_empty_is_reported() => Each(AsGroup, """
        (.*){|QZY0009:(?<x>\d*)|}
        (.*){|QZY0009:(?<x>\d+)|}?
        ^.*(?:-{|QZY0009:(?<x>\d+)|})?$
        (?i)^[a-z0-9]+{|QZY0009:(?<x>[A-F]{2})|}?\z
        .*\w*{|QZY0009:(?<x>\d*)|}
        \w+(?:{|QZY0009:(?<x>\d)|}|-|)
        .*\d{|QZY0009:(?<x>\d*)|}
        ^{|QZY0009:(?<x>\d*?)|}\d+,
        ^{|QZY0009:(?<x>\w*)|}+
        a(?={|QZY0009:(?<x>\w*?)|})
        \w+{|QZY0009:(?<x>a)|}?(?<x>b)?
        """);

    [Fact]
    public void A_group_that_can_get_text_or_is_a_marker_is_not() => Each(AsGroup, """
        (.*)(?<x>\d+)
        ^(.*?)(?<x>\d*)$
        (\d+)(?<x>\w*)
        (\w+)-(?<x>\d*)
        \w{1,3}(?<x>\d*)
        <(?<x>.*?)>
        ^(?<x>.*?)\s*$
        \w+(?<x>\d)?|-(?<x>\d)
        (?:a(?<x>)|b)
        .*(?<x>\b)
        \w+(?!(?<x>\d)?-)
        .*(?<x>(?=\n))?
        ^(?<x>\w*,)*;
        (\w+)(?<x>\d*)\1
        """);

    [Fact]
    public void A_final_lazy_loop_is_reported_where_its_text_is_used()
    {
        Each(AsMatch, """
            id={|QZY0009:.*?|}
            (a{|QZY0009:\d{2,4}?|})
            a(?:,{|QZY0009:\w+?|})?
            a{|QZY0009:(?:bc)+?|}|d
            a{|QZY0009:b??|}
            a{|QZY0009:.+?|}\s*
            (.)\1{|QZY0009:\d+?|}
            """);
        Each(AsGroup, """
            id=(?<x>{|QZY0009:.*?|})
            id=(?<x>a({|QZY0009:\d+?|}))
            (?<x>{|QZY0009:.+?|})(?:\.(\w+))?
            id{|QZY0009:.*?|}(?<x>\d+)?
            """);
        Each(AsAttribute, @"{|QZY0009:[a-z]+?|}");
    }

    [Fact]
    public void And_not_where_something_must_follow_it_or_it_makes_no_difference()
    {
        Each(AsMatch, """
            a.+?$
            a.+?\b
            a.+?(?=b)
            (?:a\d+?)+
            a\d+?\d*
            a\d{2}?
            a(?=\d+?)
            """);
        Each(AsGroup, @"(?<x>\d+).*?");
        Each(AsTest, @"a\d+?");
        Each(AsObject, @"a\d+?");
        Each(AsReplace, @"\s+?");
    }

    [Fact]
    public void Every_way_to_read_a_group_counts() => Verify.Classes("""
        string M(string s) => Regex.Replace(s, @"(.*){|QZY0009:(\d*)|}", "$2$1");
        string M(string s) => Regex.Replace(s, @"(.*){|QZY0009:(?<n>\d*)|}", "${n}");
        string M(string s) => Regex.Replace(s, @"(.*){|QZY0009:(\d*)|}", m => $"{m.Groups[2]}");
        string M(string s) => Regex.Match(s, @"(.*){|QZY0009:(\d*)|}").Result("$2");
        void M(string s) { foreach (Match m in Regex.Matches(s, @"(.*){|QZY0009:(\d*)|}")) Console.Write(m.Groups[2]); }
        object M(string s) => Regex.Matches(s, @"(.*){|QZY0009:(\d*)|}").Select(m => m.Groups[2].Length);
        public static readonly Regex R = new(@"(.*){|QZY0009:(\d*)|}"); string M(string s) => R.Match(s).Groups[2].Value;
        const string P = @"(.*){|QZY0009:(\d*)|}"; Regex r = new(P); string M(string s) => N(r.Match(s));
            static string N(Match m) => m.Success ? m.Groups[2].Value : null;
        string M(string s) => Regex.Match(s, @"{|QZY0009:(\d*)|}(.*)", RegexOptions.RightToLeft).Groups[1].Value;
        string M(string s) => Regex.Match(s, @"{|QZY0009:\d+?|}px", RegexOptions.RightToLeft).Value;
        string M(string s) => Regex.Match(s, @"(.*){|QZY0009:(?<n>\d*)|}").Groups.TryGetValue("n", out var n) ? n.Value : null;
        string M(string s) => string.Join(",", Regex.Matches(s, @"#{|QZY0009:\w+?|}"));
        string[] M(string s) => Regex.Split(s, @",{|QZY0009:\s*?|}");
        """);

    [Fact]
    public void A_list_pattern_reads_the_groups_that_it_names() => Verify.Classes("""
        string M(string s) => Regex.Match(s, @"(.*){|QZY0009:(\d*)|}") is { Groups: [_, _, var g] } ? g.Value : "";
        string M(string s) => Regex.Match(s, @"(.*){|QZY0009:(\d*)|}").Groups is [.., { Value: var last }] ? last : "";
        string M(string s) => Regex.Match(s, @"(.*)(\d*)") is { Groups: [_, var g, _] } ? g.Value : "";
        string M(string s) => Regex.Match(s, @"(.*)(\d*)") is { Groups: [.., var g, _] } ? g.Value : "";
        """);

    [Fact]
    public void A_read_counts_only_for_the_pattern_that_its_condition_chooses() => Verify.Classes("""
        string M(string s, bool b) { var m = Regex.Match(s, b ? @"(.*)(\d*)" : @"(\D*)(\d*)");
            return b ? m.Groups[1].Value : m.Groups[2].Value; }
        string M(string s, int n) { var m = Regex.Match(s, n switch { 1 => @"(.*)(\d*)", _ => @"(\D*)(\d*)" });
            if (n == 1) return m.Groups[1].Value; return m.Groups[2].Value; }
        string M(string s, bool b) { var m = Regex.Match(s, b ? @"(.*){|QZY0009:(\d*)|}" : @"(\D*)(\d*)");
            return b ? m.Groups[2].Value : m.Groups[1].Value; }
        string M(string s, bool b) { var m = Regex.Match(s, b ? @"(.*){|QZY0009:(\d*)|}" : @"(\D*)(\d*)");
            return m.Success ? m.Groups[2].Value : ""; }
        """);

    [Fact]
    public void An_evaluator_may_be_meant_to_get_each_round_by_itself() => Verify.Classes("""
        string M(string s) => Regex.Replace(s, "[A-Z]+?", m => m.Value.ToLower());
        string M(string s) => Regex.Replace(s, "([A-Z]+?)", Lower); static string Lower(Match m) => m.Groups[1].Value.ToLower();
        string M(string s) => Regex.Replace(s, "#{|QZY0009:[A-Z]+?|}", m => m.Value.ToLower());
        """);

    [Fact]
    public void A_generated_regex_counts() => Verify.Members("""
        [GeneratedRegex(@"^(?<name>.+){|QZY0009:(?<year>\d{4})|}?$")] private static partial Regex Title();
        string M(string s) => Title().Match(s) is { Success: true } m ? m.Groups["year"].Value : null;
        """);

    [Fact]
    public void A_text_that_nothing_reads_is_not_missed() => Verify.Classes("""
        string M(string s) => Regex.Match(s, @"(.*)(\d*)").Groups[1].Value;
        bool M(string s) => Regex.Match(s, @"(.*)(\d+)?").Groups[2].Success;
        int M(string s) => Regex.Match(s, @"(.*)(\d*)").Groups[2].Index + Regex.Match(s, @"a\d+?").Index;
        int M(string s) => Regex.Matches(s, @"a\d+?").Count;
        string M(string s) => Regex.Match(s, @"a\d+?", RegexOptions.RightToLeft).Value;
        object M(string s) => Regex.Match(s, @"^(\w*)+").Groups[1].Captures;
        string M(string s) => Regex.Replace(s, @"^.*|(\d*)", "$1", RegexOptions.None);
        string M(string s) { var m = Regex.Match(s, @"(\w+)(\d*).*?"); if (m.Success) return m.Groups[1].Value;
            m = Regex.Match(s, @"(-)(\d*)"); return m.Groups[2].Value + m.Value; }
        """);

    [Fact]
    public void A_replacement_that_ends_with_the_loop_loses_nothing() => Verify.Classes("""
        string M(string s) => Regex.Replace(s, @"#\s(.*?)", "$1");
        string M(string s) => Regex.Replace(s, @"Season (\d+?)", m => "S" + m.Groups[1]);
        string M(string s) => Regex.Replace(s, @"up=(.*?)", m => { var value = m.Groups[1].Value; return $"down={value}"; });
        string M(string s) => Regex.Replace(s, @"Season ({|QZY0009:\d+?|})", "$1/$1");
        string M(string s) => Regex.Replace(s, @"(\w)={|QZY0009:\d+?|}", "$1");
        string M(string s) => Regex.Replace(s, @"up=({|QZY0009:.*?|})", m => "down=" + m.Groups[1].Value.ToUpperInvariant());
        string M(string s) => Regex.Replace(s, @"up=({|QZY0009:.*?|})", m => { var value = m.Groups[1].Value; return value + value; });
        string M(string s) => Regex.Match(s, @"up=({|QZY0009:.*?|})").Result("$1");
        """);

    [Fact]
    public void One_mistake_gets_one_finding() => Verify.Classes("""
        string M(string s) => Regex.Replace(s, @"(.*){|QZY0009:(\d*)|}([a-z]*)", "$2$3");
        string M(string s) => Regex.Replace(s, @"a({|QZY0009:.*?|})", "[$1]");
        string M(string s) => Regex.Replace(s, @"\w+|{|QZY0007:\w+(\d)?-|}", "$1");
        string M(string s) => Regex.Replace(s, @"\w+(\d*){|QZY0004:^|}a+?", "$1");
        """);

    [Fact]
    public void A_lazy_loop_yields_to_the_attributes_that_it_makes_accept_nothing() => Verify.Files("""
        using System.ComponentModel.DataAnnotations;
        class C { [MinLength(3), {|QZY0006:RegularExpression("[a-z]+?")|}] public string Name { get; set; } }
        """);

    [Theory]
    [InlineData(
        AsGroup,
        @"\A([0-9]+)\w+{|QZY0009:(?<x>[0-9]+)|}?",
        """Group 'x' is read, but is always empty: '\w+' comes first and leaves it nothing, even in "0a0" """,
        null)]
    [InlineData(
        AsGroup,
        @"^(\w+){|QZY0009:(?<x>[0-9]*)|}\z",
        """Group 'x' is read, but is always empty: '\w+' comes first and leaves it nothing, even in "a0" """,
        @"^(\w+?)(?<x>[0-9]*)\z")]
    [InlineData(
        AsGroup,
        @"^{|QZY0009:(?<x>0*?)|}[0-9]+\z",
        """Group 'x' is read, but is always empty: '0*?' is lazy and never has to take anything, not even in "00" """,
        @"^(?<x>0*)[0-9]+\z")]
    [InlineData(
        AsGroup,
        "^{|QZY0009:(?<x>a*)|}*",
        "Group 'x' is read, but is always empty: '(?<x>a*)*' always ends with an empty round, and a group keeps only its last capture",
        null)]
    [InlineData(
        AsGroup,
        @".*\w*{|QZY0009:(?<x>\d*)|}",
        "Group 'x' is read, but is always empty: the rest of the pattern never leaves it anything",
        null)]
    [InlineData(
        AsReplace,
        "Season {|QZY0009:[0-9]+?|}",
        """'[0-9]+?' always takes just 1 character, since it is lazy and nothing has to match after it: """
            + """in "Season 00", the match is "Season 0" """,
        "Season [0-9]+")]
    [InlineData(
        AsGroup,
        "id=(?<x>{|QZY0009:.*?|});?",
        """'.*?' always takes nothing, since it is lazy and all that comes after it is optional: in "id=a", group 'x' is empty""",
        null)]
    public void The_message_names_the_cause(string use, string pattern, string message, string? repaired)
    {
        var finding = Assert.Single(Each(use, pattern));
        Assert.Equal((message.TrimEnd(), repaired), (finding.Message(), Fixed(finding)));
    }
}
