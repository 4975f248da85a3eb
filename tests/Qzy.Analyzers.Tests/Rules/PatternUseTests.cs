namespace Qzy.Analyzers.Tests.Rules;

/// <summary>The second alternative of <c>k|kg</c> is lost only if nothing can come after it, in any use of that text.</summary>
public class PatternUseTests
{
    private const string Strip = """static string Strip(string s) => Unit.Replace(s, "");""";

    [Theory]
    [InlineData("""static Regex Whole = new($"^(?:{Unit})$");""")]
    [InlineData("""static Regex Whole = new("^(?:" + Unit + ")$");""")]
    [InlineData("""static Regex Whole = new("^(?:" + Unit.ToString() + ")$");""")]
    [InlineData("""static Regex Whole = new(string.Format("^(?:{0})$", Unit));""")]
    [InlineData("""static string Whole = new System.Text.StringBuilder().Append(Unit).ToString();""")]
    [InlineData("""static Regex Whole = Wrap(Unit); static Regex Wrap(object part) => new($"^(?:{part})$");""")]
    [InlineData("""static Regex[] Parts = [Unit]; static string Whole => string.Join("|", Parts.Select(part => $"(?:{part})"));""")]
    [InlineData("""static Regex Alias => Unit; static string Whole => Alias?.ToString();""")]
    [InlineData("""static Func<string> Text = Unit.ToString;""")]
    [InlineData("""static void Show() => Console.Write(Unit);""")]
    [InlineData("""static void Give(Action<Regex> take) => take(Unit);""")]
    [InlineData("""static void Give(List<Regex> all) => all.Add(Unit);""")]
    [InlineData("""record Rule(Regex Pattern); static object First = new Rule(Unit);""")]
    [InlineData("""interface IRule { Regex Pattern { get; } } class Rule : IRule { public Regex Pattern => Unit; }""")]
    [InlineData("\n#if WEIGHTS\nstatic Regex Whole = new($\"^(?:{Unit})$\");\n#endif\n")]
    public void A_regex_that_becomes_text_or_gets_away_may_need_each_alternative(string use) =>
        Verify.Members("""static readonly Regex Unit = new("k|kg");""" + Strip + use);

    [Theory]
    [InlineData("""const string Text = "k|kg"; static Regex Unit = new(Text), Whole = new($"^(?:{Text})$");""")]
    [InlineData("""const string Text = "k|kg", Alias = Text; static Regex Unit = new(Alias), Whole = new("^(?:" + Text + ")$");""")]
    [InlineData("""static readonly string Text = "k|kg"; static Regex Unit = new(Text), Whole = new(string.Format("^({0})$", Text));""")]
    [InlineData("""const string Text = "k|kg"; static Regex Unit = new(Text), Last = new(Text, RegexOptions.RightToLeft);""")]
    [InlineData("""
        static string seen; static readonly Regex Unit = Make("k|kg");
        static Regex Make(string text) { seen = $"^(?:{text})$"; return new Regex(text); }
        static bool Is(string s) => Regex.IsMatch(s, seen);
        """)]
    public void So_may_a_text_that_is_also_used_elsewhere(string members) => Verify.Members(members + Strip);

    [Fact]
    public void So_may_a_local_text_and_the_rows_of_a_table() => Verify.Members("""
        static bool M(string s) { var unit = "k|kg"; return Regex.IsMatch(s, "1(?:" + unit + ")") ^ Regex.IsMatch(s, $"^(?:{unit})$"); }
        static readonly string[] Units = ["k|kg", "t"];
        static bool N(string s) => Units.Any(unit => Regex.IsMatch(s, unit)) ^ Regex.IsMatch(s, $"^(?:{string.Join('|', Units)})$");
        """);

    [Fact]
    public void A_fragment_loses_its_options_and_gets_new_neighbours() => Verify.Members("""
        static readonly Regex Cased = new("x(?:kg|KG)y", RegexOptions.IgnoreCase), Twice = new("a|b|a"), Line = new(@"x(?:$\n\n|;)");
        static readonly Regex Whole = new($"{Cased}-{Line}-{Twice}-", RegexOptions.Multiline);
        """);

    [Fact]
    public void Other_types_and_other_assemblies_count() => Verify.Files("""
        static class Units { public static readonly Regex Part = new("k|kg"), Alone = new("k|{|QZY0007:kg|}"); }
        static class User { static string M(string s) => Units.Alone.Match(s).Value + Units.Part.Match(s).Value + Units.Part; }
        public static class Library
        {
            public const string Text = "k|kg";
            public static readonly Regex Open = new("k|kg"), Twin = new("k|t|{|QZY0002:k|}");
            static string M(string s) => Open.Match(s).Value + Regex.Match(s, Text).Value;
        }
        """);

    [Theory]
    [InlineData("""static readonly Lazy<Regex> Unit = new(() => new Regex(PATTERN)); string M(string s) => Unit.Value.Match(s).Value;""")]
    [InlineData("""static readonly Regex[] All = [new(PATTERN)]; void M(string s) { foreach (var one in All) one.Split(s); }""")]
    [InlineData("""static List<(Regex R, int N)> All = new() { (new(PATTERN), 1) }; int M(string s) => All.Sum(row => row.R.Count(s));""")]
    [InlineData("""static Regex Unit = new(PATTERN); static string Cut(Regex r, string s) => r.Replace(s, ""); string M => Cut(Unit, "");""")]
    [InlineData("""const string Text = PATTERN; string M(string s) => Regex.Match(s, Text).Value + Regex.Replace(s, Text, "");""")]
    public void Where_every_use_is_shown_the_alternative_is_dead(string members) =>
        Verify.Members(members.Replace("PATTERN", "\"k|{|QZY0007:kg|}\"", StringComparison.Ordinal));
}
