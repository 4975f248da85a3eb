using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Reads a slow pattern again, for the fixes that work out their edits only when they are asked for.</summary>
internal static class SlowPattern
{
    /// <summary>The pattern of a finding, at the site that has reported it. Null for that of a route.</summary>
    public static ParsedPattern? Of(FixContext context)
    {
        if (SiteOf(context) is not { } site)
            return null;
        var (resolver, token) = (context.Resolver, context.CancellationToken);
        var written = WrittenPattern.AllAt(site, resolver).Concat(resolver.Distant.Besides(site, token)).FirstOrDefault(HasFinding);
        return written is null ? null : ParsedPattern.Of(written, resolver, token);

        bool HasFinding(WrittenPattern pattern) => pattern.Text.Pieces.Select(piece => piece.Syntax).Append(pattern.Expression).Any(
            code => code.SyntaxTree == context.Model.SyntaxTree && code.Span.OverlapsWith(context.Finding.Location.SourceSpan));
    }

    private static PatternSite? SiteOf(FixContext context)
    {
        if (SiteProperty.CodeOf(context.Finding, context.Model.SyntaxTree, context.Model.Compilation) is not { } pattern)
            return null;
        var sites = new PatternSites(context.Resolver);
        return context.Codebase.Declarations.OperationOf(pattern)?.Ancestors()
            .Select(sites.At)
            .FirstOrDefault(site => site?.Pattern.Syntax == pattern);
    }
}
