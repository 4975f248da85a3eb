using System.ComponentModel.DataAnnotations;
using System.Reflection;
using FluentValidation;

namespace Qzy.Analyzers.Tests.Rules;

/// <summary>Every pair of rules, compiled and run on the real libraries: QZY0006 is reported just when no short value passes.</summary>
public class ValidatorLibraryTests
{
    private static readonly List<string> Values = [.. Enumerable.Range(1, 4).SelectMany(length => ShortStrings.Of("ab@ \n", length))];

    [Fact]
    public void Attributes_mean_what_DataAnnotations_makes_of_them()
    {
        string[] rules =
        [
            "Required", "EmailAddress", "StringLength(2)", "MinLength(3)", "MaxLength(1)", "Length(2, 3)", @"AllowedValues(""ab"", "" "")",
            @"DeniedValues(""a"", ""ab"", "" "")", @"RegularExpression(""a+?"")", @"RegularExpression(""^ab$"")",
            @"RegularExpression(@""\s+"")",
            @"RegularExpression(""@.+|.@@."")",
        ];
        var pairs = Pairs(rules).Where(pair => pair.First.Split('(')[0] != pair.Second.Split('(')[0]).ToList();
        var (model, reported) = Build(pairs, (pair, name) => $"[{pair.First}, {pair.Second}] public string {name} {{ get; }}", "}");
        AssertAgreement(pairs, reported, (name, value) =>
            model.GetProperty(name).GetCustomAttributes<ValidationAttribute>().All(attribute => attribute.IsValid(value)));
    }

    [Fact]
    public void Rules_mean_what_FluentValidation_makes_of_them()
    {
        string[] rules =
        [
            "NotEmpty()", "EmailAddress()", "Length(3)", "Length(2, -1)", "MinimumLength(4)", "MaximumLength(1)", @"Equal(""ab"")",
            @"NotEqual(""ab"")", @"Matches(""^ab$"")", @"Matches(""b"")", @"Matches(@""\A\s+\z"")",
            @"Matches(""^A.?$"", RegexOptions.IgnoreCase)",
        ];
        var pairs = Pairs(rules).ToList();
        var (model, reported) = Build(
            pairs,
            (pair, name) =>
                $"public class {name} : AbstractValidator<Box> {{ public {name}() => RuleFor(x => x.Value).{pair.First}.{pair.Second}; }}",
            "public record Box(string Value); }");
        var validators = model.GetNestedTypes().Where(type => type.Name != "Box")
            .ToDictionary(type => type.Name, type => (IValidator)Activator.CreateInstance(type));
        AssertAgreement(pairs, reported, (name, value) =>
            validators[name].Validate(new ValidationContext<object>(Activator.CreateInstance(model.GetNestedType("Box"), value))).IsValid);
    }

    private static IEnumerable<(string First, string Second)> Pairs(string[] rules) =>
        rules.SelectMany((first, index) => rules.Skip(index + 1).Select(second => (first, second)));

    /// <summary>Compiles a member for each pair, on the line of its index, and gives the lines that have QZY0006.</summary>
    private static (Type Model, HashSet<int> Reported) Build(
        List<(string First, string Second)> pairs, Func<(string First, string Second), string, string> member, string tail)
    {
        var members = string.Join('\n', pairs.Select((pair, index) => member(pair, $"P{index}")));
        var compilation = TestCompilation.Of(
            $"using System.ComponentModel.DataAnnotations; using FluentValidation; public class Model {{ {members} {tail}");
        using var image = new MemoryStream();
        Assert.True(compilation.Emit(image).Success);
        var lines = compilation.Analyze().Where(finding => finding.Id == "QZY0006")
            .Select(finding => finding.Location.GetLineSpan().StartLinePosition.Line);
        return (Assembly.Load(image.ToArray()).GetType("Model"), [.. lines]);
    }

    private static void AssertAgreement(
        List<(string First, string Second)> pairs, HashSet<int> reported, Func<string, string, bool> passes) =>
        Assert.Equal(
            pairs.Where((_, index) => !Values.Exists(value => passes($"P{index}", value))),
            pairs.Where((_, index) => reported.Contains(index)));
}
