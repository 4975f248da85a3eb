using Qzy.Automata;
using Qzy.Matches;
using Qzy.Syntax;
using Qzy.Tests.Support;

namespace Qzy.Tests.Matches;

/// <summary>The comparison of matches against <see cref="Regex"/>, for random patterns and small edits of them.</summary>
public class MatchPropertyTests
{
    private static readonly IReadOnlyList<string> Strings = [.. RandomPatterns.StringsUpTo(4), "aaaaa", "aaaaaaa", "ababa", "aabab"];

    private static readonly MatchUse[] Uses =
    [
        MatchUse.Everything, MatchUse.Everything, MatchUse.FirstMatchAndGroups, new() { ReadsMatch = true },
        new() { Groups = [1] }, MatchUse.Verdict, new() { ReadsLaterMatches = true },
    ];

    private static readonly RegexOptions[] Options =
    [
        RegexOptions.None, RegexOptions.None, RegexOptions.None, RegexOptions.None, RegexOptions.Multiline, RegexOptions.IgnoreCase,
        RegexOptions.RightToLeft,
    ];

    [Theory]
    [InlineData(RegexOptions.None, 1500)]
    [InlineData(RegexOptions.Compiled, 60)]
    public void A_proof_holds_on_all_short_strings_and_an_example_shows_what_Regex_gives(RegexOptions engine, int seeds)
    {
        var (proofs, examples) = (0, 0);
        var failures = new List<string>();
        Check.ForEachSeed(seeds, seed =>
        {
            var random = new Random(seed);
            var (first, second) = RandomPair(random, engine);
            var use = Uses[random.Next(Uses.Length)];
            var comparison = MatchComparer.Explain(first, second, use, new Budget(2_000_000));
            if (comparison.AreSame is null || (first.Text, first.Options) == (second.Text, second.Options))
                return;

            _ = comparison.Difference is null ? proofs++ : examples++;
            if (ErrorIn(comparison, [RegexOf(first), RegexOf(second)], use) is { } error)
                failures.Add($"seed {seed}: /{first.Text}/{first.Options} and /{second.Text}/{second.Options}: {error}");
        });

        Assert.True(failures.Count == 0, $"{failures.Count} failures\n{string.Join("\n", failures.OrderBy(text => text.Length).Take(40))}");
        Assert.InRange(proofs, seeds * Fuzz.Scale / 5, int.MaxValue);
        Assert.InRange(examples, seeds * Fuzz.Scale / 5, int.MaxValue);
    }

    [Fact]
    public void A_group_is_called_always_empty_only_if_Regex_never_gives_it_text()
    {
        var proofs = 0;
        Check.ForEachSeed(800, seed =>
        {
            var tree = RandomPair(new Random(seed), RegexOptions.None).First;
            var ends = EmptyGroups.CompareEnds(tree, group: 1, inLaterMatches: true, new Budget(2_000_000));
            if (tree.GroupNumbers.Length == 1 || ends.AreSame is null || RegexOf(tree) is not { } regex)
                return;

            proofs += ends.AreSame == true ? 1 : 0;
            var isRight = ends.Difference is { } example
                ? regex.Match(example.Text, example.Start ?? (regex.RightToLeft ? example.Text.Length : 0)).Groups[1].Length > 0
                : Strings.SelectMany(text => regex.Matches(text)).All(match => match.Groups[1].Length == 0);
            Assert.True(isRight, $"seed {seed}: /{tree.Text}/{tree.Options}: {ends}");
        });
        Assert.InRange(proofs, 40 * Fuzz.Scale, 400 * Fuzz.Scale);
    }

    private static (PatternTree First, PatternTree Second) RandomPair(Random random, RegexOptions engine)
    {
        var edits = new RandomEdits(random);
        var first = new RandomPatterns(random).Pattern(random.Next(1, 4));
        for (var count = random.Next(5); count > 0; count--)
            first = random.Next(2) == 0 ? edits.AddGroup(first) : edits.Edit(first);
        if (random.Next(4) == 0)
            first = $"^(?:{first})$";

        var options = Options[random.Next(Options.Length)];
        var (second, otherOptions) = random.Next(10) == 0 ? (first, Options[random.Next(Options.Length)]) : (edits.Edit(first), options);
        return (Parse(first, options), Parse(second, otherOptions));

        PatternTree Parse(string text, RegexOptions own) => PatternParser.Parse(text, own | engine, Replay.CurrentCasing);
    }

    /// <summary>Null where the constructor itself crashes, as it does on a few patterns with a group in a negative lookaround.</summary>
    private static Regex RegexOf(PatternTree tree)
    {
        try
        {
            return new Regex(tree.Text, tree.Options, TimeSpan.FromMilliseconds(200));
        }
        catch (IndexOutOfRangeException)
        {
            return null;
        }
    }

    private static string ErrorIn(MatchComparison comparison, Regex[] regexes, MatchUse use)
    {
        if (regexes.Contains(null))
            return null;
        try
        {
            return comparison.Difference is { } example ? ErrorIn(example, regexes, use) : DifferenceOnShortStrings(regexes, use);
        }
        catch (Exception crash) when (crash is not RegexMatchTimeoutException)
        {
            return $"decided, but Regex throws {crash.GetType().Name}";
        }
    }

    internal static string DifferenceOnShortStrings(Regex[] regexes, MatchUse use)
    {
        foreach (var text in Strings)
        {
            var starts = use.ReadsLaterMatches && text.Length < 4 ? Enumerable.Range(0, text.Length + 1).Cast<int?>() : [];
            foreach (var start in starts.Prepend(null))
            {
                var (one, other) = (Seen(regexes[0], text, start, use), Seen(regexes[1], text, start, use));
                if (one != other)
                    return $"proved, but on '{Regex.Escape(text)}' from {start} they give {one} and {other}";
            }
            if (use == MatchUse.Everything && !AllMatches(regexes[0], text).SequenceEqual(AllMatches(regexes[1], text)))
                return $"proved, but the later matches in '{Regex.Escape(text)}' differ";
        }
        return null;

        static IEnumerable<(int, int)> AllMatches(Regex regex, string text) => regex.Matches(text).Select(m => (m.Index, m.Length));
    }

    private static string ErrorIn(MatchExample example, Regex[] regexes, MatchUse use)
    {
        // An example that only the languages gave says nothing of groups.
        var shown = example.Results.All(result => result.Captures.Count == 0) && example.Results[0].Success != example.Results[1].Success
            ? MatchUse.Verdict
            : use;
        var real = Array.ConvertAll(regexes, regex => Seen(regex, example.Text, example.Start, shown));
        var ours = regexes.Zip(example.Results, (regex, result) => Described(regex, result, shown)).ToArray();
        return real[0] != real[1] && real.SequenceEqual(ours)
            ? null
            : $"on '{Regex.Escape(example.Text)}' from {example.Start} they give {real[0]} and {real[1]}, not {ours[0]} and {ours[1]}";
    }

    private static string Seen(Regex regex, string text, int? start, MatchUse use)
    {
        var from = start ?? (regex.RightToLeft ? text.Length : 0);
        if (!use.ReadsSpans)
            return Described(regex, MatchResult.OfVerdict(regex.IsMatch(text, from)), use);

        var match = regex.Match(text, from);
        var captures = regex.GetGroupNumbers().ToDictionary(
            group => group, group => match.Groups[group].Captures.Select(c => new CapturedSpan(c.Index, c.Index + c.Length)).ToArray());
        return Described(regex, new MatchResult(match.Success, captures), use);
    }

    private static string Described(Regex regex, MatchResult result, MatchUse use)
    {
        return result.Success ? $"[{string.Join(" ", regex.GetGroupNumbers().Where(use.Reads).Select(Group))}]" : "nothing";

        string Group(int number) => regex.GroupNameFromNumber(number) + ":"
            + string.Join(",", result.CapturesOf(number).TakeLast(use.ReadsCaptures ? int.MaxValue : 1).Select(s => $"{s.Start}-{s.End}"));
    }
}
