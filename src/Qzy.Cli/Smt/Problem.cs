using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Cli.Smt;

/// <summary>An equality of two regular expressions. It is a question of its own, whose answer is the value of a flag.</summary>
internal sealed record RegexEquality(BooleanVariable Holds, Constraint Difference);

/// <summary>What a script has asserted, as the solver's constraints.</summary>
/// <param name="scriptLength">The length of the text, which any script may spend.</param>
/// <param name="scopes">Takes back what a level has added.</param>
internal sealed class Problem(int scriptLength, Scopes scopes)
{
    /// <summary>A few lines of <c>let</c> or <c>define-fun</c> can double a term again and again. This many take about a second.</summary>
    private const int MaxExpansion = 5_000_000;

    // The solver compiles each language once, and gives each variable and language one atom.
    private readonly Dictionary<Term, Language> languages = [];
    private readonly Dictionary<(StringVariable, StringVariable), Constraint> equations = [];

    // The variables that stand for literals and concatenations, by their spelling.
    private Dictionary<int[], StringVariable> defined = new(IntArrayComparer.Instance);
    private readonly Dictionary<StringVariable, int> numbers = [];

    private readonly List<RegexEquality> equalities = [];
    private Constraint assertions = Constraint.True;
    private long allowance = MaxExpansion + (2L * scriptLength);

    public static StringVariable NewString(string name) => new(name, CharSet.CodePoints);

    public static Constraint Differ(Constraint left, Constraint right) => (left & !right) | (!left & right);

    public static Constraint IsAtMost(Value left, Value right) => (left.As(Sort.Int).Payload, right.As(Sort.Int).Payload) switch
    {
        (null, null) => Truth(left.Number <= right.Number),
        (null, StringVariable variable) => variable.HasMinLength(Math.Max(left.Number, 0)),
        (StringVariable variable, null) => right.Number < 0 ? Constraint.False : variable.HasMaxLength(right.Number),
        var (one, other) => one == other ? Constraint.True : throw right.Error("a length can only be compared with a number"),
    };

    public void Assert(Constraint formula) => SetAssertions(assertions & formula);

    /// <summary>Until the present level ends, nothing is asserted.</summary>
    public void SetAssertionsAside()
    {
        var before = defined;
        SetAssertions(Constraint.True);
        scopes.TakeAll(equalities);
        defined = new(IntArrayComparer.Instance);
        scopes.OnPop(() => defined = before);
    }

    public void Define(RegexConstant constant, Term definition)
    {
        constant.Definition = definition;
        scopes.OnPop(() => constant.Definition = null);
    }

    /// <summary>Decides what is asserted so far: each equality of regular expressions first, and then the whole.</summary>
    /// <param name="solve">Answers each query.</param>
    /// <param name="export">Is shown the whole before it is solved.</param>
    public Solution Check(Func<Constraint, Solution> solve, Action<Constraint>? export = null)
    {
        Solution? undecided = null;
        foreach (var equality in scopes.TakeAll(equalities))
        {
            var difference = solve(equality.Difference);
            if (difference.Status == Status.Unknown)
            {
                undecided = difference;
                scopes.Add(equalities, equality);
                continue;
            }
            Assert(difference.Status == Status.Unsatisfiable ? equality.Holds : !equality.Holds);
        }

        export?.Invoke(assertions);

        // An undecided equality is free, so a proof stands, but an example may have guessed it wrong.
        var solution = solve(assertions);
        return solution.Status == Status.Satisfiable ? undecided ?? solution : solution;
    }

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
        return Term.Literal(literal.Literal);
    }

    /// <summary>A literal if all the parts are, and else a variable that is defined by them.</summary>
    public Value Concatenate(ReadOnlySpan<Value> parts)
    {
        var spelling = new List<int>();
        foreach (var part in parts)
            spelling.AddRange(Spell(part));
        return spelling.TrueForAll(item => item >= 0) ? Value.Of([.. spelling]) : new Value(Sort.String, VariableFor([.. spelling], parts));
    }

    public Constraint IsIn(Value text, Term regex)
    {
        if (text.Variable is null && GroundMembership.Holds(text.Literal, regex) is { } holds)
            return Truth(holds);

        if (!languages.TryGetValue(regex, out var language))
            languages[regex] = language = Language.Of(regex);
        return (text.Variable ?? VariableFor(Spell(text), [text])).IsIn(language);
    }

    public Constraint AreEqual(Value left, Value right) => right.As(left.Sort).Sort switch
    {
        Sort.Bool => !Differ(left.Formula, right.Formula),
        Sort.Int => IsAtMost(left, right) & IsAtMost(right, left),
        Sort.RegLan => AreEqual(left.Regex, right.Regex),
        _ => (left.Payload, right.Payload) switch
        {
            (StringVariable one, StringVariable other) => AreEqual(one, other),
            (StringVariable, _) => IsIn(left, Exactly(right)),
            (_, StringVariable) => IsIn(right, Exactly(left)),
            _ => Truth(left.Literal.AsSpan().SequenceEqual(right.Literal)),
        },
    };

    private static Constraint Truth(bool holds) => holds ? Constraint.True : Constraint.False;

    private void SetAssertions(Constraint all)
    {
        var before = assertions;
        assertions = all;
        scopes.OnPop(() => assertions = before);
    }

    private Constraint AreEqual(Term left, Term right)
    {
        if (left == right)
            return Constraint.True;

        var text = new Value(Sort.String, NewString("difference"));
        var difference = left == Term.Nothing ? IsIn(text, right)
            : right == Term.Nothing ? IsIn(text, left)
            : Differ(IsIn(text, left), IsIn(text, right));
        scopes.Add(equalities, new RegexEquality(new BooleanVariable("equal"), difference));
        return equalities[^1].Holds;
    }

    /// <summary>The same equality is the same atom, whichever way round it is written.</summary>
    private Constraint AreEqual(StringVariable one, StringVariable other) =>
        equations.TryGetValue((one, other), out var known) || equations.TryGetValue((other, one), out known)
            ? known
            : equations[(one, other)] = one.IsConcatenationOf(other);

    /// <summary>The characters of a literal, or a negative number for a variable.</summary>
    private int[] Spell(Value text)
    {
        if (text.Variable is { } variable)
        {
            numbers.TryAdd(variable, ~numbers.Count);
            return [numbers[variable]];
        }
        Spend(text.Literal.Length, text.Offset);
        return text.Literal;
    }

    /// <summary>A variable that is asserted, outside every negation, to be these parts in a row.</summary>
    private StringVariable VariableFor(int[] spelling, ReadOnlySpan<Value> parts)
    {
        if (defined.TryGetValue(spelling, out var whole))
            return whole;

        defined[spelling] = whole = NewString("term");
        scopes.OnPop(() => defined.Remove(spelling));
        Assert(whole.IsConcatenationOf([.. parts.ToArray().Select(part => part.Variable ?? new StringPart(part.Literal))]));
        return whole;
    }
}
