using System.ComponentModel.DataAnnotations;
using FluentValidation;

namespace Qzy.Analyzers.Tests.Rules;

/// <summary>A slow pattern is reported only if a slow input can come to it.</summary>
public class SlowInputTests
{
    private const string Words = """@"\A(\w+\s?)+\z" """, MarkedWords = """@"\A{|QZY2001:(\w+\s?)+|}\z" """;
    private const string Cell = """@"\A\s*(.*?)\s*;" """, MarkedCell = """@"\A{|QZY2002:\s*(.*?)\s*|};" """;

    [Fact]
    public void A_guard_keeps_the_slow_inputs_out() => Silent("""
        bool M(string s) => s.Length <= 12 && Regex.IsMatch(s, WORDS);
        bool M(string s) { if (s.Length > 12) throw new ArgumentException(); return Regex.IsMatch(s.Trim(), WORDS); }
        bool M(string s) => s is { Length: < 10 } && Regex.IsMatch(s.AsSpan(), WORDS);
        bool M(string s) => s.All(char.IsAsciiLetter) && Regex.Match(s, WORDS).Length > 1;
        bool M(string s) => Regex.IsMatch(s.Length > 12 ? s[..12] : s, WORDS);
        string M(string s) { if (s.Length > 300) s = s[..300]; return Regex.Match(s, CELL).Value; }
        string M(string s) => Regex.Match(s.Length > 300 ? s.Substring(0, 300) : s, CELL).Value;
        bool M(string[] all) => all.Where(s => s.Length < 10).Any(s => Regex.IsMatch(s, WORDS));
        bool Fits(string s) => s.Length < 10; bool M(string s) => Fits(s) && Regex.IsMatch(s, WORDS);
        bool M(string s) => s.Length < 12 && Regex.IsMatch(Regex.Match(s, "<(.*)>").Groups[1].Value, WORDS);
        string M(string s) => s.Length <= 200 ? Regex.Match(s.Trim(), CELL).Value : "";
        string M(string s) => s.Contains(';') && !s.Contains('\n') ? Regex.Match(s, CELL).Value : "";
        """);

    [Fact]
    public void The_way_that_a_string_is_made_keeps_them_out() => Silent("""
        bool M() => Regex.IsMatch("some words that are no one's choice but the author's own!", WORDS);
        bool M(bool flag) => Regex.IsMatch(flag ? "a b" : "c, d", WORDS);
        void M() { foreach (var s in new[] { "a b", "c d" }) Console.Write(Regex.IsMatch(s, WORDS)); }
        bool M(string s, int at) => Regex.IsMatch(s.Substring(at, 8), WORDS);
        bool M(string s) => Regex.IsMatch(s[..Math.Min(s.Length, 10)].ToLower(), WORDS);
        string M(string s) => Regex.Match(s.Substring(0, 200), CELL).Value;
        string M(Guid id) => Regex.Match(id.ToString("N"), WORDS).Value;
        bool M(DateTime day) => Regex.IsMatch(day.ToString("yyyyMMdd"), WORDS);
        bool M(DayOfWeek day) => Regex.IsMatch(day.ToString(), WORDS);
        bool M(int number) => Regex.IsMatch(number.ToString(), WORDS);
        [System.ComponentModel.DataAnnotations.RegularExpression(@"^(\d+)*$")] int Age { get; set; }
        """);

    [Fact]
    public void A_guard_that_lets_one_through_or_is_not_read_keeps_nothing_out() => Reported("""
        bool M(string s) => s.Length <= 100 && Regex.IsMatch(s, WORDS);
        bool M(string s) => s.Length <= 32 && Regex.IsMatch(s, WORDS);
        bool M(string s, string t) => t.Length <= 12 && Regex.IsMatch(s, WORDS);
        bool M(string s) => Regex.IsMatch(s, WORDS) && s.Length <= 12;
        bool M(string s) => s.Length <= 12 || Regex.IsMatch(s, WORDS);
        bool M(string s, int most) => s.Length <= most && Regex.IsMatch(s, WORDS);
        bool M(string s, Func<string, bool> check) => check(s) && Regex.IsMatch(s, WORDS);
        bool M(string s) { if (s.Length > 12) return false; s = Console.ReadLine(); return Regex.IsMatch(s, WORDS); }
        bool M(string s) => Regex.IsMatch(s.Substring(8), WORDS);
        string M(string s) => s.Length <= 100_000 ? Regex.Match(s, CELL).Value : "";
        """);

    [Fact]
    public void Another_input_is_found_where_a_guard_refuses_the_first() => Reported("""
        bool M(string s) => s.StartsWith("id ") && Regex.IsMatch(s, WORDS);
        bool M(string s) => s.EndsWith("txt") && Regex.IsMatch(s, WORDS);
        bool M(string s) => s.Contains('7') && Regex.IsMatch(s, WORDS);
        bool M(string s) => !s.Contains('-') && Regex.IsMatch(s, WORDS);
        bool M(string s) => !s.Any(char.IsAsciiLetterLower) && Regex.IsMatch(s, WORDS);
        bool M(string s) => Regex.IsMatch(s.ToUpperInvariant(), WORDS);
        bool M(string s) => !s.Contains('#') && Regex.Match(s, @"\A(#(a+)+!|{|QZY2002:\s*(.*?)\s*|};)").Length > 1;
        bool M(string s) => Regex.IsMatch("name " + s, WORDS);
        bool M(string s, string t) => Regex.IsMatch($"{s} {t}", WORDS);
        bool M(string s) => Regex.IsMatch(Path.GetFileName(s).Trim(), WORDS);
        string M(string s) => Regex.Match(s.Trim(), @"\Ax{|QZY2002:\s*(.*?)\s*|};").Value;
        """);

    [Fact]
    public void A_regex_that_is_kept_is_silent_if_each_use_is_guarded() => Silent("""
        bool M(string s) { var words = new Regex(WORDS); return s.Length < 12 && words.IsMatch(s); }
        static readonly Regex R = new(WORDS); bool M(string s) => s.Length < 12 && R.IsMatch(s); bool N() => R.IsMatch("a b");
        Regex R { get; } = new(WORDS); bool M(string s) => s.Length < 12 && R?.IsMatch(s) == true;
        Lazy<Regex> r = new(() => new Regex(WORDS)); bool M(string s) => s.Length < 12 && r.Value.IsMatch(s);
        bool Check(string s) => Regex.IsMatch(s, WORDS); public bool M(string s) => s.Length < 12 && Check(s) && Check("a b");
        """);

    [Fact]
    public void One_use_that_is_not_guarded_or_not_known_is_enough() => Reported("""
        static readonly Regex R = new(WORDS); bool M(string s) => s.Length < 12 && R.IsMatch(s); bool N(string s) => R.IsMatch(s);
        static readonly Regex R = new(WORDS); bool M(string s) => s.Length < 12 && R.IsMatch(s); object N() => Tuple.Create(R);
        static readonly Regex R = new(WORDS); bool M(string s) => s.Length < 12 && R.IsMatch(s); bool N(string[] all) => all.Any(R.IsMatch);
        const string P = WORDS; bool M(string s) => s.Length < 12 && Regex.IsMatch(s, P); bool N(string s) => Regex.IsMatch(s, P);
        bool Check(string s) => Regex.IsMatch(s, WORDS); public bool M(string s, string t) => s.Length < 12 && Check(s) && Check(t);
        """);

    [Fact]
    public void Other_assemblies_may_give_a_regex_anything() => Verify.Files(Spelt("""
        public partial class C
        {
            [GeneratedRegex(SAFE)] private static partial Regex Hidden();
            [GeneratedRegex(WORDS)] public static partial Regex Shown();
            public bool M(string s) => s.Length < 12 && Hidden().IsMatch(s);
            public bool N(string s) => s.Length < 12 && Shown().IsMatch(s);
        }
        """));

    [Fact]
    public void A_length_attribute_does_not_stop_the_pattern()
    {
        var (form, failures) = (new Form(), new List<ValidationResult>());
        Validator.TryValidateObject(form, new ValidationContext(form), failures, validateAllProperties: true);
        Assert.Equal(2, failures.Count);

        Verify.Files("""
            using System.ComponentModel.DataAnnotations;
            class C { [StringLength(12), RegularExpression(@"^{|QZY2001:(\w+\s?)+|}$")] string Name { get; set; } }
            """);
    }

    [Theory]
    [InlineData(CascadeMode.Continue, 2)]
    [InlineData(CascadeMode.Stop, 1)]
    public void FluentValidation_goes_on_after_a_failure_unless_it_is_told_to_stop(CascadeMode mode, int failures)
    {
        var validator = new InlineValidator<Form>();
        validator.RuleFor(form => form.Name).MaximumLength(3).Matches("^x");
        validator.RuleLevelCascadeMode = mode;
        Assert.Equal(failures, validator.Validate(new Form()).Errors.Count);
    }

    [Fact]
    public void A_check_of_FluentValidation_guards_only_if_its_failure_stops_the_pattern()
    {
        var rules = Lines.Cases("""
            RuleFor(x => x.A).MaximumLength(12).Matches(WORDS);
            RuleFor(x => x.A).Cascade(CascadeMode.Stop).MaximumLength(12).Matches(SAFE);
            RuleFor(x => x.A).Cascade(CascadeMode.Stop).Length(2, 12).Matches(new Regex(SAFE)).When(x => x.Flag);
            RuleFor(x => x.A).Cascade(CascadeMode.Stop).Must(a => a.Length < 12).Matches(SAFE);
            RuleFor(x => x.A).Cascade(CascadeMode.Stop).MaximumLength(100).Matches(WORDS);
            RuleFor(x => x.A).Cascade(CascadeMode.Stop).Matches(WORDS).MaximumLength(12);
            RuleFor(x => x.A).Cascade(CascadeMode.Stop).MaximumLength(12).When(x => x.Flag).Matches(WORDS);
            RuleLevelCascadeMode = CascadeMode.Stop; RuleFor(x => x.A).MaximumLength(12).Matches(SAFE);
            RuleLevelCascadeMode = CascadeMode.Stop; RuleFor(x => x.A).Cascade(CascadeMode.Continue).MaximumLength(12).Matches(WORDS);
            RuleLevelCascadeMode = CascadeMode.Stop; RuleFor(x => x.A).MaximumLength(12); RuleFor(x => x.A).Matches(WORDS);
            ClassLevelCascadeMode = CascadeMode.Stop; RuleFor(x => x.A).MaximumLength(12).Matches(WORDS);
            ClassLevelCascadeMode = CascadeMode.Stop; RuleFor(x => x.A).MaximumLength(12); RuleFor(x => x.A).Matches(SAFE);
            ClassLevelCascadeMode = CascadeMode.Stop; RuleFor(x => x.B).MaximumLength(12); RuleFor(x => x.A).Matches(WORDS);
            RuleFor(x => x.A).MaximumLength(12).DependentRules(() => RuleFor(x => x.A).Matches(SAFE));
            """);
        var validators = rules.Select((rule, index) => $"class V{index} : AbstractValidator<Form> {{ V{index}() {{ {rule} }} }}\n");
        Verify.Files(Spelt("using FluentValidation; class Form { public string A, B; public bool Flag; }\n" + string.Concat(validators)));
    }

    [Fact]
    public void A_project_may_tell_FluentValidation_to_stop_everywhere() => Verify.Files(Spelt("""
        using FluentValidation;
        class V : AbstractValidator<string> { V() => RuleFor(x => x).MaximumLength(12).Matches(SAFE); }
        class Program { void Start() => ValidatorOptions.Global.DefaultRuleLevelCascadeMode = CascadeMode.Stop; }
        """));

    private static void Silent(string lines) => Verify.Classes(lines.Replace("WORDS", Words).Replace("CELL", Cell));

    private static void Reported(string lines) => Verify.Classes(Spelt(lines));

    private static string Spelt(string code) => code.Replace("WORDS", MarkedWords).Replace("CELL", MarkedCell).Replace("SAFE", Words);

    private sealed class Form
    {
        [StringLength(3), RegularExpression("x")]
        public string Name { get; } = "too long";
    }
}
