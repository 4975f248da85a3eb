using Qzy.Analyzers.Code;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>A place where the text or the length of a group is read, or where it is cut out of its input.</summary>
/// <param name="Group">The number of the group. The whole match is 0.</param>
/// <param name="Place">The member that is read, or the call that replaces, splits or validates.</param>
/// <param name="EndsReplacement">Whether it is the last thing in the replacement string of that call.</param>
internal sealed record TextRead(int Group, IOperation Place, bool EndsReplacement = false)
{
    /// <summary>The call of <c>Replace</c> that puts this text right before the rest of its input, if any.</summary>
    public IOperation? PutBackBy => EndsReplacement ? Place : ReplacementEnds.CallEndedBy(Place);
}

/// <summary>What the code does with the matches of a pattern.</summary>
/// <param name="Use">All that it may look at. A repair must keep this.</param>
/// <param name="TextReads">The reads that are in sight. Only these show that a text is wanted.</param>
internal sealed record MatchReads(MatchUse Use, IReadOnlyList<TextRead> TextReads);

/// <summary>Tells what the code looks at when it runs a regex. Where some use is out of sight, that is everything.</summary>
/// <remarks>Finding this out may take a pass over the whole project, so ask it last.</remarks>
internal sealed class MatchUses(Resolver resolver)
{
    /// <summary>The use of the regex that is made at this site.</summary>
    public MatchUse Of(ParsedPattern pattern) => TrailFrom(pattern).Finish().Use;

    /// <summary>That use, and those of all the other sites that an edit of this part of the text would change too.</summary>
    public MatchUse Of(ParsedPattern pattern, PatternSpan part)
    {
        var matches = TrailFrom(pattern);
        foreach (var literal in pattern.Written.Text.PiecesOf(part).Select(piece => piece.Syntax).Distinct())
            AddSearches(matches, trail => trail.FromText(literal), isForEdit: true);
        return matches.Finish().Use;
    }

    /// <summary>The use at this site, with the places that read a text.</summary>
    public MatchReads ReadsOf(ParsedPattern pattern)
    {
        var reads = TrailFrom(pattern).Finish();
        var own = reads.TextReads.Where(read => !IsOfOtherRegex(read.Place, pattern));
        var choices = new LinkedChoices(pattern.Written.Expression, resolver.Codebase);
        return reads with { TextReads = [.. own.Where(read => !choices.MayKeepFrom(read.Place))] };
    }

    /// <summary>A trail ignores the order of the code, but one variable often takes the matches of several regexes in turn.</summary>
    private bool IsOfOtherRegex(IOperation read, ParsedPattern pattern)
    {
        var match = read;
        while (match is not null && !match.Type.Is(resolver.Codebase.Types.Match))
            match = (match as IPropertyReferenceOperation)?.Instance ?? (match as IInvocationOperation)?.Instance;
        return match is not null
            && MatchSources.Of(match, resolver) is [_, ..] regexes
            && !regexes.Exists(regex => regex.Text.Value == pattern.Written.Text.Value);
    }

    private MatchTrail TrailFrom(ParsedPattern pattern)
    {
        var (site, matches) = (pattern.Site, new MatchTrail(resolver, pattern.Pattern.Tree));
        if (site.Use is not { } use)
            AddSearches(matches, trail => trail.FromRegex(site.Consumer));
        else if (use == PatternUse.Test || site.MakerInFactory?.Operation is not IObjectCreationOperation { SemanticModel: not null } maker)
            matches.AddSearch(site.Consumer, use);
        else
            AddSearches(matches, trail => trail.FromRegex(maker));
        return matches;
    }

    private void AddSearches(MatchTrail matches, Func<PatternTrail, PatternUse> follow, bool isForEdit = false)
    {
        var trail = new PatternTrail(resolver) { IsForEdit = isForEdit };
        if (follow(trail).HasAny(PatternUse.Open))
            matches.AddUnseenUse();
        foreach (var (call, use) in trail.Searches)
            matches.AddSearch(call, use);
    }
}
