using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Validators;

/// <summary>A pattern by which a validator judges a value.</summary>
/// <param name="Location">The attribute, the call or the test.</param>
/// <param name="Regex">The pattern.</param>
/// <param name="Passing">The strings that it lets pass, under the validator's way of matching.</param>
internal record PatternCheck(Location Location, KnownRegex Regex, Language Passing)
{
    /// <summary>Whether a match anywhere in the value will do.</summary>
    public bool Searches => Passing == Regex.Pattern.Search;

    /// <summary>What it is tried on, where its validator judges several values.</summary>
    public virtual object? Value => null;
}

/// <summary>Code that accepts or refuses a string: the attributes of a member, a chain of rules, or a method.</summary>
internal abstract class Validator
{
    /// <summary>The code that it stands in.</summary>
    public abstract SyntaxNode Syntax { get; }

    public abstract IEnumerable<PatternCheck> Patterns { get; }

    /// <summary>
    /// A value that passes one of the patterns and all else, but is not in the language. Null if something unknown may refuse it.
    /// </summary>
    /// <param name="language">What the value is not in.</param>
    /// <param name="pattern">The pattern.</param>
    /// <param name="among">If given, the value is one of these.</param>
    public abstract string? AcceptedValueOutside(Language language, PatternCheck pattern, Language? among = null);

    /// <summary>Whether the way that the pattern is used says that it is to tell a good value from a bad one.</summary>
    public abstract bool JudgesWholeValue(PatternCheck pattern);
}
