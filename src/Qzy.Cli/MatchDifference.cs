using Qzy.Analyzers.Reporting;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Cli;

/// <summary>The first thing that an old and a new pattern give differently on a string, in words.</summary>
/// <param name="Where">The string, and the start of the search if that is not the first.</param>
/// <param name="Part">Such as "the match" or "group 1".</param>
/// <param name="Old">What the old pattern gives for it, such as <c>"ab" at 0</c>.</param>
/// <param name="New">What the new one gives.</param>
internal sealed record MatchDifference(string Where, string Part, string Old, string New)
{
    private const string Missing = "missing";

    /// <param name="example">A string on which the patterns differ.</param>
    /// <param name="trees">The old pattern and the new.</param>
    /// <param name="quote">Makes a literal of a string.</param>
    public static MatchDifference Of(MatchExample example, PatternTree[] trees, Func<string, string> quote)
    {
        var where = quote(example.Text) + (example.Start is { } start ? $" from index {start}" : "");
        var groups = trees.SelectMany(tree => tree.GroupNumbers).Distinct().Order().Skip(1).ToList();
        IEnumerable<MatchDifference> parts =
        [
            Both("the match", Match),
            .. groups.Select(group => Both(NameOf(group), side => Captured(side, group, spans => spans.TakeLast(1)))),
            .. groups.Select(group => Both($"the name of group {group}", side => $"'{trees[side].GroupName(group)}'")),
            .. groups.Select(group => Both($"the list of captures of {NameOf(group)}", side => Captured(side, group, spans => spans))),
        ];
        return parts.First(part => part.Old != part.New);

        MatchDifference Both(string part, Func<int, string> describe) => new(where, part, describe(0), describe(1));

        string NameOf(int group) => $"group {Wording.Group(trees[0].GroupName(group) ?? trees[1].GroupName(group)!)}";

        // Where only the verdicts were compared, the match's text is not known.
        string Match(int side) => example.Results[side] switch
        {
            { Success: false } => Missing,
            var found when found.CapturesOf(0) is [var span] => Text(span),
            _ => "found",
        };

        string Captured(int side, int group, Func<CapturedSpan[], IEnumerable<CapturedSpan>> choose)
        {
            if (trees[side].GroupName(group) is null)
                return "not in the pattern";
            var spans = example.Results[side].CapturesOf(group);
            return spans.Length == 0 ? "unmatched" : string.Join(" then ", choose(spans).Select(Text));
        }

        string Text(CapturedSpan span) => $"{quote(example.Text[span.Start..span.End])} at {span.Start}";
    }
}
