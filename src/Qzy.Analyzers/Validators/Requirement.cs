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

    /// <summary>Whether all that meets it really passes. If not, it serves for proofs, but not for examples.</summary>
    public bool IsExact { get; private init; } = true;

    public bool IsBound => MinLength is not null || MaxLength is not null;

    /// <summary>A check that may refuse any value.</summary>
    public static Requirement Unknown(Location location) =>
        new("a check", location, _ => Constraint.True) { IsSimple = true, IsExact = false };

    /// <summary>Unknown if the pattern is, or if it has a culture of its own, which the solver cannot be told of.</summary>
    /// <param name="location">The attribute or the call.</param>
    /// <param name="regex">The user's pattern.</param>
    /// <param name="passing">The strings that a pattern lets pass, under the validator's way of matching.</param>
    public static Requirement Matches(Location location, KnownRegex? regex, Func<Pattern, Language> passing)
    {
        if (regex is null || regex.HasOwnCasing || AsksForEmptyValue(regex.Tree))
            return Unknown(location);
        var check = new PatternCheck(location, regex, passing(regex.Pattern));
        return new Requirement("the pattern", location, value => value.IsIn(check.Passing)) { Pattern = check };
    }

    /// <summary>A built-in check, given as a pattern that finds a match in just what it accepts.</summary>
    public static Requirement Fits(string name, Location location, string pattern) =>
        new(name, location, value => value.Matches(pattern, RegexOptions.CultureInvariant));

    /// <summary>What every check of an e-mail address asks for, whatever else it does.</summary>
    public static Requirement HasInnerAt(string name, Location location) => Fits(name, location, "(?s).@.") with { IsExact = false };

    /// <summary>The user's own code, which may refuse more values than the constraint does.</summary>
    public static Requirement Predicate(string name, Location location, Func<StringVariable, Constraint> mayAccept) =>
        new(name, location, mayAccept) { IsExact = false };

    public static Requirement NotBlank(string name, Location location) =>
        Fits(name, location, @"\S") with { IsSimple = true };

    /// <summary>Unknown if only the empty string is allowed, which is meant as it stands.</summary>
    public static Requirement OneOf(string name, Location location, List<string> values) => values.Exists(one => one.Length > 0)
        ? new Requirement(name, location, value => Constraint.Any(values.Select(value.IsEqualTo)))
        : Unknown(location);

    public static Requirement NoneOf(string name, Location location, List<string> values) =>
        new(name, location, value => !Constraint.Any(values.Select(value.IsEqualTo)));

    /// <summary>
    /// One for each bound. A maximum of 0 asks for an empty value, which is meant as it stands, and one of -1 is none.
    /// </summary>
    public static IEnumerable<Requirement> Length(
        string name, Location location, IOperation? min, IOperation? max, Resolver resolver)
    {
        if (resolver.Constant(min) is int least and > 0)
            yield return AtLeast(name, location, least) with { Argument = min!.Syntax };
        else if (min is not null && resolver.Constant(min) is not int)
            yield return Unknown(location);

        if (resolver.Constant(max) is int most and > 0)
            yield return AtMost(name, location, most) with { Argument = max!.Syntax };
        else if (max is not null && resolver.Constant(max) is not -1)
            yield return Unknown(location);
    }

    public static Requirement AtLeast(string name, Location location, int least) =>
        new(name, location, value => value.HasMinLength(least)) { IsSimple = true, MinLength = least };

    public static Requirement AtMost(string name, Location location, int most) =>
        new(name, location, value => value.HasMaxLength(most)) { IsSimple = true, MaxLength = most };

    /// <summary>A pattern like <c>^$</c> says that the value must be empty, and means it.</summary>
    private static bool AsksForEmptyValue(PatternTree tree) =>
        tree.Text.Length > 0 && !tree.Root.DescendantsAndSelf().Any(node => node is CharacterNode);
}
