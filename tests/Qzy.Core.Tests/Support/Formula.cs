namespace Qzy.Tests.Support;

/// <summary>A constraint on two strings and a Boolean, together with what it means according to the runtime.</summary>
internal sealed record Formula(Constraint Constraint, Func<string, string, bool, bool> Holds, string Text)
{
    public static readonly StringVariable X = new("x");
    public static readonly StringVariable Y = new("y");
    public static readonly BooleanVariable Flag = new("flag");

    public static Formula Random(Random random, RandomPatterns patterns, int depth, bool usesY)
    {
        if (depth == 0)
            return Leaf(random, patterns, usesY && random.Next(2) == 0);

        var (left, right) = (Random(random, patterns, depth - 1, usesY), Random(random, patterns, random.Next(depth), usesY));
        var both = random.Next(4) == 0
            ? new Formula(
                left.Constraint | right.Constraint, (x, y, f) => left.Holds(x, y, f) || right.Holds(x, y, f), $"({left} | {right})")
            : new Formula(
                left.Constraint & right.Constraint, (x, y, f) => left.Holds(x, y, f) && right.Holds(x, y, f), $"({left} & {right})");
        return random.Next(8) == 0 ? both.Negated() : both;
    }

    public override string ToString() => Text;

    private static Formula Leaf(Random random, RandomPatterns patterns, bool onY)
    {
        var (variable, length, regex) = (onY ? Y : X, random.Next(1, 5), patterns.Next());
        var verdicts = new Dictionary<string, bool>();
        var leaf = random.Next(10) switch
        {
            0 => new Formula(Flag, (_, _, flag) => flag, "flag"),
            1 => new Formula(variable.HasMinLength(length), (x, y, _) => (onY ? y : x).Length >= length, $"|{variable}| >= {length}"),
            _ => new Formula(
                variable.Matches(regex.ToString(), regex.Options),
                (x, y, _) => IsMatch(onY ? y : x),
                $"{variable} ~ /{regex}/{regex.Options}"),
        };
        return random.Next(3) == 0 ? leaf.Negated() : leaf;

        bool IsMatch(string text) => verdicts.TryGetValue(text, out var verdict) ? verdict : verdicts[text] = regex.IsMatch(text);
    }

    private Formula Negated() => new(!Constraint, (x, y, flag) => !Holds(x, y, flag), $"!{this}");
}
