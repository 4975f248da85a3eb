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
    /// <summary>A named pattern is looked for in only so many calls, or a busy wrapper would cost their square.</summary>
    private const int MaxCalls = 20;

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

    private static bool AllBacktrack(List<RegexOptions> choices) =>
        choices.Count > 0 && choices.TrueForAll(options => (options & OptionLimits.NonBacktracking) == RegexOptions.None);

    private IEnumerable<RegexOptions> PossibleOptions()
    {
        if (Site.OpenOptions is RegexOptions.None or RegexOptions.Compiled)
            return Site.OtherPossibleOptions().Prepend(Site.Options);
        if (Site.IsOnlyMarked)
            return [];
        var given = Site.Consumer.CallArguments().FirstOrDefault(argument => argument.Value.Type.Is(resolver.Codebase.Types.RegexOptions));
        if (given is null)
            return [];

        // One call that backtracks is enough, whatever the other callers of a wrapper pass.
        var choices = CallsThatBringPattern().Select(call => ChoicesOf(call.Inside(given.Value))).FirstOrDefault(AllBacktrack)
            ?? ChoicesOf(TracedValue.Of(given.Value));
        return choices.Select(options => options | Site.Options);
    }

    private List<RegexOptions> ChoicesOf(TracedValue options) => new OptionChoices(resolver.NewTracerToCallers()).Of(options);

    /// <summary>Where the site stands in a wrapper, the calls of that which hand it this very text.</summary>
    private IEnumerable<TracedValue> CallsThatBringPattern()
    {
        var parameter = Site.Pattern.DescendantsAndSelf().OfType<IParameterReferenceOperation>().FirstOrDefault()?.Parameter;
        if (!subject.Written.IsDistant || parameter?.ContainingSymbol is not IMethodSymbol wrapper)
            return [];
        if (KnownCallers.MayDependOnFlag(parameter, Site.Pattern.Syntax))
            return [];

        var calls = resolver.Callers.Of(wrapper).Calls;
        var around = calls.FindAll(call => call.Syntax.Contains(subject.Written.Expression));
        return (around.Count > 0 ? around : calls.Take(MaxCalls))
            .Select(TracedValue.Of)
            .Where(call => resolver.Text(call.Inside(Site.Pattern)) is { } text && IsSubject(text));
    }

    private bool IsSubject(KnownText text) =>
        text.Value == subject.Written.Text.Value
        && text.Pieces.Select(piece => piece.Syntax).SequenceEqual(subject.Written.Text.Pieces.Select(piece => piece.Syntax));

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
