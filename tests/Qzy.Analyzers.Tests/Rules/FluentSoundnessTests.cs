namespace Qzy.Analyzers.Tests.Rules;

/// <summary>Each line is the constructor of a validator of its own.</summary>
public class FluentSoundnessTests
{
    private const string Declarations = """
        using FluentValidation;
        class Form
        {
            public string A { get; set; }
            public string B;
            public bool Flag;
            public Form Inner;
            public string Next => A += "x";
            public string Trimmed => A.Trim();
        }
        class Inner : AbstractValidator<Form>;
        static class Extensions
        {
            public static bool Change(Form form) => (form.A += "x") != "";
            public static IRuleBuilderOptions<Form, string> Own(this IRuleBuilder<Form, string> rule) => rule.Must((x, _) => Change(x));
        }
        """;

    [Fact]
    public void Rules_do_not_conflict_across_code_that_may_change_the_value() => Validators(
        """
        RuleFor(x => x).Custom((x, _) => x.A += "x");
        RuleFor(x => x.B).Custom((_, context) => context.InstanceToValidate.A += "x");
        RuleFor(x => x).Must(Extensions.Change);
        RuleFor(x => x.B).Must((x, _) => (x.A += "x") != "");
        RuleFor(x => x).MustAsync(async (x, _) => Extensions.Change(x));
        RuleFor(x => x).SetValidator(new Inner());
        RuleFor(x => x.B).NotNull().When(x => Extensions.Change(x));
        RuleFor(x => x.B).NotNull().DependentRules(() => RuleFor(x => x).Must(Extensions.Change));
        RuleFor(x => x.B).Own();
        RuleFor(x => x.Next).NotNull();
        When(Extensions.Change, () => RuleFor(x => x.B).NotNull());
        Include(new Inner());
        """,
        between => $"RuleFor(x => x.A).Length(2); {between} RuleFor(x => x.A).Length(3);");

    [Fact]
    public void Nor_where_the_code_that_tells_them_apart_is_elsewhere() => Validators("""
        RuleFor(x => x.Next).Length(2); RuleFor(x => x.Next).Length(3);
        RuleFor(x => x.A).Length(2); var kept = RuleFor(x => x); RuleFor(x => x.A).Length(3); kept.Must(Extensions.Change);
        var kept = RuleFor(x => x.A).Length(2); RuleFor(x => x.A).Length(3); kept.When(x => x.Flag);
        RuleFor(x => x.A).Length(2).Length(3).When(x => x.Flag = !x.Flag);
        """);

    [Fact]
    public void They_still_conflict_across_code_that_only_reads() => Validators(
        """
        RuleFor(x => x.B).NotEmpty().WithMessage(x => Extensions.Change(x).ToString());
        RuleFor(x => x.B).Must(b => b.Trim().Length > 1).When(x => x.Flag && x.A != null);
        RuleFor(x => x.Inner).NotNull();
        var limit = 4; RuleFor(x => x.B).MaximumLength(limit);
        """,
        between => $"RuleFor(x => x.A).Length(2); {between} RuleFor(x => x.A).{{|QZY0006:Length(3)|}};");

    [Fact]
    public void One_chain_reads_its_value_once() => Validators("""
        RuleFor(x => x.A).Length(2).Must((x, _) => Extensions.Change(x)).{|QZY0006:Length(3)|};
        """);

    [Fact]
    public void No_newline_is_shown_that_an_unknown_rule_may_refuse() => Validators(
        """
        .Must(a => a == a.Trim());
        .MustAsync(async (a, _) => a == a.Trim());
        .CreditCard();
        .IsEnumName(typeof(DayOfWeek));
        .Custom((a, context) => context.AddFailure(a));
        .Own();
        .Equal(x => x.B);
        .LessThan("b");
        .Matches(x => x.B);
        .MaximumLength(Environment.ProcessorCount);
        .Empty();
        ; RuleFor(x => x.A).Must(a => a == a.Trim());
        ; RuleFor(x => x.A).Matches(@"\A\S+\z").When(x => x.Flag);
        ; When(x => x.Flag, () => RuleFor(x => x.A).CreditCard());
        ; RuleFor(x => x).Must(x => x.A == x.A.Trim());
        ; RuleFor(x => x.B).Must((x, _) => x.A == x.A.Trim());
        ; RuleFor(x => x.A.Length).LessThan(2);
        ; RuleFor(x => x.B).Equal(x => x.A).Must(b => b == b.Trim());
        ; Include(new Inner());
        ; Add(); } void Add() { RuleFor(x => x.A).CreditCard();
        ; } protected override bool PreValidate(ValidationContext<Form> c, FluentValidation.Results.ValidationResult r) { return false;
        """,
        rest => $"""RuleFor(x => x.A).Matches("^[a-z]+$"){rest}""");

    [Fact]
    public void A_newline_is_shown_only_if_all_the_rules_of_the_value_are_in_sight() => Validators("""
        RuleFor(x => x.A).{|QZY1002:Matches("^[a-z]+$")|}.WithMessage("no"); RuleFor(x => x.B).Must(b => b == b.Trim());
        Add(); } void Add() { RuleFor(x => x.A).{|QZY1002:Matches("^[a-z]+$")|};
        Add(); RuleFor(x => x.A).CreditCard(); } void Add() { RuleFor(x => x.A).Matches("^[0-9]+$");
        RuleFor(x => x.Trimmed).Matches("^[a-z]+$");
        RuleFor(x => x.A.Trim()).Matches("^[a-z]+$");
        """);

    private static void Validators(string lines, Func<string, string> body = null)
    {
        var validators = Lines.Cases(lines).Select((line, index) =>
            $"class V{index} : AbstractValidator<Form> {{ V{index}() {{ {body?.Invoke(line) ?? line} }} }}");
        Verify.Files([$"{Declarations}\n{string.Join('\n', validators)}"], also: "QZY1002");
    }
}
