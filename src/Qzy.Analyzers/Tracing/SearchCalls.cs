using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Finds the calls that search with a pattern, where they are plain to see. There may be others.</summary>
internal static class SearchCalls
{
    /// <summary>The site itself, a call on the regex that it makes, or the calls on the variable or member that holds that.</summary>
    public static IEnumerable<RegexCall> With(PatternSite site, Codebase codebase)
    {
        if (RegexCall.Of(site.Consumer, codebase.Types) is { } own)
            return [own];

        IEnumerable<IOperation?> regexes = HolderOf(site.Consumer, codebase) is { } holder
            ? new HolderReads(codebase).Of(holder)
            : [site.Consumer];
        return regexes.Select(regex => regex?.Parent is { } call ? RegexCall.Of(call, codebase.Types) : null).OfType<RegexCall>();
    }

    private static ISymbol? HolderOf(IOperation creation, Codebase codebase)
    {
        if (creation.Parent is not IAttributeOperation { Syntax.Parent.Parent: { } member })
            return creation.Ancestors().FirstOrDefault(outer => outer is not IConversionOperation)?.AssignedHolder();

        return codebase.Declarations.ModelOf(member).GetDeclaredSymbol(member);
    }
}
