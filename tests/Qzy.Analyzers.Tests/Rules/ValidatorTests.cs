using System.Collections.Immutable;

namespace Qzy.Analyzers.Tests.Rules;

public class ValidatorTests
{
    [Fact]
    public void Attributes_that_conflict_are_explained()
    {
        var findings = Attributes("""
            [RegularExpression(@"\d{3}-\d{4}"), {|QZY0006:MaxLength(7)|}, Required] public string A { get; set; }
            [Length(6, 8)] [{|QZY0006:RegularExpression("^[A-Z]{2,4}$")|}] public string B;
            [MinLength(5), {|QZY0006:StringLength(4)|}] public string C { get; set; }
            [RegularExpression("[a-z]+"), {|QZY0006:AllowedValues("S", "M", null)|}] public string D { get; set; }
            [{|QZY0006:RegularExpression(@"(?=.*\d)")|}] public string E { get; set; }
            """);
        Assert.Equal(
            [
                @"the pattern needs 8 characters, like ""000-0000"", and MaxLength allows 7",
                @"the pattern allows at most 4 characters, like ""AAAA"", and Length needs 6",
                "MinLength needs 5 characters, and StringLength allows 4",
                @"AllowedValues refuses all that the pattern accepts, such as ""a""",
                @"the pattern's first match must span the whole value, and never does, not even in ""0""",
            ],
            findings.Select(finding => finding.Message().Replace("No value passes these attributes: ", "", StringComparison.Ordinal)));
        Assert.Contains("MaxLength(8)", findings[0].EditedLine(), StringComparison.Ordinal);
        Assert.Contains("Length(4, 8)", findings[1].EditedLine(), StringComparison.Ordinal);
        Assert.Equal(@"RegularExpression(@""\d{3}-\d{4}"")", Assert.Single(findings[0].AdditionalLocations).Text());
    }

    [Fact]
    public void Each_known_attribute_takes_part() => Attributes("""
        [Required, {|QZY0006:RegularExpression(" +")|}] public string A { get; set; }
        [EmailAddress, {|QZY0006:StringLength(2)|}] public string B { get; set; }
        [RegularExpression("y|n"), {|QZY0006:DeniedValues("y", "n")|}] public string C { get; set; }
        [Url, {|QZY0006:RegularExpression(@"[\w.]+")|}] public string D { get; set; }
        [RegularExpression(@"\d{9}|\d{5}"), {|QZY0006:StringLength(8, MinimumLength = 6)|}] public string E { get; set; }
        public void M([RegularExpression("ab"), {|QZY0006:MaxLength(1)|}] string code) { }
        public record R([property: RegularExpression("ab"), {|QZY0006:MaxLength(1)|}] string Code);
        [Pin, {|QZY0006:MinLength(5)|}] public string F { get; set; }
        [Shaped("ab"), {|QZY0006:MinLength(3)|}] public string G { get; set; }
        [Shaped("a|{|QZY0007:ab|}")] public string I { get; set; }
        class PinAttribute() : ShapedAttribute(@"\d{4}");
        class ShapedAttribute : RegularExpressionAttribute { public ShapedAttribute(string shape) : base(shape) { } }
        [{|QZY0005:RegularExpression(@"[\s\S]*")|}] public string H { get; set; }
        """);

    [Fact]
    public void Attributes_that_some_value_passes_are_left_alone() => Attributes("""
        [Required(AllowEmptyStrings = true), RegularExpression(" +")] public string A { get; set; }
        [RegularExpression("^$")] public string Honeypot { get; set; }
        [RegularExpression(".*"), MaxLength, MinLength(3)] public string B { get; set; }
        [RegularExpression("ab"), MaxLength(1)] public string[] C { get; set; }
        [Loose, MinLength(5)] public string D { get; set; }
        class LooseAttribute() : RegularExpressionAttribute("a|ab") { public override bool IsValid(object value) => true; }
        public record R([RegularExpression("ab")] [property: MaxLength(1)] string Code);
        """);

    [Fact]
    public void One_cause_gives_one_finding() => Attributes("""
        [RegularExpression("a{|QZY0004:$|}1"), MaxLength(1)] public string A { get; set; }
        [RegularExpression(@"\d{2}|\d{4}"), {|QZY0006:MinLength(3)|}] public string B { get; set; }
        """);

    [Fact]
    public void Rules_of_one_property_are_held_together()
    {
        var findings = Fluent("""
            RuleFor(x => x.A).Matches(@"^\d{3}$").{|QZY0006:Length(6, 9)|}.WithMessage("no");
            _ = RuleFor(x => x.B).MaximumLength(2);
            RuleFor(other => other.B).Must(b => true).{|QZY0006:Equal("yes")|};
            RuleFor(x => x.Inner.A).Matches(new Regex(@"\A *\z")).{|QZY0006:NotEmpty()|};
            RuleForEach(x => x.Tags).Length(3).{|QZY0006:Matches("abcd", RegexOptions.IgnoreCase)|};
            RuleFor(x => x.C).{|QZY0005:Matches(@"\d*")|}.Matches("[{|QZY1004:A-z|}]");
            RuleSet("new", () => RuleFor(x => x.A).MinimumLength(3).{|QZY0006:MaximumLength(2)|});
            RuleFor(x => x.Inner.B).Matches(@"\Aa").When(x => x.Flag);
            RuleFor(x => x.Inner.B).{|QZY0006:Matches(@"\Ab")|}.When((y) => y.Flag);
            """);
        Assert.Equal(
            "No value passes these rules: "
                + @"the pattern allows at most 3 characters before a final newline, like ""000"", and Length needs 6",
            findings[0].Message());
    }

    [Fact]
    public void A_dollar_lets_a_newline_through_unless_another_rule_refuses_it() => Fluent("""
        RuleFor(x => x.A).NotEmpty().{|QZY1002:Matches("^[a-z]+$")|};
        RuleFor(x => x.B).Matches("^[a-z]{2}$").MaximumLength(2);
        """);

    [Fact]
    public void A_chain_in_an_extension_method_is_checked_too() => Verify.Files("""
        using FluentValidation;
        static class Rules
        {
            static IRuleBuilder<T, string> Pin<T>(this IRuleBuilder<T, string> rule) => rule.Length(4).{|QZY0006:Matches(@"\d{6}")|};
            static void Digits<T>(this IRuleBuilder<T, string> rule) => rule.{|QZY0005:Matches(@"\d*")|};
        }
        """);

    [Fact]
    public void Rules_that_need_not_apply_together_are_left_alone() => Fluent("""
        RuleFor(x => x.A).Length(2).When(x => x.Flag);
        RuleFor(x => x.A).Length(3).Unless(x => x.Flag);
        RuleFor(x => x.B).Length(2).When(x => x.Flag, ApplyConditionTo.CurrentValidator)
            .Length(3).Unless(x => x.Flag, ApplyConditionTo.CurrentValidator);
        When(x => x.Flag, () => { RuleFor(x => x.C).Length(2); }).Otherwise(() => { RuleFor(x => x.C).Length(3); });
        RuleSet("short", () => RuleFor(x => x.C).Length(4));
        RuleSet("long", () => RuleFor(x => x.C).Length(5));
        if (DateTime.Now.Day > 1) RuleFor(x => x.C).Length(6); else RuleFor(x => x.C).Length(7);
        RuleFor(x => x.Inner.A).Length(2).IfFlagged().Length(3);
        RuleFor(x => x.Inner.B).Matches(@"^\d{3}$").Length(4);
        RuleFor(x => x.Inner.C).Equal("yes", StringComparer.OrdinalIgnoreCase).Matches("^Y");
        RuleFor(x => x.Inner.Inner.A).Equal("").When(x => x.Flag);
        RuleFor(x => x.Inner.Inner.B).Length(2).Length(3).WithSeverity(Severity.Info);
        """);

    [Fact]
    public void An_attribute_counts_only_if_the_library_is_sure_to_run_it() => Attributes("""
        [Shaped("a"), Shaped("b")] public string A { get; set; }
        [AttributeUsage(AttributeTargets.All, AllowMultiple = true)]
        class ShapedAttribute(string shape) : RegularExpressionAttribute(shape);
        [RegularExpression("ab"), MaxLength(1)] public string B { get; set; }
        class MaxLengthAttribute(int bytes) : ValidationAttribute;
        """);

    private static ImmutableArray<Diagnostic> Attributes(string members) =>
        Verify.Files($"using System.ComponentModel.DataAnnotations; class Model {{ {members}\n}}");

    private static ImmutableArray<Diagnostic> Fluent(string rules) => Verify.Files($$"""
        using FluentValidation;
        class Form { public string A, B, C; public string[] Tags; public bool Flag; public Form Inner; }
        static class Extensions
        {
            public static IRuleBuilderOptions<Form, string> IfFlagged(this IRuleBuilderOptions<Form, string> rule) =>
                rule.When(x => x.Flag);
        }
        class FormValidator : AbstractValidator<Form> { FormValidator() { {{rules}}
        } }
        """);
}
