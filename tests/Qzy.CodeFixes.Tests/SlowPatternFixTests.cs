namespace Qzy.CodeFixes.Tests;

public class SlowPatternFixTests
{
    private const string Rule = "QZY2001", Rewrite = "Rewrite", Engine = "Use RegexOptions.NonBacktracking", Timeout = "Set a time-out";

    /// <summary>Its text is shown, so no rewrite is offered.</summary>
    private const string Shown = """const string P = @"\A(a+)+\z"; string Help() => "It must match " + P;""";

    [Fact]
    public Task A_proved_rewrite_is_made_in_bulk_in_any_kind_of_literal() => Verify.FixAllAsync(Rule, Verify.Members(""""
        bool A(string s) => Regex.IsMatch(s, "\\A(\\d«+»,?)+\\z");
        bool B(string s) => Regex.IsMatch(s, """\A([a-z]«+» ?)+\z""");
        const string Shared = @"\A([b-z]«+» ?)+\z";
        bool D(string s) => Regex.IsMatch(s, Shared) || Regex.Match(s.Trim(), Shared).Length > 3;
        [GeneratedRegex(@"\A([c-z]«+» ?)+\z")] private static partial Regex E();
        bool F(string s) => E().IsMatch(s);
        static Regex Whole(string p) => new(@"\A" + p + @"\z");
        bool G(string s) => Whole("([d-z]«+» ?)+").IsMatch(s);
        string[] all = [@"\Ab", @"\A([e-z]«+» ?)+\z"];
        bool H(string s) => all.Any(p => Regex.IsMatch(s, p));
        [RegularExpression("^([f-z]«+» ?)+$")] string I { get; set; }
        """"));

    [Fact]
    public async Task The_ways_around_it_are_not_offered_beside_a_rewrite()
    {
        var offers = await Editor.Open(Verify.Members("""bool M(string s) => Regex.IsMatch(s, @"\A(a+)+\z");""")).OffersAsync(Rule);
        Assert.StartsWith(Rewrite, Assert.Single(offers).Title, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""string M(string s) => Regex.Match(s, @"\A(«\d+→(?>\d+)»,?)+\z").Groups[1].Value;""")]
    [InlineData("""public static Regex R = new(@"\A(«\d+→(?>\d+)»,?)+\z"); void M(Action<Regex> use) => use(R);""")]
    [InlineData("""
        const string P = @"\A(«\d+→(?>\d+)»,?)+\z";
        bool M(string s) => Regex.IsMatch(s, P);
        string N(string s) => s.Length < 9 ? Regex.Replace(s, P, "$1") : s;
        """)]
    public Task A_group_that_any_use_may_read_keeps_its_text(string members) => Verify.FixAllAsync(Rule, Verify.Members(members));

    [Theory]
    [InlineData(Shown + " Regex M() => new(P);")]
    [InlineData("""class Schema { public string Pattern => @"\A(a+)+\z"; Regex M() => new(Pattern); }""")]
    [InlineData("""public const string P = @"\A(a+)+\z"; bool M(string s) => Regex.IsMatch(s, P);""")]
    [InlineData("""const string P = @"\A(a+)+\z"; Regex M() => new(P); Regex N() => new(P + "|b", RegexOptions.NonBacktracking);""")]
    [InlineData("""const string P = @"\A(a+)+\z"; Regex M() => new(P); public Regex N(RegexOptions options) => new(P, options);""")]
    [InlineData("""Regex r = new(@"\A(a+)+\z"); string M(string s) => r.IsMatch(s) ? s : $"It must match {r}";""")]
    [InlineData("""static Regex Many(string p) => new($@"\A({p}a+)+\z"); Regex a = Many("b?"), b = Many("c");""")]
    [InlineData("""bool M(string s, string t) => Regex.IsMatch(s, $@"\A(a+)+={Regex.Escape(t)}");""")]
    public Task No_rewrite_is_offered_for_a_text_that_serves_for_more(string members) =>
        Verify.NoFixAsync(Rule, $"public class C {{ {members} }}", Rewrite);

    [Fact]
    public Task The_pattern_of_an_attribute_gets_nothing_that_a_browser_lacks() => Verify.NoFixAsync(
        Rule,
        Verify.Members("""
            const string P = @"^(\d+,?)+$";
            [RegularExpression(P)] string Ids { get; set; }
            string Last(string s) => Regex.Match(s, P).Groups[1].Value;
            """),
        Rewrite);

    [Fact]
    public Task FluentValidation_gets_that_only_at_one_place() => Verify.OnePlaceAsync(Rule, Verify.Members("""
        const string P = @"\A(«\d+→(?>\d+)»,?)+\z";
        void M(InlineValidator<string> v) => v.RuleFor(s => s).Matches(P);
        string Last(string s) => Regex.Match(s, P).Groups[1].Value;
        """));

    [Theory]
    [InlineData("""bool M(string s) => Regex.IsMatch(s, P«→, RegexOptions.NonBacktracking»);""")]
    [InlineData("""bool M(string s) => Regex.IsMatch(pattern: P, input: s«→, options: RegexOptions.NonBacktracking»);""")]
    [InlineData("""string M(string s) => Regex.Replace(s, P, "", RegexOptions.«None→NonBacktracking»);""")]
    [InlineData("""Regex M() => new(P, RegexOptions.IgnoreCase | RegexOptions.Compiled«→ | RegexOptions.NonBacktracking»);""")]
    [InlineData("""[GeneratedRegex(P«→, RegexOptions.NonBacktracking»)] private static partial Regex M();""")]
    [InlineData("""void M(InlineValidator<string> v) => v.RuleFor(s => s).Matches(P«→, RegexOptions.NonBacktracking»);""")]
    public Task The_other_engine_is_for_one_place(string member) =>
        Verify.OnePlaceAsync(Rule, Verify.Members($"{Shown}\n{member}"), Engine);

    [Theory]
    [InlineData("""Regex M() => new(P, RegexOptions.ECMAScript);""")]
    [InlineData("""Regex M() => new(P + "(?<!b)");""")]
    [InlineData("""Regex M() => new(P + "|b{3000}");""")]
    [InlineData("""Regex M(bool flag) => new(flag ? P : "(?<!b)c");""")]
    [InlineData("""int M(string s) => Regex.Match(s, P).Groups[1].Captures.Count;""")]
    [InlineData("""[RegularExpression(P)] string M { get; set; }""")]
    public Task The_other_engine_is_not_offered_where_it_would_throw_or_lose_captures(string member) =>
        Verify.NoFixAsync(Rule, Verify.Members($"{Shown}\n{member}"), Engine);

    [Fact]
    public async Task The_other_engine_needs_every_target_to_have_it()
    {
        var document = Editor.Open(Verify.Members($"{Shown}\nRegex M() => new(P);"))
            .WithEditorConfig("is_global = true\nbuild_property._QzyTargetFrameworks = net10.0 net6.0");
        Assert.StartsWith(Timeout, Assert.Single(await document.OffersAsync(Rule)).Title, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""bool M(string s) => Regex.IsMatch(s, P«→, RegexOptions.None, TimeSpan.FromSeconds(1)»);""")]
    [InlineData("""Regex M() => new(options: RegexOptions.Compiled, pattern: P«→, matchTimeout: TimeSpan.FromSeconds(1)»);""")]
    [InlineData("""Regex M() => new(P, RegexOptions.None, «Regex.InfiniteMatchTimeout→TimeSpan.FromSeconds(1)»);""")]
    [InlineData("""[GeneratedRegex(P, RegexOptions.IgnoreCase«→, 1000», "en-US")] private static partial Regex M();""")]
    [InlineData("""[RegularExpression(P, ErrorMessage = "No"«→, MatchTimeoutInMilliseconds = 250»)] string M { get; set; }""")]
    public Task A_timeout_is_for_one_place(string member) => Verify.OnePlaceAsync(Rule, Verify.Members($"{Shown}\n{member}"), Timeout);
}
