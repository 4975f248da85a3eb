using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Tests.Support;

/// <summary>Small random patterns over a few characters, so that short strings reach all their corners.</summary>
internal sealed class RandomPatterns(Random random, bool beyondRegular = false)
{
    public const string Characters = "abA \n";

    private static readonly string[] Sets = ["a", "a", "b", "b", "A", " ", @"\n", ".", "[ab]", "[^a]", @"\w", @"\s", @"[\s\S]"];
    private static readonly string[] Anchors = ["^", "$", @"\A", @"\z", @"\Z", @"\b", @"\B", @"\G"];
    private static readonly string[] Quantifiers = ["*", "+", "?", "{2}", "{1,2}", "{0,2}", "{2,}", "*?", "+?", "??", "{1,3}?"];
    private static readonly string[] Lookarounds = ["(?=", "(?!", "(?<=", "(?<!"];

    private static readonly RegexOptions[] Options =
    [
        RegexOptions.None, RegexOptions.None, RegexOptions.None, RegexOptions.Multiline, RegexOptions.Singleline, RegexOptions.RightToLeft,
        RegexOptions.IgnoreCase, RegexOptions.ECMAScript, RegexOptions.Multiline | RegexOptions.RightToLeft,
    ];

    public static IReadOnlyList<string> StringsUpTo(int length) =>
        length == 0 ? [""] : ["", .. StringsUpTo(length - 1).SelectMany(_ => Characters, (head, last) => head + last)];

    /// <summary>Any pattern but one on which the interpreter may hang.</summary>
    public Regex Next(int depth = 3)
    {
        while (true)
        {
            var body = Pattern(depth);
            var text = random.Next(3) == 0 ? body : Pick(["^", @"\A"]) + $"(?:{body})" + Pick(["$", @"\z"]);
            try
            {
                var regex = new Regex(text, Pick(Options), TimeSpan.FromMilliseconds(200));
                var bounds = Qzy.Pattern.Parse(text, regex.Options).Search.Under(Casing.NonTurkish);
                if (bounds.Cause != RuntimeFaults.EmptyRound)
                    return regex;
            }
            catch (ArgumentException)
            {
                // It refers to a group that it does not have.
            }
        }
    }

    public string Pattern(int depth) => random.Next(depth == 0 ? 4 : beyondRegular ? 24 : 15) switch
    {
        < 3 => Pick(Sets),
        3 => random.Next(2) == 0 ? Pick(Anchors) : Pick(Sets) + Pick(Quantifiers),
        < 8 => Pattern(depth - 1) + Pattern(depth - 1),
        < 10 => $"(?:{Pattern(depth - 1)}|{Pattern(depth - 1)})",
        < 12 => $"(?:{Pattern(depth - 1)}){Pick(Quantifiers)}",
        < 14 => $"{Pick(Lookarounds)}{Pattern(depth - 1)})",
        14 => $"(?({Pick(Lookarounds)}{Pattern(depth - 1)})){Pattern(depth - 1)}|{Pattern(depth - 1)})",
        < 18 => $"(?>{Pattern(depth - 1)}{Pattern(depth - 1)})",
        18 => $"({Pattern(depth - 1)})",
        19 => Pick([@"\1", @"\2", $"(?<-1>{Pattern(depth - 1)})"]),
        20 => $"({Pattern(depth - 1)})?{Pattern(depth - 1)}(?(1){Pattern(depth - 1)}|{Pattern(depth - 1)})",
        21 => $"(?:{Pattern(depth - 1)}\\1({Pattern(depth - 1)}))",
        _ => $"({Pattern(depth - 1)}){Pick(["", "", "?", "+"])}{Pattern(depth - 1)}\\1",
    };

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];
}
