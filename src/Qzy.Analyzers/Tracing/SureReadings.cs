using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// What the matcher is sure to be given of a pattern, for a claim about how it runs. That depends on options which change no match,
/// such as NonBacktracking, so each must be known.
/// </summary>
internal sealed class SureReadings(ParsedPattern subject, Resolver resolver)
{
    private PatternSite Site => subject.Site;

    /// <summary>The pattern under each of its possible options. Empty if too little is known of it.</summary>
    public List<Pattern> All()
    {
        var readings = new List<Pattern>();
        foreach (var options in PossibleOptions())
        {
            if (!Pattern.TryParse(subject.Written.Text.Value, options, out var pattern, out _) || SurePartOf(pattern) is not { } sure)
                return [];
            readings.Add(sure);
        }
        return readings;
    }

    private IEnumerable<RegexOptions> PossibleOptions()
    {
        if (Site.OpenOptions is RegexOptions.None or RegexOptions.Compiled)
            return Site.OtherPossibleOptions().Prepend(Site.Options);
        if (Site.IsOnlyMarked)
            return [];
        var given = Site.Consumer.CallArguments().FirstOrDefault(argument => argument.Value.Type.Is(resolver.Codebase.Types.RegexOptions));
        return given is null ? [] : resolver.PossibleOptions(given.Value).Select(options => options | Site.Options);
    }

    private Pattern? SurePartOf(Pattern pattern)
    {
        if (subject.HasWholeText)
            return pattern;
        var readsHoleLast = !subject.Written.IsDistant && !pattern.Tree.IsRightToLeft();
        return readsHoleLast && subject.Written.Holes is [var first, ..] ? PartBefore(first, pattern.Tree) : null;
    }

    /// <summary>
    /// The items before the one with the hole. What the matcher does until those have matched, it does whatever comes after them.
    /// </summary>
    private static Pattern? PartBefore(PatternSpan hole, PatternTree tree)
    {
        var branch = tree.Root is AlternationNode ? tree.Root.Children.Last(one => one.Span.Start <= hole.Start) : tree.Root;
        var end = branch.Items().LastOrDefault(item => item.Span.End <= hole.Start)?.Span.End ?? branch.Span.Start;
        return PatternEdit.Apply(tree, PatternEdit.Delete(end, tree.Text.Length));
    }
}
