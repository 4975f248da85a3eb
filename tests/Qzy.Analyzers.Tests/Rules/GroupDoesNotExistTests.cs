namespace Qzy.Analyzers.Tests.Rules;

public class GroupDoesNotExistTests
{
    private const string Date = """static readonly Regex Date = new(@"(?<day>\d+)/(?<month>\d+)( AD)?");""";

    [Fact]
    public void A_match_is_followed_back_to_its_pattern() => Verify.Members(Date + """
        static void M(string s)
        {
            _ = Date.Match(s).Groups[{|QZY0008:"year"|}];
            _ = Date.Match(s)?.Groups[{|QZY0008:5|}];
            _ = Date.Matches(s)[0].Groups[{|QZY0008:4|}];
            var groups = Regex.Match(s, "(a)", RegexOptions.ExplicitCapture).Groups;
            _ = groups[{|QZY0008:1|}];
            foreach (Match each in Date.Matches(s)) _ = each.Groups[{|QZY0008:"Day"|}];
            for (var next = Date.Match(s); next.Success; next = next.NextMatch()) _ = next.Groups[{|QZY0008:"2"|}];
            if (Date.Match(s) is { Success: true } found) _ = found.Groups[{|QZY0008:-1|}];
            _ = Date.Replace(s, m => m.Groups[{|QZY0008:nameof(M)|}].Value + m.Result("${{|QZY0008:y|}}"));
            _ = Date.Matches(s).Cast<Match>().Where(m => m.Length > 1).Select(m => m.Groups[{|QZY0008:"year"|}]);
        }
        """);

    [Fact]
    public void A_group_that_some_possible_pattern_has_is_left_alone() => Verify.Members(Date + """
        static void M(string s, Match given, Regex other, string name)
        {
            var m = Date.Match(s);
            _ = (m.Groups[0], m.Groups["0"], m.Groups[3], m.Groups["1"], m.Groups["day"], m.Groups[name], m.Groups.ContainsKey("year"));
            var either = Date.Match(s);
            if (!either.Success) either = Regex.Match(s, "(?<year>.+)");
            _ = (either.Groups["year"], either.Groups[{|QZY0008:"era"|}], given.Groups["year"]);
            var unknown = Date.Match(s);
            if (!unknown.Success) unknown = other.Match(s);
            var list = Date.Matches(s).ToList();
            list.Add(given);
            foreach (var item in list) _ = (item.Groups["year"], unknown.Groups["year"]);
            _ = Date.Matches(s).Select(x => given).Select(x => x.Groups["year"]);
            if (Date.Match(s) is var reused) { reused = given; _ = reused.Groups["year"]; }
        }
        """);

    [Fact]
    public void A_number_in_a_variable_may_be_checked_or_mean_none() => Verify.Members(Date + """
        static readonly int None = -1;
        static object A(string s) { var m = Date.Match(s); var n = 9; return n < m.Groups.Count ? m.Groups[n] : s; }
        static object B(string s) => None < 0 ? s : Date.Match(s).Groups[None];
        """);

    [Fact]
    public void Replacements_are_read_as_the_runtime_reads_them()
    {
        Verify.Members(Date + """
            static string[] M(string s) =>
            [
                Date.Replace(s, "${day}.${month} $0 $3 ${1} $& $$4 $+ ${ ${a b} $x $99999999999"),
                Date.Replace(s, "${|QZY0008:4|} ${{|QZY0008:year|}}"),
                Regex.Replace(s, "(a)", "${|QZY0008:10|}"),
                Regex.Replace(s, "(a)", "$10", RegexOptions.ECMAScript),
                Regex.Replace(s, "price", "$4.99 or $20"),
            ];
            """);
        Assert.Equal("$10", Regex.Replace("a", "(a)", "$10"));
        Assert.Equal("a0", Regex.Replace("a", "(a)", "$10", RegexOptions.ECMAScript));
    }

    [Fact]
    public void The_message_and_the_repair_name_what_was_meant()
    {
        var findings = Verify.Members(Date + """

            static object A(string s) => Date.Match(s).Groups[{|QZY0008:"mnth"|}];
            static object B(string s) => Regex.Match(s, "(<id>.+)").Groups[{|QZY0008:"id"|}];
            """);
        Assert.Equal("The pattern has no group 'mnth', so this is always empty; it has 1, 'day' and 'month'", findings[0].Message());
        Assert.EndsWith("""Groups["month"];""", findings[0].EditedLine(), StringComparison.Ordinal);
        Assert.EndsWith("'(<id>' lacks its '?'", findings[1].Message(), StringComparison.Ordinal);
    }
}
