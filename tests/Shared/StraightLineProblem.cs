#nullable enable
using System.Text.RegularExpressions;

namespace Qzy.Tests;

/// <summary>
/// A seeded problem: two or three free strings, one to four that are defined from earlier ones and literals, and a Boolean combination
/// of tests on all of them. It comes as a constraint, as an SMT-LIB script, and as a check that uses nothing of the solver.
/// </summary>
internal sealed class StraightLineProblem
{
    public const string Letters = "ab-";

    private readonly Random random;
    private readonly List<StringVariable> variables = [];
    private readonly List<Claim> claims = [];

    /// <summary>For each defined string, how it follows from the strings before it.</summary>
    private readonly List<Func<IReadOnlyList<string>, string>> definitions = [];

    public StraightLineProblem(int seed)
    {
        random = new Random(seed);
        FreeCount = random.Next(2, 4);
        while (variables.Count < FreeCount)
            variables.Add(new StringVariable($"s{variables.Count}"));
        for (var left = random.Next(1, 5); left > 0; left--)
            Define();

        // With one formula about each string, a conflict rarely does without the definitions.
        for (var index = 0; index < variables.Count; index++)
            claims.Add(Formula(index, depth: Math.Max(0, random.Next(-1, 3))));

        Constraint = Constraint.All(claims.Select(claim => claim.Constraint));
        var declarations = variables.Select(name => $"(declare-const {name} String)");
        Script = string.Join('\n', [.. declarations, .. claims.Select(claim => $"(assert {claim.Smt})"), "(check-sat)"]);
    }

    public Constraint Constraint { get; }

    public string Script { get; }

    /// <summary>The free strings come first.</summary>
    public IReadOnlyList<StringVariable> Variables => variables;

    public int FreeCount { get; }

    /// <param name="values">A value for each variable.</param>
    public bool Holds(IReadOnlyList<string> values) => claims.TrueForAll(claim => claim.Holds(values));

    public bool HoldsIn(Solution example) => Holds(variables.ConvertAll(variable => example[variable]));

    /// <summary>Whether it holds for some values of the free strings among these.</summary>
    public bool HoldsForSome(IReadOnlyList<string> candidates) => CanComplete([], candidates);

    private bool CanComplete(List<string> values, IReadOnlyList<string> candidates)
    {
        if (values.Count < FreeCount)
            return candidates.Any(candidate => CanComplete([.. values, candidate], candidates));
        foreach (var definition in definitions)
            values.Add(definition(values));
        return Holds(values);
    }

    private void Define()
    {
        var parts = new List<(StringPart Part, string Smt, Func<IReadOnlyList<string>, string> Value)>();
        for (var left = random.Next(12) == 0 ? 1 : random.Next(2, 5); left > 0; left--)
        {
            var (index, word) = (random.Next(variables.Count), Word());
            parts.Add(random.Next(4) == 0 ? (word, $"\"{word}\"", _ => word) : (variables[index], $"s{index}", values => values[index]));
        }

        var (own, whole) = (variables.Count, new StringVariable($"s{variables.Count}"));
        var joined = parts is [var only] ? only.Smt : $"(str.++ {string.Join(' ', parts.Select(part => part.Smt))})";
        variables.Add(whole);
        definitions.Add(Join);
        var equation = whole.IsConcatenationOf([.. parts.Select(part => part.Part)]);
        claims.Add(new Claim(equation, $"(= {whole} {joined})", values => values[own] == Join(values)));

        string Join(IReadOnlyList<string> values) => string.Concat(parts.Select(part => part.Value(values)));
    }

    private Claim Formula(int index, int depth)
    {
        if (depth == 0)
            return Test(index) is var test && random.Next(3) == 0 ? test.Negated() : test;

        var (left, right) = (Formula(index, depth - 1), Formula(random.Next(variables.Count), random.Next(depth)));
        var both = random.Next(3) > 0
            ? new Claim(left.Constraint | right.Constraint, $"(or {left.Smt} {right.Smt})", all => left.Holds(all) || right.Holds(all))
            : new Claim(left.Constraint & right.Constraint, $"(and {left.Smt} {right.Smt})", all => left.Holds(all) && right.Holds(all));
        return random.Next(6) == 0 ? both.Negated() : both;
    }

    private Claim Test(int index)
    {
        var (x, word, length) = (variables[index], Word(), random.Next(1, 13));
        return random.Next(12) switch
        {
            0 => On(x.StartsWith(word), $"(str.prefixof \"{word}\" {x})", text => text.StartsWith(word, StringComparison.Ordinal)),
            1 => On(x.EndsWith(word), $"(str.suffixof \"{word}\" {x})", text => text.EndsWith(word, StringComparison.Ordinal)),
            2 => On(x.Contains(word), $"(str.contains {x} \"{word}\")", text => text.Contains(word, StringComparison.Ordinal)),
            3 => On(x.HasMinLength(length), $"(>= (str.len {x}) {length})", text => text.Length >= length),
            4 => On(x.HasLength(length), $"(= (str.len {x}) {length})", text => text.Length == length),
            _ => Membership(),
        };

        Claim On(Constraint constraint, string smt, Func<string, bool> holds) => new(constraint, smt, values => holds(values[index]));

        Claim Membership()
        {
            var (pattern, smt) = Expression(depth: 3);
            var whole = $@"(?s)\A(?:{pattern})\z";
            var regex = new Lazy<Regex>(() => new Regex(whole, RegexOptions.None, TimeSpan.FromSeconds(5)));
            return On(x.Matches(whole), $"(str.in_re {x} {smt})", text => regex.Value.IsMatch(text));
        }
    }

    /// <summary>Each round of a loop reads a word, which keeps <see cref="Regex"/> clear of its faults with empty rounds.</summary>
    private (string Pattern, string Smt) Expression(int depth)
    {
        var kind = random.Next(depth == 0 ? 6 : 16);
        var word = Word();
        if (kind < 6)
        {
            return kind switch
            {
                0 => (word, $"(str.to_re \"{word}\")"),
                1 => (".*", "re.all"),
                2 => ("[ab]+", "(re.+ (re.range \"a\" \"b\"))"),
                3 => ("[ab]{1,3}", "((_ re.loop 1 3) (re.range \"a\" \"b\"))"),
                4 => (".", "re.allchar"),
                _ => ($"(?:{word})*", $"(re.* (str.to_re \"{word}\"))"),
            };
        }

        var (left, right) = (Expression(depth - 1), Expression(random.Next(depth)));
        return kind switch
        {
            < 12 => (left.Pattern + right.Pattern, $"(re.++ {left.Smt} {right.Smt})"),
            < 14 => ($"(?:{left.Pattern}|{right.Pattern})", $"(re.union {left.Smt} {right.Smt})"),
            _ => ($"(?:{word}{right.Pattern})*", $"(re.* (re.++ (str.to_re \"{word}\") {right.Smt}))"),
        };
    }

    private string Word() => new(random.GetItems(Letters.AsSpan(), random.Next(1, 3)));

    private sealed record Claim(Constraint Constraint, string Smt, Func<IReadOnlyList<string>, bool> Holds)
    {
        public Claim Negated() => new(!Constraint, $"(not {Smt})", values => !Holds(values));
    }
}
