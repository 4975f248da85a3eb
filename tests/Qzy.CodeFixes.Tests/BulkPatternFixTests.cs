using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>What Fix All does to patterns, and what it leaves for someone to look at.</summary>
public class BulkPatternFixTests
{
    private const string Digits = """static readonly Regex R = new("[0-9]*"); int M(string s) => R.IsMatch(s) ? 1 : 0;""";

    [Theory]
    [InlineData("QZY0002", """bool M(string s) => Regex.IsMatch(s, @"\A(?:«cat|»[a-z]+)\z");""")]
    [InlineData("QZY0002", """Regex R = new("x(?:a|b«|a»)"); void M() => Console.Write(R);""")]
    [InlineData("QZY0004", """bool M(string s) => Regex.IsMatch(s, @"«→\»$[0-9]+");""")]
    [InlineData("QZY0005", """static Regex R = new(@"«→\A»[0-9]*«→\z»"); int M(string s) => R.IsMatch(s) ? 1 : R.IsMatch("") ? 2 : 0;""")]
    [InlineData("QZY0005", """int M(string s) { var m = Regex.Match(s, @"«→\A»[0-9]*«→\z»"); return m.Success ? 1 : 0; }""")]
    [InlineData("QZY0006", """[RegularExpression("[0-9]{5}-[0-9]{4}"), StringLength(«9→10»)] string P { get; set; }""")]
    [InlineData("QZY0006", """bool M(string s) => s.Length <= «2→3» && Regex.IsMatch(s, "^[0-9]{3}$");""")]
    [InlineData("QZY0007", """string M(string s) => Regex.Match(s, "«→<=|»<«|<=»").Value;""")]
    [InlineData("QZY0007", """[RegularExpression("«→ab|»a«|ab»")] string P { get; set; }""")]
    [InlineData("QZY1002", """public bool IsCode(string s) => Regex.IsMatch(s, @"^[A-Z]{2}«$→\z»");""")]
    [InlineData("QZY1003", """bool M(string s) => Regex.IsMatch(s, @"^«→(?:»yes|no«→)»\z");""")]
    [InlineData("QZY1004", """bool M(string s) => Regex.IsMatch(s, @"example«→\».com") || Regex.IsMatch(s, "«[a|b|c]→[abc]»");""")]
    public Task What_is_plainly_meant_is_written(string rule, string members) => FixAllAsync(rule, Members(members));

    [Theory]
    [InlineData("QZY0002", """bool M(string s) => Regex.IsMatch(s, @"\.(?:doc«|docx»)");""")]
    [InlineData("QZY0002", """bool M(string s) => Regex.IsMatch(s, "«error|»err");""")]
    [InlineData("QZY1004", """bool M(string s) => Regex.IsMatch(s, @"\A1(?:«→\».5|-5)\z");""")]
    [InlineData("QZY0002", """Regex R = new("a|b«|a»"); void M() => Console.Write(R);""")]
    [InlineData("QZY0004", """bool M(string s) => Regex.IsMatch(s, @"«→\»$never");""")]
    [InlineData("QZY0004", """bool M(string s) => Regex.IsMatch(s, @"^«→\»$a");""")]
    [InlineData("QZY0004", """bool M(string s) => Regex.IsMatch(s, @"a\n«→\»^b");""")]
    [InlineData("QZY0004", """bool M(string s) => Regex.IsMatch(s, @"a«→\»^[0-9]");""")]
    [InlineData("QZY0004", """const string P = "«/»^a«/»"; bool M(string s) { Console.Write(P); return Regex.IsMatch(s, P); }""")]
    [InlineData("QZY0005", """int M(string s) => Regex.IsMatch(s, @"«→\A».*«→\z»") ? 1 : 0;""")]
    [InlineData("QZY0006", """[RegularExpression("[A-Z]{3,8}"), StringLength(«2→3»)] string P { get; set; }""")]
    [InlineData("QZY1001", """
        static readonly Regex R = new(@"\A«\d→[0-9]»{1,4}\z");
        int M(string s) => R.IsMatch(s) ? int.Parse(s) : 0;
        string Hide(string s) => R.Replace(s, "#");
        """)]
    [InlineData("QZY1002", """
        const string Code = @"^[A-Z]{2}«$→\z»";
        public bool IsCode(string s) => Regex.IsMatch(s, Code);
        int Count(string lines) => Regex.Matches(lines, Code, RegexOptions.Multiline).Count;
        """)]
    [InlineData("QZY1003", """
        const string P = "^«→(?:»ab|cd«→)»$";
        bool M(string s) => Regex.IsMatch(s, P);
        string Cut(string s) => Regex.Replace(s, P, "");
        """)]
    [InlineData("QZY1003", """string M(string s) => Regex.IsMatch(s, "^«→(?:»ab|cd«→)»$") ? Regex.Replace(s, "^ab|cd$", "") : s;""")]
    [InlineData("QZY1004", """bool M(string s) => Regex.IsMatch(s, "[«a-a→a-z»]");""")]
    [InlineData("QZY1004", """
        const string Host = @"example«→\».com";
        bool M(string s) => Regex.IsMatch(s, "^https://" + Host);
        Uri Home = new("https://" + Host);
        """)]
    public Task A_guess_is_for_one_place(string rule, string members) => OnePlaceAsync(rule, Members(members));

    [Theory]
    [InlineData("""int M(string s) { var m = Regex.Match(s, "^ *"); return m.Success ? m.Length : 0; }""")]
    [InlineData("""int M(string s) => Regex.Match(s, "^ *") is { Success: true } m ? m.Length : 0;""")]
    [InlineData("""string M(string s) => Regex.IsMatch(s, " *") ? Regex.Replace(s, @" *", "") : s;""")]
    [InlineData("""int M(string s) => Regex.IsMatch(s, "^ *") ? Regex.Match(s, "^ *").Length : 0;""")]
    [InlineData(Digits + """string Strip(string s) => R.Replace(s, "");""")]
    [InlineData(Digits + """Regex Whole = new($"x{R}y");""")]
    [InlineData(Digits + """void Give(Action<Regex> take) => take(R);""")]
    [InlineData("""const string P = "a*"; int M(string s) => Regex.IsMatch(s, P) ? Regex.Split(s, P).Length : 0;""")]
    [InlineData("""const string P = "a*"; int M(string s) => Regex.IsMatch(s, P) ? 1 : 0; Regex Whole = new("x" + P + "y");""")]
    public Task A_pattern_is_anchored_only_if_every_use_asks_just_for_the_verdict(string members) =>
        NoFixAsync("QZY0005", Members(members));

    [Theory]
    [InlineData("QZY0002", """bool M(string s) => s != null && (s == "(" || Regex.IsMatch(s, "[(ab|cd)x]"));""")]
    [InlineData("QZY0002", """string[] T = ["[0-9]*", "cat", "dog"]; bool M(string s) => T.Any(row => Regex.IsMatch(s, row));""")]
    public Task What_a_faulty_pattern_makes_needless_waits_for_its_repair(string rule, string members) =>
        NotInBulkAsync(rule, Members(members.Replace("string[] T", "static readonly string[] T", StringComparison.Ordinal)));

    [Fact]
    public Task Other_assemblies_may_ask_for_more() => NoFixAsync("QZY0005", $"public class C {{ public {Digits} }}");

    [Theory]
    [InlineData("mnth", "month")]
    [InlineData("yaer", "year")]
    [InlineData("UserName", "user_name")]
    [InlineData("vallue", "value")]
    [InlineData("seperator", "separator")]
    public Task A_near_miss_gets_its_group(string written, string group) => FixAllAsync(
        "QZY0008", Members($"""object M(string s) => Regex.Match(s, "(?<{group}>.)(?<rest>.)").Groups["«{written}→{group}»"];"""));

    [Theory]
    [InlineData("server", "(?<secret>.)")]
    [InlineData("post", "(?<host>.)(?<port>.)")]
    [InlineData("data", "(?<date>.)")]
    [InlineData("part3", "(?<part1>.)")]
    [InlineData("minValue", "(?<maxValue>.)")]
    [InlineData("pointY", "(?<pointX>.)")]
    [InlineData("team_b", "(?<team_a>.)")]
    [InlineData("posZ", "(?<pos>.)")]
    [InlineData("y", "(?<x>.)")]
    [InlineData("uid", "(?<id>.)")]
    [InlineData("line", "(?<lines>.)(?<linen>.)")]
    public Task Another_word_does_not(string written, string pattern) =>
        NoFixAsync("QZY0008", Members($"""object M(string s) => Regex.Match(s, "{pattern}").Groups["{written}"];"""));
}
