namespace Qzy.CodeFixes.Tests;

/// <summary>The text of a pattern comes back out of a regex or an attribute, or goes to another reader than the matcher.</summary>
public class ReusedTextTests
{
    private const string Rule = "QZY2001", Rewrite = "Rewrite";
    private const string Slow = """ @"^(\w+ ?)+$" """, Shortened = """ @"^(\w«+» ?)+$" """, Atomic = """ @"^(«\w+→(?>\w+)» ?)+$" """;

    private const string Holders = """
        static readonly Dictionary<string, Regex> T = new() { ["a"] = new(PATTERN) };
        record Row(Regex R);
        static readonly Regex Other = new("b");
        """;

    [Theory]
    [InlineData("""Regex M() => new(T["a"].ToString(), RegexOptions.NonBacktracking);""")]
    [InlineData("""string M() => "must match " + T["a"];""")]
    [InlineData("""string M() => T["a"]?.ToString();""")]
    [InlineData("""string M(string s) { s += T["a"]; return s; }""")]
    [InlineData("""void M() { foreach (var pair in T) Console.Write(pair.Value); }""")]
    [InlineData("""void M() { foreach (var pair in T) Console.Write($"{pair}"); }""")]
    [InlineData("""void M() { foreach (var (_, r) in T) Console.Write($"{r}"); }""")]
    [InlineData("""void M() { foreach (object r in T.Values) Console.Write(r); }""")]
    [InlineData("""string M() => T.TryGetValue("a", out var r) ? $"{r}" : "";""")]
    [InlineData("""string M() => string.Join(", ", T.Values);""")]
    [InlineData("""string M() => new Row(T["a"]).ToString();""")]
    [InlineData("""string M() => $"{new { R = T["a"] }}";""")]
    [InlineData("""void M() => T.Values.ToList().ForEach(Console.WriteLine);""")]
    [InlineData("""void M(Action<object> show) => T.Values.ToList().ForEach(show);""")]
    [InlineData("""string Show<TValue>(TValue value) => $"{value}"; string M() => Show(T["a"]);""")]
    public Task A_regex_that_is_lost_is_not_rewritten_if_its_text_may_be_read(string members) =>
        Verify.NoFixAsync(Rule, Code($"{Holders}\n{members}", Slow), Rewrite);

    [Theory]
    [InlineData("""record Row(Regex R); Row[] rows = [new(new(PATTERN))]; string M() => $"{rows[0].R}";""")]
    [InlineData("""record Row(Regex R) { public string M() => $"{this}"; } Row row = new(new Regex(PATTERN));""")]
    [InlineData("""record Row { public Regex R = new(PATTERN); public string M(string s) => R.IsMatch(s) ? s : ToString(); }""")]
    [InlineData("""record Row { public string P = PATTERN; public string M(string s) => Regex.IsMatch(s, P) ? s : ToString(); }""")]
    [InlineData("""const string P = PATTERN; int M(string s) => Regex.IsMatch(s, P) ? P.Length : 0;""")]
    [InlineData("""const string P = PATTERN; char M(string s) => Regex.IsMatch(s, P) ? P[4] : ' ';""")]
    [InlineData("""const string P = PATTERN; int M(string s) => Regex.IsMatch(s, P) ? P.Count() : 0;""")]
    [InlineData("""class My() : RegularExpressionAttribute(PATTERN) { string M(string s) => Regex.Match(s, Pattern).Groups[1].Value; }""")]
    [InlineData("""string M(string s) => Regex.Replace(s, new RegularExpressionAttribute(PATTERN).Pattern, "$1");""")]
    [InlineData("""[RegularExpression(PATTERN)] string v; string M(RegularExpressionAttribute a) => "must match " + a?.Pattern;""")]
    public Task Nor_is_a_text_that_is_printed_measured_or_read_from_its_attribute(string members) =>
        Verify.NoFixAsync(Rule, Code(members, Slow), Rewrite);

    [Theory]
    [InlineData("""bool M(string s) => T.TryGetValue("a", out var r) && r != null && r.IsMatch(s);""")]
    [InlineData("""string M(string s) { foreach (var (key, r) in T) if (r.IsMatch(s)) return $"{key}"; return "not " + Other; }""")]
    [InlineData("""bool M(string s) => T.Values.Select(r => new Row(r)).Any(row => row.R.IsMatch(s));""")]
    public Task A_regex_that_is_lost_is_rewritten_if_only_other_texts_are_read(string members) =>
        Verify.FixAllAsync(Rule, Code($"{Holders}\n{members}", Atomic));

    [Theory]
    [InlineData("""[RegularExpression(PATTERN)] string v; bool M(RegularExpressionAttribute a) => Regex.IsMatch(v, a.Pattern);""")]
    [InlineData("""[RegularExpression(PATTERN)] string v; class My() : RegularExpressionAttribute("a") { int M() => Pattern.Length; }""")]
    [InlineData("""[RegularExpression(PATTERN, ErrorMessage = "{0}?")] string v; [RegularExpression("a", ErrorMessage = "{1}")] int w;""")]
    public Task What_leaves_an_attribute_alone_does_not_stop_its_rewrite(string members) =>
        Verify.FixAllAsync(Rule, Code(members, Shortened));

    [Theory]
    [InlineData("""[RegularExpression(PATTERN, ErrorMessage = "{0} must match {1}")] string v;""")]
    [InlineData("""[RegularExpression(PATTERN, ErrorMessageResourceType = typeof(C), ErrorMessageResourceName = "No")] string v;""")]
    [InlineData("""class My : RegularExpressionAttribute { My() : base(PATTERN) { ErrorMessage = "Not {1}"; } }""")]
    [InlineData("""class My() : RegularExpressionAttribute(PATTERN); [My(ErrorMessage = "Not {1}")] string v;""")]
    [InlineData("""void M(InlineValidator<string> v) => v.RuleFor(s => s).Matches(PATTERN).WithMessage("Not {RegularExpression}");""")]
    [InlineData("""object M(IQueryable<string> all) => all.Where(s => Regex.IsMatch(s, PATTERN));""")]
    [InlineData("""Regex r = new(PATTERN); object M(IQueryable<string> all) => from s in all where r.IsMatch(s) select s;""")]
    public Task A_pattern_in_a_message_or_a_query_is_rewritten_at_one_place(string members) =>
        Verify.OnePlaceAsync(Rule, Code(members, Shortened));

    [Theory]
    [InlineData(Holders + """Regex M() => new(T["a"] + "|x");""")]
    [InlineData("""[RegularExpression(PATTERN)] string v; Regex M(RegularExpressionAttribute a) => new(a.Pattern + "|x");""")]
    [InlineData("""object M(IQueryable<string> all) => all.Where(s => Regex.IsMatch(s, PATTERN));""")]
    public Task Other_edits_of_such_a_text_are_not_made_in_bulk(string members) =>
        Verify.NotInBulkAsync("QZY0004", Code(members, """ "/^[a-z]+$/" """));

    [Fact]
    public Task A_rewrite_keeps_the_comments_of_a_pattern() => Verify.FixAllAsync(Rule, Verify.Members("""
        bool M(string s) => Regex.IsMatch(s, @"^(«→(?>»\d # digit
            +«→)» # many
            ,?)+$", RegexOptions.IgnorePatternWhitespace);
        """));

    private static string Code(string members, string pattern) =>
        Verify.Members(members.Replace("PATTERN", pattern.Trim(), StringComparison.Ordinal));
}
