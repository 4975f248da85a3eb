using System.Text.RegularExpressions;
using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Validators;

/// <summary>One thing that a validator asks of a string that is neither null nor empty.</summary>
/// <param name="Name">What the user calls it.</param>
/// <param name="Location">The attribute or call.</param>
/// <param name="Test">What passes; or more than that, where the rule is not known exactly.</param>
internal sealed record ValueRule(string Name, Location Location, Func<StringVariable, Constraint> Test)
{
    public KnownRegex? Pattern { get; private init; }

    /// <summary>The strings that the pattern lets pass, under the validator's way of matching.</summary>
    public Language? Language { get; private init; }

    public int? MinLength { get; private init; }
    public int? MaxLength { get; private init; }

    /// <summary>The argument that sets the bound.</summary>
    public SyntaxNode? Argument { get; private init; }

    /// <summary>Whether it is a test of length, or only asks for something other than white space.</summary>
    public bool IsSimple { get; private init; }

    public static IEnumerable<ValueRule> Matches(Location location, KnownRegex? regex, Func<Pattern, Language> language) =>
        regex is null || IsAnchorsAlone(regex.Pattern.Tree)
            ? []
            : [Matches(location, regex, language(regex.Pattern))];

    public static ValueRule Fits(string name, Location location, string pattern) =>
        new(name, location, value => value.Matches(pattern, RegexOptions.CultureInvariant));

    public static ValueRule NotBlank(string name, Location location) => Fits(name, location, @"\S") with { IsSimple = true };

    public static IEnumerable<ValueRule> OneOf(string name, Location location, List<string> values) =>
        values.TrueForAll(one => one.Length == 0) ? [] : [new(name, location, value => Constraint.Any(values.Select(value.IsEqualTo)))];

    public static ValueRule NoneOf(string name, Location location, List<string> values) =>
        new(name, location, value => !Constraint.Any(values.Select(value.IsEqualTo)));

    /// <summary>The rules for the bounds that are constant. A maximum of 0 asks for an empty value, and a negative one is none.</summary>
    public static IEnumerable<ValueRule> Length(string name, Location location, IOperation? min, IOperation? max, RuleContext context)
    {
        if (Bound(min) is > 0 and var least)
            yield return AtLeast(name, location, least) with { Argument = min!.Syntax };
        if (Bound(max) is > 0 and var most)
            yield return AtMost(name, location, most) with { Argument = max!.Syntax };

        int Bound(IOperation? bound) =>
            bound?.ConstantValue.Value is int number && !context.Facts.Declarations.VariesByBuild(bound) ? number : 0;
    }

    public static ValueRule AtLeast(string name, Location location, int least) =>
        new(name, location, value => value.HasMinLength(least)) { IsSimple = true, MinLength = least };

    public static ValueRule AtMost(string name, Location location, int most) =>
        new(name, location, value => value.HasMaxLength(most)) { IsSimple = true, MaxLength = most };

    private static ValueRule Matches(Location location, KnownRegex regex, Language language) =>
        new("the pattern", location, value => value.IsIn(language)) { Pattern = regex, Language = language };

    /// <summary>A pattern like <c>^$</c> says that the value must be empty, and means it.</summary>
    private static bool IsAnchorsAlone(PatternTree tree) =>
        tree.Text.Length > 0 && !tree.Root.DescendantsAndSelf().Any(node => node is CharacterNode);
}
