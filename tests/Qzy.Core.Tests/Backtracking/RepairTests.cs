using Qzy.Automata;
using Qzy.Backtracking;
using Qzy.Backtracking.Reducing;
using Qzy.Backtracking.Repairing;
using Qzy.Matches;
using Qzy.Syntax;
using Qzy.Tests.Matches;
using Qzy.Tests.Support;

namespace Qzy.Tests.Backtracking;

public class RepairTests
{
    private const long Steps = 20_000_000;

    private static readonly MatchUse[] Uses = [MatchUse.Verdict, new() { Groups = [1] }, MatchUse.FirstMatchAndGroups, MatchUse.Everything];

    [Theory]
    [InlineData(@"^(\d+,?)+$", @"^((?>\d+),?)+$", "AtomicGroup")]
    [InlineData("^(a+)+$", "^(a+)$", "DropQuantifier")]
    [InlineData(@"^\w+(?:-?\w+)*$", @"^\w+(?:-?\w)*$", "DropQuantifier")]
    [InlineData(@"^\w+(-?\w+)*$", @"^\w+(-\w+)*$", "RequireSeparator")]
    [InlineData(@"^\w+([_.-]\w+)*$", @"^\w+([.-]\w+)*$", "NarrowClass")]
    [InlineData(@"^<(?:.|\s)*>", @"^<(?>.|\s)*>", "AtomicGroup")]
    [InlineData("^a(.*?),(.*?),(.*?);", @"^a([^,\n]*?),(.*?),(.*?);", "NarrowClass")]
    [InlineData(@"^'(\\\\|\\'|[^'])*'", @"^'((?>\\\\|\\'|[^']))*(?<1>\\\\|\\'|[^'])?'", "AtomicGroup")]
    [InlineData(@"^(a+)+-(\d+,?)+$", @"^(a+)-((?>\d+),?)+$", "Several")]
    public void The_most_readable_edit_that_keeps_everything_is_found(string pattern, string repaired, string kind)
    {
        var repair = Find(pattern, MatchUse.Everything);
        Assert.Equal((repaired, kind), (repair.Pattern, repair.Kind.ToString()));
        Assert.Equal(repaired, PatternEdit.Apply(pattern, repair.Edits));
    }

    [Theory]
    [InlineData(@"^(\d+,?)+$", @"^(\d,?)+$")]
    [InlineData("^(a|aa)+$", "^((?>a|aa))+$")]
    [InlineData(@"^_(?:__|[\s\S])+?_\b", @"^_(?:[\s\S])+?_\b")]
    public void A_plainer_edit_will_do_where_only_the_verdict_is_read(string pattern, string repaired) =>
        Assert.Equal(repaired, Find(pattern, MatchUse.Verdict).Pattern);

    [Fact]
    public void An_optional_part_keeps_its_sense_though_no_verdict_hangs_on_it() =>
        Assert.Equal(@"^x(?:(\d,?)+;)?", Find(@"^x(?:(\d+,?)+;)?", MatchUse.Verdict).Pattern);

    [Fact]
    public void An_edit_that_changes_the_match_is_no_repair() => Assert.Null(Find(@"^_(?:__|[\s\S])+?_\b", new() { ReadsMatch = true }));

    [Fact]
    public void A_quadratic_pattern_becomes_linear()
    {
        var repair = Find(@"(\s+)$", MatchUse.FirstMatchAndGroups);
        Assert.Equal((@"((?<!\s)\s+)$", 1), (repair.Pattern, repair.Degree));
    }

    [Fact]
    public void A_repair_is_proved_for_the_runtime_that_is_asked_about() =>
        Assert.Equal("^(?:x+x+)y", Find("^(?:x+x+)+y", MatchUse.Everything, RegexRuntime.Framework).Pattern);

    [Theory]
    [InlineData(0)]
    [InlineData(3_000)]
    public void A_spent_budget_gives_no_repair(long steps) => Assert.Null(Find(@"^(\d+,?)+$", MatchUse.Verdict, steps: steps));

    [Fact]
    public void Edits_of_edited_text_add_up_to_edits_of_the_original()
    {
        var text = new EditedText("abcdef")
            .After([PatternEdit.Insert(1, "(?>"), PatternEdit.Insert(3, ")"), PatternEdit.Delete(5, 6)])
            .After([new PatternEdit(new PatternSpan(3, 5), ":X")]);
        Assert.Equal("a(?:Xc)de", text.Text);
        Assert.Equal([new(new PatternSpan(1, 2), "(?:X"), PatternEdit.Insert(3, ")"), PatternEdit.Delete(5, 6)], text.AllEdits());
    }

    [Fact]
    public void A_repair_of_a_random_pattern_matches_as_before_and_is_not_slow_on_the_old_input()
    {
        const int Seeds = 150;
        var repaired = 0;
        Check.ForEachSeed(Seeds, seed =>
        {
            var random = new Random(seed);
            var (pattern, use) = (RandomLoop(random), Uses[random.Next(Uses.Length)]);
            if (Analysis.Of(pattern).Blowup is not { IsExponential: true } blowup || Find(pattern, use, steps: 1_000_000) is not { } repair)
                return;

            repaired++;
            var regexes = Array.ConvertAll([pattern, repair.Pattern], text => new Regex(text, default, TimeSpan.FromSeconds(5)));
            var difference = MatchPropertyTests.DifferenceOnShortStrings(regexes, use);
            Assert.True(difference is null, $"{pattern} and {repair.Pattern}: {difference}");
            Assert.Equal(repair.Pattern, PatternEdit.Apply(pattern, repair.Edits));
            Assert.InRange(Analysis.Program(repair.Pattern).Count(blowup.Input.Repeated(40)).Steps, 0, 1e9);
        });
        Assert.InRange(repaired, Seeds * Fuzz.Scale / 5, int.MaxValue);
    }

    private static string RandomLoop(Random random)
    {
        string[] sets = ["a", "a", "b", " ", "[ab]", @"\w", @"\s", ".", "[^b]"], quantifiers = ["", "+", "+", "*", "?", "+?", "{1,2}"];
        var loop = $"({Pick("", "?:")}{Item()}{Pick("", "|")}{Item()}){Pick("+", "*", "+?")}";
        return Pick("^", "") + Pick("", Item()) + loop + Pick("$", "b$", "A");

        string Item() => Pick(sets) + Pick(quantifiers);

        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
    }

    private static Repair Find(string pattern, MatchUse use, RegexRuntime runtime = default, long steps = Steps) => RepairSearch.Find(
        PatternParser.Parse(pattern, RegexOptions.None), runtime, Analysis.Of(pattern, runtime: runtime).Blowup, use, new Budget(steps));
}
