using Qzy.Automata;

namespace Qzy.Matches;

/// <summary>A stretch of a string, from <paramref name="Start"/> up to but not including <paramref name="End"/>.</summary>
internal readonly record struct CapturedSpan(int Start, int End);

/// <summary>What one pattern gives on a string.</summary>
/// <param name="Success">Whether it matches.</param>
/// <param name="Captures">The captures of the groups that were asked about, as <c>Group.Captures</c> lists them. The match is 0.</param>
internal sealed record MatchResult(bool Success, IReadOnlyDictionary<int, CapturedSpan[]> Captures)
{
    public static MatchResult OfVerdict(bool success) => new(success, new Dictionary<int, CapturedSpan[]>());

    public CapturedSpan[] CapturesOf(int group) => Captures.TryGetValue(group, out var spans) ? spans : [];
}

/// <summary>A string, and what each of some patterns gives on it.</summary>
/// <param name="Text">The string.</param>
/// <param name="Start">Where the search starts, or null if it is the first search.</param>
/// <param name="Results">One for each pattern.</param>
internal sealed record MatchExample(string Text, int? Start, IReadOnlyList<MatchResult> Results)
{
    /// <summary>As <c>Group.Value</c>: the last capture, or else empty.</summary>
    public string ValueOf(int pattern, int group) =>
        Results[pattern].CapturesOf(group) is [.., var last] ? Text.Substring(last.Start, last.End - last.Start) : "";

    /// <summary>A string in which only one of two patterns finds a match, of which no more is known.</summary>
    public static MatchExample MatchedByOne(string text, bool isFirst) =>
        new(text, Start: null, [MatchResult.OfVerdict(isFirst), MatchResult.OfVerdict(!isFirst)]);

    /// <summary>Reads the results off the marks at the string's positions.</summary>
    public static MatchExample Along(string text, List<Position> path, MatchProgram program)
    {
        var places = path.SelectMany((position, index) => position.Marks.Select(mark => (mark, index)))
            .ToLookup(place => place.mark, place => place.index);
        var start = path.FindIndex(position => position.IsSearchStart);
        return new MatchExample(text, start < 0 ? null : start, [.. program.Entries.Select((_, pattern) => ResultOf(pattern))]);

        MatchResult ResultOf(int pattern)
        {
            var starts = places.Select(place => place.Key).Where(mark => mark.Pattern == pattern && mark.Kind == MarkKind.Start);
            return new MatchResult(places.Contains(new Mark(pattern, 0, MarkKind.Success)), starts.ToDictionary(mark => mark.Group, Spans));
        }

        CapturedSpan[] Spans(Mark start)
        {
            var spans = places[start].Zip(places[start with { Kind = MarkKind.End }], (from, to) => new CapturedSpan(from, to));
            return [.. program.WayOf(start) == Direction.Forward ? spans : spans.Reverse()];
        }
    }
}
