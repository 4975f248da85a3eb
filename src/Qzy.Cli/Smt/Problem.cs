using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Cli.Smt;

/// <summary>An equality of two regular expressions. It is a question of its own, whose answer is the value of a flag.</summary>
internal sealed record RegexEquality(BooleanVariable Holds, Constraint Difference);

/// <summary>What a script has asserted, as the solver's constraints.</summary>
/// <param name="scriptLength">The length of the text, which any script may spend.</param>
internal sealed class Problem(int scriptLength)
{
    /// <summary>A few lines of <c>let</c> or <c>define-fun</c> can double a term again and again. This many take about a second.</summary>
    private const int MaxExpansion = 5_000_000;

    // The solver compiles each language once, and gives each variable and language one atom.
    private readonly Dictionary<Term, Language> languages = [];
    private readonly Dictionary<string, StringVariable> fixedStrings = [];
    private long allowance = MaxExpansion + (2L * scriptLength);

    public Constraint Assertions { get; private set; } = Constraint.True;

    public List<RegexEquality> Equalities { get; } = [];

    public static StringVariable NewString(string name) => new(name, CharSet.CodePoints);

    public static Constraint Differ(Constraint left, Constraint right) => (left & !right) | (!left & right);

    public static Constraint IsAtMost(Value left, Value right) => (left.As(Sort.Int).Payload, right.As(Sort.Int).Payload) switch
    {
        (null, null) => Truth(left.Number <= right.Number),
        (null, StringVariable variable) => variable.HasMinLength(Math.Max(left.Number, 0)),
        (StringVariable variable, null) => right.Number < 0 ? Constraint.False : variable.HasMaxLength(right.Number),
        var (one, other) => one == other ? Constraint.True : throw right.Error("a length can only be compared with a number"),
    };

    public void Assert(Constraint formula) => Assertions &= formula;

    /// <summary>Counts terms and characters that are built.</summary>
    public void Spend(int amount, int offset)
    {
        if ((allowance -= amount) < 0)
            throw new SmtException(offset, $"the script expands to more than the limit of {MaxExpansion} terms and characters");
    }

    public Term Exactly(Value literal)
    {
        if (literal.OnlyCharacter is >= 0 and var character)
            return Term.Character(character);

        Spend(literal.Literal.Length, literal.Offset);
        return Term.Sequence(Array.ConvertAll(literal.Literal, Term.Character));
    }

    public Constraint IsIn(Value text, Term regex)
    {
        if (text.As(Sort.String).Payload is not StringVariable && GroundMembership.Holds(text.Literal, regex) is { } holds)
            return Truth(holds);

        if (!languages.TryGetValue(regex, out var language))
            languages[regex] = language = Language.Of(regex);
        return VariableFor(text).IsIn(language);
    }

    public Constraint AreEqual(Value left, Value right) => right.As(left.Sort).Sort switch
    {
        Sort.Bool => !Differ(left.Formula, right.Formula),
        Sort.Int => IsAtMost(left, right) & IsAtMost(right, left),
        Sort.RegLan => AreEqual(left.Regex, right.Regex),
        _ => (left.Payload, right.Payload) switch
        {
            (StringVariable one, StringVariable other) =>
                one == other ? Constraint.True : throw right.Error("a string variable can only be compared with a literal"),
            (StringVariable, _) => IsIn(left, Exactly(right)),
            (_, StringVariable) => IsIn(right, Exactly(left)),
            _ => Truth(left.Literal.AsSpan().SequenceEqual(right.Literal)),
        },
    };

    private static Constraint Truth(bool holds) => holds ? Constraint.True : Constraint.False;

    private Constraint AreEqual(Term left, Term right)
    {
        if (left == right)
            return Constraint.True;

        var text = new Value(Sort.String, NewString("difference"));
        var difference = left == Term.Nothing ? IsIn(text, right)
            : right == Term.Nothing ? IsIn(text, left)
            : Differ(IsIn(text, left), IsIn(text, right));
        Equalities.Add(new RegexEquality(new BooleanVariable("equal"), difference));
        return Equalities[^1].Holds;
    }

    /// <summary>A literal is a variable that is asserted, outside every negation, to have that value.</summary>
    private StringVariable VariableFor(Value text)
    {
        if (text.As(Sort.String).Payload is StringVariable variable)
            return variable;

        Spend(text.Literal.Length, text.Offset);
        var spelling = Literals.Write(text.Literal);
        if (!fixedStrings.TryGetValue(spelling, out var fixedString))
        {
            fixedStrings[spelling] = fixedString = NewString(spelling);
            Assert(fixedString.IsIn(Exactly(text)));
        }
        return fixedString;
    }
}
