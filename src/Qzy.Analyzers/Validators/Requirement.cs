using System.Text.RegularExpressions;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Validators;

/// <summary>One thing that a validator asks of a string that is neither null nor empty.</summary>
/// <param name="Name">What the user calls it.</param>
/// <param name="Location">The attribute or the call.</param>
/// <param name="IsMetBy">What passes; or more than that, where it is not known exactly.</param>
internal sealed record Requirement(string Name, Location Location, Func<StringVariable, Constraint> IsMetBy)
{
    public PatternCheck? Pattern { get; private init; }

    public int? MinLength { get; private init; }

    public int? MaxLength { get; private init; }

    /// <summary>The argument that sets the bound on the length.</summary>
    public SyntaxNode? Argument { get; private init; }

    /// <summary>Whether it only bounds the length, or asks for something other than white space.</summary>
    public bool IsSimple { get; private init; }

    public bool IsBound => MinLength is not null || MaxLength is not null;

    /// <summary>None for a pattern that is not known.</summary>
    /// <param name="location">The attribute or the call.</param>
    /// <param name="regex">The user's pattern.</param>
    /// <param name="passing">The strings that a pattern lets pass, under the validator's way of matching.</param>
    public static IEnumerable<Requirement> Matches(
        Location location, KnownRegex? regex, Func<Pattern, Language> passing)
    {
        if (regex is null || AsksForEmptyValue(regex.Tree))
            return [];
        var check = new PatternCheck(location, regex, passing(regex.Pattern));
        return [new Requirement("the pattern", location, value => value.IsIn(check.Passing)) { Pattern = check }];
    }

    /// <summary>A built-in check, given as a pattern that finds a match in all that it accepts.</summary>
    public static Requirement Fits(string name, Location location, string pattern) =>
        new(name, location, value => value.Matches(pattern, RegexOptions.CultureInvariant));

    public static Requirement NotBlank(string name, Location location) =>
        Fits(name, location, @"\S") with { IsSimple = true };

    /// <summary>None if only the empty string is allowed, which is meant as it stands.</summary>
    public static IEnumerable<Requirement> OneOf(string name, Location location, List<string> values)
    {
        if (values.Exists(one => one.Length > 0))
            yield return new Requirement(name, location, value => Constraint.Any(values.Select(value.IsEqualTo)));
    }

    public static Requirement NoneOf(string name, Location location, List<string> values) =>
        new(name, location, value => !Constraint.Any(values.Select(value.IsEqualTo)));

    /// <summary>
    /// One for each bound that is known. A maximum of 0 asks for an empty value, and a negative one is none.
    /// </summary>
    public static IEnumerable<Requirement> Length(
        string name, Location location, IOperation? min, IOperation? max, Resolver resolver)
    {
        if (resolver.Constant(min) is int least and > 0)
            yield return AtLeast(name, location, least) with { Argument = min!.Syntax };
        if (resolver.Constant(max) is int most and > 0)
            yield return AtMost(name, location, most) with { Argument = max!.Syntax };
    }

    public static Requirement AtLeast(string name, Location location, int least) =>
        new(name, location, value => value.HasMinLength(least)) { IsSimple = true, MinLength = least };

    public static Requirement AtMost(string name, Location location, int most) =>
        new(name, location, value => value.HasMaxLength(most)) { IsSimple = true, MaxLength = most };

    /// <summary>A pattern like <c>^$</c> says that the value must be empty, and means it.</summary>
    private static bool AsksForEmptyValue(PatternTree tree) =>
        tree.Text.Length > 0 && !tree.Root.DescendantsAndSelf().Any(node => node is CharacterNode);
}
