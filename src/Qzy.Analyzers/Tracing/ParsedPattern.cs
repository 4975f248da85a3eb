using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// A written pattern that is valid under the options of its site. The rules on patterns start from here.
/// </summary>
internal sealed class ParsedPattern
{
    /// <summary>
    /// Longer patterns are generated, and the work on alternatives grows with the square of their number.
    /// </summary>
    private const int MaxLength = 20_000;

    private readonly Resolver resolver;
    private PatternUse? use;

    private ParsedPattern(WrittenPattern written, Pattern pattern, Resolver resolver)
    {
        Written = written;
        Pattern = pattern;
        HasWholeText = written.IsComplete;
        this.resolver = resolver;
    }

    public WrittenPattern Written { get; }

    public Pattern Pattern { get; }

    /// <summary>Whether all of its text is known, even if an older target may read some characters otherwise.</summary>
    public bool HasWholeText { get; private init; }

    public PatternSite Site => Written.Site;

    /// <summary>Finding this out may take a pass over the whole project, so ask it last.</summary>
    public PatternUse Use => use ??= Site.Use ?? resolver.Uses.OfObject(Site.Consumer);

    /// <summary>What is read of its matches. Ask that last too.</summary>
    public MatchReads Reads => field ??= resolver.MatchUses.ReadsOf(this);

    /// <summary>That use, and those of all the other patterns that a part of the text goes into.</summary>
    public PatternUse UseOf(PatternSpan part) =>
        Written.Text.PiecesOf(part).Aggregate(Use, (uses, piece) => uses | resolver.Uses.OfText(piece.Syntax));

    /// <summary>The patterns that a site may be given. That one is invalid is for other tools to say.</summary>
    public static IEnumerable<ParsedPattern> AllAt(PatternSite site, Resolver resolver, CancellationToken token) =>
        WrittenPattern.AllAt(site, resolver).Select(written => Of(written, resolver, token)).OfType<ParsedPattern>();

    /// <summary>Null if the text is not valid or too large, or if the target may parse it in another way.</summary>
    public static ParsedPattern? Of(WrittenPattern written, Resolver resolver, CancellationToken token)
    {
        var text = written.Text.Value;
        if (text.Length > MaxLength || !Pattern.TryParse(text, written.Site.Options, out var pattern, out _, token))
            return null;

        if (IsTooLarge(pattern))
            return null;
        var parsed = new ParsedPattern(written, pattern, resolver);
        if (parsed.IsPortable())
            return parsed;

        // Where only the runtimes' Unicode data or matchers differ, a typo is still a typo.
        var mayParseOtherwise = text.Contains("[:") || text.Contains("[^]") || text.Contains(@"-\-");
        return mayParseOtherwise
            ? null
            : new ParsedPattern(written with { IsComplete = false }, pattern, resolver) { HasWholeText = written.IsComplete };
    }

    public static bool IsTooLarge(Pattern pattern) => pattern.Tree.Text.Length > MaxLength || pattern.Tree.IsTooDeep();

    /// <summary>The text of a regex, at each site that it goes through on its way to being made.</summary>
    public static IEnumerable<ParsedPattern> Behind(KnownRegex regex, Resolver resolver, CancellationToken token)
    {
        var sites = new PatternSites(resolver);
        return (regex.Maker?.AndCalls() ?? [])
            .Select(call => InOperationTree(call.Operation) is { } consumer ? sites.At(consumer) : null)
            .OfType<PatternSite>()
            .SelectMany(site => WrittenPattern.AllAt(site, resolver).Concat(resolver.Distant.Besides(site, token)))
            .Where(written => written.Text.Value == regex.Text.Value)
            .Select(written => Of(written, resolver, token))
            .OfType<ParsedPattern>();

        // A flow graph has copies of the operations, which lack their surroundings.
        IOperation? InOperationTree(IOperation call) =>
            call.SemanticModel is null ? resolver.Codebase.Declarations.OperationOf(call.Syntax) : call;
    }

    /// <summary>The same text under each of the other options that it may be given, where it is valid.</summary>
    public IEnumerable<Pattern> UnderOtherOptions()
    {
        foreach (var options in Site.OtherPossibleOptions())
        {
            if (Pattern.TryParse(Written.Text.Value, options, out var other, out _))
                yield return other;
        }
    }

    private bool IsPortable() =>
        !resolver.Codebase.Target.MayBeOlderThan(Runtime.Net10)
        || UnderOtherOptions().Prepend(Pattern).All(pattern => Portability.Holds(pattern.Tree, resolver.Codebase.Target));
}
