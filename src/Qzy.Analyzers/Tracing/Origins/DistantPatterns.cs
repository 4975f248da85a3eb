using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>
/// The patterns that are written far from their regex: in a table, or in the call of a wrapper or a helper. Such regexes are few and
/// literals are many, so it goes back from each of those regexes, once for a compilation, and a literal is then only looked up.
/// </summary>
internal sealed class DistantPatterns(Resolver resolver)
{
    /// <summary>A table may serve hundreds of regexes. A few show the faults of its rows.</summary>
    private const int MaxRegexesOfLiteral = 3;

    private readonly Stores stores = new(resolver.Codebase);
    private readonly PatternSites sites = new(resolver);
    private readonly object gate = new();
    private volatile Index? index;

    /// <summary>The patterns that are checked from this literal. They lie in its member.</summary>
    public IEnumerable<WrittenPattern> WrittenAt(IOperation literal, CancellationToken token) =>
        literal.ConstantValue.Value is string text && TemplateReader.HasSigns(text) ? All(token).ByLiteral[literal.Syntax] : [];

    /// <summary>Whether one of a site's own patterns is checked from its literal instead.</summary>
    public bool Has(WrittenPattern pattern, CancellationToken token) =>
        LiteralElsewhere(pattern) is { } literal
        && All(token).ByLiteral[literal].Any(other => other.Site.Pattern.Syntax == pattern.Site.Pattern.Syntax);

    /// <summary>The patterns that come to a site, besides those that it or a site on the way reads by itself.</summary>
    public IEnumerable<WrittenPattern> Besides(PatternSite site, CancellationToken token) =>
        site.Pattern.ConstantValue.HasValue ? [] : All(token).BySite[site.Pattern.Syntax];

    /// <summary>The same for a count: once each, and with the plain words that are escaped on their way.</summary>
    /// <param name="site">The site.</param>
    /// <param name="isReadOnTheWay">Whether a site on the way, such as the call of a factory, has a pattern of its own.</param>
    public List<WrittenPattern> AllBesides(PatternSite site, out bool isReadOnTheWay)
    {
        var taken = new HashSet<SyntaxNode>();
        var texts = IsRegexItself(site) ? TextsAt(site, taken, takesPlainText: true) : [];
        isReadOnTheWay = texts.Exists(text => text.Subjects.Any(taken.Contains));

        // A word in a list of alternatives is no pattern of its own, and a literal counts once whatever stands around it.
        var patterns = texts.SelectMany(text => PatternsOf(text, site, taken))
            .Where(pattern => pattern.Holes.Count == 0 || FirstLiteralWithSigns(pattern) is not null);
        return [.. patterns.GroupBy(pattern => pattern.Expression, (_, same) => same.First())];
    }

    private static bool IsRegexItself(PatternSite site) =>
        site is { IsOnlyMarked: false, TextInFactory: null, Pattern.Kind: not OperationKind.Literal };

    private static SyntaxNode? FirstLiteralWithSigns(WrittenPattern pattern) => pattern.Text.Pieces
        .Where(pattern.IsSubject)
        .Where(piece => TemplateReader.HasSigns(pattern.Text.Value.Substring(piece.Span.Start, piece.Span.Length)))
        .Select(piece => piece.Syntax)
        .FirstOrDefault(syntax => syntax is LiteralExpressionSyntax { Token.Value: string } or InterpolatedStringTextSyntax);

    /// <summary>A literal of a pattern that is all written in one member, if that is not the member of its site.</summary>
    private static SyntaxNode? LiteralElsewhere(WrittenPattern pattern)
    {
        var (site, home) = (pattern.Site, Enclosing.Member(pattern.Expression));
        var isConstantNearby = site.Pattern.ConstantValue.HasValue && home.SyntaxTree == site.Pattern.Syntax.SyntaxTree;
        if (!IsRegexItself(site) || isConstantNearby || home == Enclosing.Member(site.Pattern.Syntax))
            return null;
        return pattern.Text.Pieces.All(piece => Enclosing.Member(piece.Syntax) == home) ? FirstLiteralWithSigns(pattern) : null;
    }

    /// <summary>
    /// One pattern for each member that a template's literals are in, without those that are read elsewhere. A fault of the whole is
    /// one member's only: that of the last literal which is not beside the regex.
    /// </summary>
    private static IEnumerable<WrittenPattern> PatternsOf(Template template, PatternSite site, HashSet<SyntaxNode> taken)
    {
        if (template.Subjects.All(taken.Contains) || template.Rewrites.Any(taken.Contains))
            yield break;

        var (text, holes) = template.Spell();
        var members = template.Subjects.Where(literal => !taken.Contains(literal)).GroupBy(Enclosing.Member).ToList();
        var main = members.FindLast(member => member.Key != Enclosing.Member(site.Pattern.Syntax)) ?? members[0];
        foreach (var literals in members)
        {
            yield return new WrittenPattern(site, text, ExpressionOf([.. literals]))
            {
                IsComplete = holes.Count == 0 && !template.IsFragment && literals == main,
                Holes = holes,
                Subjects = [.. literals],
                IsRewritten = !template.Rewrites.IsEmpty,
            };
        }
    }

    /// <summary>The expression that has all the literals, or else the first of them.</summary>
    private static ExpressionSyntax ExpressionOf(List<SyntaxNode> literals)
    {
        var outward = literals[0].AncestorsAndSelf().TakeWhile(code => code is not StatementSyntax).OfType<ExpressionSyntax>();
        return outward.FirstOrDefault(code => literals.TrueForAll(code.Contains)) ?? outward.First();
    }

    /// <summary>A search that is cancelled is made again. One that fails is not, or each literal would pay for it.</summary>
    private Index All(CancellationToken token)
    {
        if (index is { } known)
            return known;
        lock (gate)
        {
            try
            {
                return index ??= Search(token);
            }
            catch (Exception) when (!token.IsCancellationRequested)
            {
                index = Index.Of([], []);
                throw;
            }
        }
    }

    private Index Search(CancellationToken token)
    {
        var taken = new HashSet<SyntaxNode>();
        var (moved, reached) = (new List<WrittenPattern>(), new List<(Template Text, PatternSite Site)>());
        foreach (var code in RegexMakers.AllIn(resolver.Codebase.Compilation))
        {
            token.ThrowIfCancellationRequested();
            var maker = resolver.Codebase.Declarations.OperationOf(code);
            var call = (maker as IAttributeOperation)?.Operation ?? maker;
            if (call is null || sites.At(call) is not { } site || !IsRegexItself(site))
                continue;
            try
            {
                reached.AddRange(TextsAt(site, taken, takesPlainText: false).Select(text => (text, site)));
                moved.AddRange(WrittenPattern.AllAt(site, resolver).Where(pattern => LiteralElsewhere(pattern) is not null));
            }
            catch (InsufficientExecutionStackException)
            {
                // Code that nests too deep for one regex must not cost the others their patterns.
            }
        }

        var distant = reached.SelectMany(one => PatternsOf(one.Text, one.Site, taken))
            .GroupBy(pattern => (pattern.Expression, pattern.Site.Options), (_, same) => same.Take(MaxRegexesOfLiteral));
        return Index.Of(moved, [.. distant.SelectMany(some => some)]);
    }

    /// <param name="site">The site.</param>
    /// <param name="taken">Gets the literals that this site, or one on the way to it, reads by itself.</param>
    /// <param name="takesPlainText">Whether plain words and escaped text count.</param>
    private List<Template> TextsAt(PatternSite site, HashSet<SyntaxNode> taken, bool takesPlainText)
    {
        var own = WrittenPattern.AllAt(site, resolver).ToList();
        var tracer = resolver.NewTracer();
        var sources = tracer.SourcesOf(TracedValue.Of(site.Pattern));
        taken.UnionWith(own.SelectMany(pattern => pattern.Text.Pieces).Select(piece => piece.Syntax));
        if (own.Count == sources.Count && own.TrueForAll(pattern => pattern.IsComplete))
            return [];

        // The site has seen these, and doubts that they come to it.
        if (!tracer.HasReadTable)
            taken.UnionWith(sources.Select(source => source.Operation.Syntax).OfType<LiteralExpressionSyntax>());

        var origins = new OriginFinder(resolver, stores);
        var texts = new TemplateReader(resolver, origins) { TakesPlainText = takesPlainText }.TextsOf(new Lead(site.Pattern));
        var onTheWay = origins.Passed.Select(sites.At).OfType<PatternSite>().SelectMany(other => WrittenPattern.AllAt(other, resolver));
        taken.UnionWith(onTheWay.SelectMany(pattern => pattern.Text.Pieces).Select(piece => piece.Syntax));
        return texts;
    }

    private sealed record Index(ILookup<SyntaxNode?, WrittenPattern> ByLiteral, ILookup<SyntaxNode, WrittenPattern> BySite)
    {
        /// <param name="moved">The sites' own patterns that are written in other members.</param>
        /// <param name="distant">Those that only the search has found.</param>
        public static Index Of(List<WrittenPattern> moved, List<WrittenPattern> distant) => new(
            moved.Concat(distant).ToLookup(FirstLiteralWithSigns),
            distant.ToLookup(pattern => pattern.Site.Pattern.Syntax));
    }
}
