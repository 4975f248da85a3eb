using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Checks;

/// <summary>All that an edit of one literal of a pattern reaches. It looks further than a build has time to.</summary>
internal sealed class LiteralUses
{
    private readonly PatternTrail trail;

    public LiteralUses(SyntaxNode literal, FixContext context)
    {
        trail = new PatternTrail(context.Resolver) { IsForEdit = true };
        Kinds = trail.FromText(literal);
        if (trail.LosesRegex && !Kinds.HasAny(PatternUse.Fragment) && RegexTextReads.MayGive(literal, context))
            Kinds |= PatternUse.Fragment;
    }

    public PatternUse Kinds { get; }

    /// <summary>The places that take the text as a pattern.</summary>
    public List<PatternSite> Sites => trail.Sites;

    /// <summary>Those places, and the calls that run a regex which is made there or give it to a validator.</summary>
    public IEnumerable<IOperation> Calls => Sites.Select(site => site.Consumer).Concat(trail.Searches.Select(search => search.Call));

    /// <summary>Whether the text goes only to its sites, and they all make the same regex of it.</summary>
    public bool IsOnlyOnePattern =>
        !Kinds.HasAny(PatternUse.Fragment)
        && !trail.LosesText
        && Sites.Count > 0
        && Sites.TrueForAll(site => site.OpenOptions == RegexOptions.None);

    /// <summary>The provider of a query may hand the pattern to a database, which has a syntax and a matcher of its own.</summary>
    public bool MayGoToAnotherEngine => Calls.Any(call => call.IsInExpressionTree());
}
