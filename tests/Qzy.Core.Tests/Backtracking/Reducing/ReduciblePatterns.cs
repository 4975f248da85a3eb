using Qzy.Syntax;

namespace Qzy.Tests.Backtracking.Reducing;

/// <summary>Random patterns rich in what the optimiser tells apart: spellings of classes, repeated parts, inline options.</summary>
internal sealed class ReduciblePatterns(Random random)
{
    private static readonly string[] Literals = ["a", "a", "a", "b", "b", "c", "ab", "aa", "abc", "1", "-", @"\n", @"\x61", " ", "@x", ""];

    private static readonly string[] Classes =
    [
        ".", "[a]", "[ab]", "[^a]", "[^ab]", "[a-c]", "[0-9]", @"\d", @"\D", @"\w", @"\w", @"\W", @"\s", @"\S", @"[\s\S]",
        @"[^\d]", @"[^\W]", @"[\w-]", @"[\d\s]", @"[^\s,]", @"\p{L}", @"\P{L}", @"\p{Lu}", @"\P{Lu}", @"\p{IsGreek}", @"\P{IsGreek}",
        @"[\w-[a]]", @"[\0-`b-\uffff]",
    ];

    private static readonly string[] Anchors = ["^", "$", @"\A", @"\z", @"\Z", @"\b", @"\B", @"\G"];
    private static readonly string[] Quantifiers = ["*", "*", "+", "+", "?", "{0}", "{1}", "{2}", "{1,2}", "{2,3}", "{2,}"];

    private static readonly string[] Openings =
        ["(", "(", "(?:", "(?:", "(?:", "(?>", "(?>", "(?=", "(?!", "(?<=", "(?<!", "(?i:", "(?s:", "(?m:", "(?<-1>"];

    private static readonly RegexOptions[] Options =
    [
        RegexOptions.None, RegexOptions.None, RegexOptions.None, RegexOptions.Compiled, RegexOptions.Multiline, RegexOptions.Singleline,
        RegexOptions.RightToLeft, RegexOptions.IgnoreCase, RegexOptions.ECMAScript, RegexOptions.ExplicitCapture,
    ];

    public PatternTree Next()
    {
        while (true)
        {
            if (PatternParser.TryParse(Branches(random.Next(4)), Pick(Options), Casing.NonTurkish, out var tree, out _))
                return tree;
        }
    }

    private string Branches(int depth) => string.Join('|', Enumerable.Range(0, Pick([1, 1, 1, 2, 2, 3, 4])).Select(_ => Items(depth)));

    private string Items(int depth) => string.Concat(Enumerable.Range(0, Pick([1, 1, 2, 2, 3])).Select(_ => Item(depth)));

    private string Item(int depth) => random.Next(2) == 0 ? Unit(depth) : Unit(depth) + Pick(Quantifiers) + Pick(["", "", "", "?"]);

    private string Unit(int depth) => random.Next(depth == 0 ? 20 : 36) switch
    {
        < 10 => Pick(Literals),
        < 17 => Pick(Classes),
        < 20 => Pick(Anchors),
        20 => Pick([@"\1", $"(?(1){Items(depth - 1)}|{Items(0)})", $"(?({Pick(Openings)}{Items(0)})){Items(depth - 1)}|{Items(0)})"]),
        _ => $"{Pick(Openings)}{Branches(depth - 1)})",
    };

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];
}
