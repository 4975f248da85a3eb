namespace Qzy.Z3.Tests;

/// <summary>A seeded Boolean combination of tests on two strings and a flag. Few letters, so that the tests often conflict.</summary>
internal sealed class RandomProblem
{
    private static readonly string[] Characters = ["a", "a", "b", "b", "A", "[ab]", "[^a]", ".", @"\n", @"\w", @"\s", "-"];
    private static readonly string[] Anchors = ["^", "$", @"\A", @"\z", @"\Z", @"\b", @"\B"];
    private static readonly string[] Quantifiers = ["*", "+", "?", "{0,3}?", "{2}", "{1,3}", "{2,}"];
    private static readonly string[] Lookarounds = ["?=", "?!", "?<=", "?<!"];
    private static readonly string[] Literals = ["", "a", "b", "ab", "ba", "a\n"];

    private static readonly RegexOptions[] Options =
        [RegexOptions.None, RegexOptions.None, RegexOptions.IgnoreCase, RegexOptions.Multiline, RegexOptions.Singleline];

    private readonly Random random;
    private readonly StringVariable x = new("x"), y = new("y");
    private readonly BooleanVariable flag = new("flag");
    private readonly List<(Constraint, string)> made = [];

    public RandomProblem(int seed)
    {
        random = new Random(seed);
        var parts = Enumerable.Range(0, random.Next(2, 5)).Select(_ => Combination(random.Next(3))).ToList();
        Constraint = Constraint.All(parts.Select(part => part.Constraint));
        Text = $"seed {seed}: {string.Join(" & ", parts.Select(part => part.Text))}";
    }

    public Constraint Constraint { get; }

    public string Text { get; }

    public static string Pattern(Random random, int depth) => depth == 0 ? Pick(random, Characters) : random.Next(12) switch
    {
        < 4 => Pattern(random, depth - 1) + Pattern(random, depth - 1),
        < 6 => $"(?:{Pattern(random, depth - 1)}|{Pattern(random, depth - 1)})",
        < 9 => $"(?:{Pattern(random, depth - 1)}){Pick(random, Quantifiers)}",
        9 => Pick(random, Anchors) + Pattern(random, depth - 1),
        10 => Pattern(random, depth - 1) + Pick(random, Anchors),
        _ => $"({Pick(random, Lookarounds)}{Pattern(random, depth - 1)}){Pattern(random, depth - 1)}",
    };

    private static T Pick<T>(Random random, T[] choices) => choices[random.Next(choices.Length)];

    private (Constraint Constraint, string Text) Combination(int depth)
    {
        // Path conditions share their parts, so some of these do too.
        var (constraint, text) = made.Count > 0 && random.Next(8) == 0 ? made[random.Next(made.Count)]
            : depth == 0 ? Atom()
            : Pair(Combination(depth - 1), Combination(depth - 1));
        made.Add((constraint, text));
        return random.Next(3) == 0 ? (!constraint, $"!{text}") : (constraint, text);
    }

    private (Constraint, string) Pair((Constraint Constraint, string Text) left, (Constraint Constraint, string Text) right) =>
        random.Next(2) == 0
            ? (left.Constraint & right.Constraint, $"({left.Text} & {right.Text})")
            : (left.Constraint | right.Constraint, $"({left.Text} | {right.Text})");

    private (Constraint, string) Atom()
    {
        var variable = random.Next(8) == 0 ? y : x;
        var (length, literal, options) = (random.Next(1, 6), Pick(random, Literals), Pick(random, Options));
        var pattern = random.Next(2) == 0 ? $"^{Pattern(random, random.Next(1, 4))}$" : Pattern(random, random.Next(4));
        return random.Next(14) switch
        {
            0 => (flag, "flag"),
            1 => (variable.HasMaxLength(length), $"{variable}.HasMaxLength({length})"),
            2 => (variable.EndsWith(literal), $"{variable}.EndsWith({Regex.Escape(literal)})"),
            _ => (variable.Matches(pattern, options), $"{variable}.Matches({pattern}, {options})"),
        };
    }
}
