using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Cli.Smt;

/// <summary>A function that SMT-LIB defines.</summary>
/// <param name="Name">Its name.</param>
/// <param name="MinArguments">The fewest that it takes.</param>
/// <param name="MaxArguments">The most.</param>
/// <param name="Apply">Its meaning. Indices come first, as integers.</param>
internal sealed record Operator(string Name, int MinArguments, int MaxArguments, Func<Problem, ReadOnlySpan<Value>, Value> Apply)
{
    /// <summary>How many numbers it is written with, as the two of <c>(_ re.loop 1 3)</c>.</summary>
    public int Indices { get; init; }

    /// <summary>Whether <c>(f a (f b c))</c> is <c>(f a b c)</c>. Such a chain is read as one list, however long it is.</summary>
    public bool IsAssociative { get; init; }
}

/// <summary>The functions that we read. One more is one more entry here.</summary>
internal static class Operators
{
    public const int Many = int.MaxValue;

    public static readonly Operator And = Associative("and", (_, a) => Value.Of(Constraint.All(Formulas(a))));
    public static readonly Operator Equal = new("=", 2, Many, (problem, a) => Chain(a, problem.AreEqual));

    private static readonly Operator[] All =
    [
        And,
        Equal,
        Associative("or", (_, a) => Value.Of(Constraint.Any(Formulas(a)))),
        new("not", 1, 1, (_, a) => Value.Of(!a[0].Formula)),
        new("=>", 2, Many, (_, a) => Value.Of(!Constraint.All(Formulas(a[..^1])) | a[^1].Formula)),
        new("xor", 2, Many, (_, a) => Value.Of(Formulas(a).Aggregate(Problem.Differ))),
        new("ite", 3, 3, (_, a) => Value.Of((a[0].Formula & a[1].Formula) | (!a[0].Formula & a[2].Formula))),
        new("distinct", 2, Many, Distinct),

        new("<=", 2, Many, (_, a) => Chain(a, Problem.IsAtMost)),
        new(">=", 2, Many, (_, a) => Chain(a, (left, right) => Problem.IsAtMost(right, left))),
        new("<", 2, Many, (_, a) => Chain(a, (left, right) => !Problem.IsAtMost(right, left))),
        new(">", 2, Many, (_, a) => Chain(a, (left, right) => !Problem.IsAtMost(left, right))),
        new("-", 1, Many, (_, a) => a is [{ Sort: Sort.Int, Payload: null } number]
            ? Value.Integer(-number.Number)
            : throw a[0].Error("arithmetic is not supported: '-' may only negate a number")),

        new("str.len", 1, 1, (_, a) =>
            a[0].As(Sort.String).Payload is StringVariable variable ? new Value(Sort.Int, variable) : Value.Integer(a[0].Literal.Length)),
        new("str.in_re", 2, 2, (problem, a) => Value.Of(problem.IsIn(a[0], a[1].Regex))),
        new("str.to_re", 1, 1, (problem, a) => Value.Of(problem.Exactly(a[0]))),
        Associative("str.++", (problem, a) => problem.Concatenate(a)),
        new("str.prefixof", 2, 2, (problem, a) => Affixes.Test(problem, Affix.Prefix, part: a[0], whole: a[1])),
        new("str.suffixof", 2, 2, (problem, a) => Affixes.Test(problem, Affix.Suffix, part: a[0], whole: a[1])),
        new("str.contains", 2, 2, (problem, a) => Affixes.Test(problem, Affix.Infix, part: a[1], whole: a[0])),

        Associative("re.++", (_, a) => Value.Of(Term.Sequence(Regexes(a)))),
        Associative("re.union", (_, a) => Value.Of(Term.Union(Regexes(a)))),
        Associative("re.inter", (_, a) => Value.Of(Term.Intersection(Regexes(a)))),
        new("re.diff", 2, Many, (_, a) => Value.Of(Term.Intersection([a[0].Regex, .. Regexes(a[1..]).Select(Term.Complement)]))),
        new("re.comp", 1, 1, (_, a) => Value.Of(Term.Complement(a[0].Regex))),
        new("re.*", 1, 1, (_, a) => Value.Of(Term.Star(a[0].Regex))),
        new("re.+", 1, 1, (_, a) => Value.Of(Term.Repeat(a[0].Regex, 1, Term.Unbounded))),
        new("re.opt", 1, 1, (_, a) => Value.Of(Term.Optional(a[0].Regex))),
        new("re.range", 2, 2, (_, a) => Value.Of(Range(a[0].OnlyCharacter, a[1].OnlyCharacter))),
        new("re.^", 1, 1, (_, a) => Value.Of(Term.Repeat(a[1].Regex, a[0].Number, a[0].Number))) { Indices = 1 },
        new("re.loop", 1, 1, (_, a) => Value.Of(Term.Repeat(a[2].Regex, a[0].Number, a[1].Number))) { Indices = 2 },
    ];

    private static readonly Dictionary<string, Operator>.AlternateLookup<ReadOnlySpan<char>> ByName =
        All.ToDictionary(function => function.Name).GetAlternateLookup<ReadOnlySpan<char>>();

    public static Operator? Find(ReadOnlySpan<char> name) => ByName.TryGetValue(name, out var function) ? function : null;

    public static Value? Constant(ReadOnlySpan<char> name) => name switch
    {
        "true" => Value.Of(Constraint.True),
        "false" => Value.Of(Constraint.False),
        "re.none" => Value.Of(Term.Nothing),
        "re.all" => Value.Of(Term.Anything),
        "re.allchar" => Value.Of(Term.AnyCharacter),
        _ => null,
    };

    /// <remarks>The standard asks for two arguments, but generated scripts often have one.</remarks>
    private static Operator Associative(string name, Func<Problem, ReadOnlySpan<Value>, Value> apply) =>
        new(name, 1, Many, apply) { IsAssociative = true };

    private static Constraint[] Formulas(ReadOnlySpan<Value> arguments) => Map(arguments, argument => argument.Formula);

    private static Term[] Regexes(ReadOnlySpan<Value> arguments) => Map(arguments, argument => argument.Regex);

    private static T[] Map<T>(ReadOnlySpan<Value> arguments, Func<Value, T> convert)
    {
        var items = new T[arguments.Length];
        for (var i = 0; i < items.Length; i++)
            items[i] = convert(arguments[i]);
        return items;
    }

    private static Term Range(int first, int last) =>
        first < 0 || last < 0 ? Term.Nothing : first == last ? Term.Character(first) : Term.Character(CharSet.Range(first, last));

    private static Value Chain(ReadOnlySpan<Value> arguments, Func<Value, Value, Constraint> relation)
    {
        var all = Constraint.True;
        for (var i = 1; i < arguments.Length; i++)
            all &= relation(arguments[i - 1], arguments[i]);
        return Value.Of(all);
    }

    private static Value Distinct(Problem problem, ReadOnlySpan<Value> arguments)
    {
        var all = Constraint.True;
        for (var i = 1; i < arguments.Length; i++)
        {
            problem.Spend(i, arguments[i].Offset);
            foreach (var earlier in arguments[..i])
                all &= !problem.AreEqual(earlier, arguments[i]);
        }
        return Value.Of(all);
    }
}
