using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>One of the texts that a site may be given as its pattern.</summary>
/// <param name="Site">Where it is given.</param>
/// <param name="Text">The text, with a stand-in for each hole.</param>
/// <param name="Expression">The expression that puts it together.</param>
internal sealed record WrittenPattern(PatternSite Site, KnownText Text, SyntaxNode Expression)
{
    /// <summary>Whether all of it is known, in every build. If not, only its spelling can be judged.</summary>
    public bool IsComplete { get; init; } = true;

    /// <summary>The parts that are not known until the code runs.</summary>
    public List<PatternSpan> Holes { get; init; } = [];

    /// <summary>
    /// Where it is written far from its regex, the literals that it is read for. The others in it only stand around them. Null for a
    /// pattern that its site is sure of.
    /// </summary>
    public HashSet<SyntaxNode>? Subjects { get; init; }

    /// <summary>Whether its literals go through <c>Format</c>, <c>Replace</c> or <c>Trim</c>.</summary>
    public bool IsRewritten { get; init; }

    public bool IsDistant => Subjects is not null;

    public bool IsSubject(TextPiece piece) => Subjects?.Contains(piece.Syntax) != false;

    /// <summary>Whether a fault in this part is this pattern's to report, and stands whatever fills the holes.</summary>
    public bool AnswersFor(PatternSpan part) =>
        !Holes.Exists(hole => hole.Overlaps(part))
        && !Tracing.Holes.MayEnclose(part, Text.Value, Holes)
        && (!IsDistant || Text.PiecesOf(part).Exists(IsSubject));

    public static IEnumerable<WrittenPattern> AllAt(PatternSite site, Resolver resolver)
    {
        if (site.TextInFactory is { } made)
            return [new WrittenPattern(site, made, site.Pattern.Syntax)];

        // A row that never comes to the site need not be a pattern at all.
        var tracer = resolver.NewTracer();
        var sources = tracer.SourcesOf(TracedValue.Of(site.Pattern));
        if (tracer.HasReadTable && RowFilter.StandsBefore(site.Pattern.Syntax))
            return [];
        var patterns = sources.Select(source => Of(source, site, resolver)).OfType<WrittenPattern>();
        if (sources.Count == 1 || tracer.HasReadTable)
            return patterns;

        var filter = new ChoiceFilter(site.Pattern.Syntax, resolver);
        return patterns.Where(pattern => !filter.MayKeepOut(pattern));
    }

    private static WrittenPattern? Of(TracedValue source, PatternSite site, Resolver resolver)
    {
        var expression = source.Operation.Syntax;
        if (resolver.Text(source) is { } whole)
            return new WrittenPattern(site, whole, expression);
        if (Concatenation.PartsOf(source.Operation) is null)
            return null;

        var (text, holes) = TextBuilder.BuildWithHoles(source, resolver.NewTracer());
        return new WrittenPattern(site, text, expression) { IsComplete = false, Holes = holes };
    }
}
