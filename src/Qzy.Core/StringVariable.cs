using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy;

/// <summary>A string, never null, whose value the solver chooses. Each instance is a variable of its own, whatever its name.</summary>
public sealed class StringVariable
{
    /// <summary>Creates a variable.</summary>
    /// <param name="name">What to call it in output.</param>
    public StringVariable(string name)
        : this(name, CharSet.CodeUnits)
    {
    }

    internal StringVariable(string name, CharSet characters)
    {
        Name = Require.NotNull(name);
        Characters = characters;
    }

    /// <summary>What to call it in output.</summary>
    public string Name { get; }

    /// <summary>What its strings are made of.</summary>
    internal CharSet Characters { get; }

    /// <summary><see cref="Regex.IsMatch(string, string, RegexOptions)"/> is true: the pattern matches somewhere in the string.</summary>
    /// <remarks>A pattern of more than 100,000 characters is not read, and nothing is known of what it matches.</remarks>
    /// <exception cref="ArgumentException"><see cref="Regex"/> refuses the pattern. The message gives the offset and the cause.</exception>
    public Constraint Matches(string pattern, RegexOptions options = RegexOptions.None) =>
        Matches(pattern, options, CancellationToken.None);

    /// <summary>The string is exactly this one.</summary>
    public Constraint IsEqualTo(string value) => IsIn(Term.Literal(Require.NotNull(value)));

    /// <summary>The string starts with this one, by ordinal comparison.</summary>
    public Constraint StartsWith(string prefix) => IsIn(Term.Sequence(Term.Literal(Require.NotNull(prefix)), Term.Anything));

    /// <summary>The string ends with this one, by ordinal comparison.</summary>
    public Constraint EndsWith(string suffix) => IsIn(Term.Sequence(Term.Anything, Term.Literal(Require.NotNull(suffix))));

    /// <summary>The string contains this one, by ordinal comparison.</summary>
    public Constraint Contains(string part) => IsIn(Term.Sequence(Term.Anything, Term.Literal(Require.NotNull(part)), Term.Anything));

    /// <summary>The string has at least this many UTF-16 code units.</summary>
    public Constraint HasMinLength(int length) =>
        Require.NotNegative(length) == 0 ? Constraint.True : new Constraint.MinimumLength(this, length);

    /// <summary>The string has at most this many UTF-16 code units.</summary>
    public Constraint HasMaxLength(int length) =>
        Require.NotNegative(length) == int.MaxValue ? Constraint.True : !HasMinLength(length + 1);

    /// <summary>The string has exactly this many UTF-16 code units.</summary>
    public Constraint HasLength(int length) => HasMinLength(length) & HasMaxLength(length);

    /// <summary>The string is the parts, one after another: <c>address.IsConcatenationOf(user, "@", host)</c>.</summary>
    /// <remarks>
    /// Such definitions may nest, and may use a variable any number of times. The answer is <see cref="Status.Unknown"/> if it turns on
    /// one that is negated, on a second one of the same string, or on a cycle of them.
    /// </remarks>
    /// <exception cref="ArgumentNullException">A part is null.</exception>
    public Constraint IsConcatenationOf(params StringPart[] parts)
    {
        var joined = new List<StringPart>();
        var literal = new List<int>();
        foreach (var part in Require.NotNull(parts))
        {
            if (part.Variable is null)
            {
                literal.AddRange(Require.NotNull(part.Literal, nameof(parts)));
                continue;
            }
            EndLiteral();
            joined.Add(part);
        }
        if (joined.Count == 0)
            return IsIn(Term.Literal(literal.ToArray()));

        EndLiteral();
        return joined is [var only] && only.Variable == this ? Constraint.True : new Constraint.Equation(this, [.. joined]);

        void EndLiteral()
        {
            if (literal.Count > 0)
                joined.Add(new StringPart([.. literal]));
            literal.Clear();
        }
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal Constraint Matches(string pattern, RegexOptions options, CancellationToken cancellation) =>
        OptionLimits.Check(options) is { } refusal ? throw refusal
        : Require.NotNull(pattern).Length > Limits.PatternLength ? IsIn(Language.Unknown(Limits.TooLong().Message))
        : IsIn(Pattern.Parse(pattern, options, cancellation).Search);

    /// <summary>The whole string is in the language. Within a query, one variable and one language instance make one atom.</summary>
    internal Constraint IsIn(Language language) => new Constraint.Membership(this, language);

    /// <summary>The term matches the whole string.</summary>
    internal Constraint IsIn(Term term) => IsIn(Language.Of(term));
}
