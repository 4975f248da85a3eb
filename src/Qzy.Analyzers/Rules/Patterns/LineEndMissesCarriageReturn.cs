using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>Under Multiline, <c>$</c> matches only before <c>\n</c>. The <c>\r</c> of a Windows line end is in its way.</summary>
internal sealed class LineEndMissesCarriageReturn() : PatternRule(Descriptor)
{
    private static readonly string[] DocumentWords =
    [
        "text", "lines", "content", "contents", "body", "output", "stdout", "stderr", "log", "listing", "source", "code", "script", "sql",
        "document", "doc", "file", "read", "config", "ini", "csv", "yaml", "markdown", "headers", "report", "response", "message",
    ];

    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY1008",
        "Lines that end in CRLF are lost",
        "Usage",
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "Under Multiline, $ does not match before a carriage return.");

    protected override IEnumerable<PatternFault> FindFaults(PatternInspection inspection)
    {
        var tree = inspection.Tree;
        if (tree.Text.IndexOf('$') < 0)
            yield break;

        var ends = tree.Root.DescendantsAndSelf().Where(IsEndOfMatch).ToList();
        if (ends.Count == 0 || !SearchCalls.With(inspection.Subject.Site, inspection.Codebase).Any(MayGetWindowsText))
            yield break;

        // Where the match is used, it should not take the carriage return along. But NonBacktracking has no lookarounds.
        var mayConsume = inspection.Use == PatternUse.Test || tree.Options.HasFlag(OptionLimits.NonBacktracking);
        var repair = mayConsume ? @"\r?$" : @"(?=\r?$)";
        PatternEdit[] edits = [.. ends.Select(end => new PatternEdit(end.Span, repair))];
        if (inspection.Edited(edits) is not { } repaired)
            yield break;

        var isLost = inspection.Matches(repaired) & !inspection.Matches(inspection.Pattern);
        if (inspection.Example(isLost & inspection.Input.Matches(@"\A(?:[^\r\n]+\r\n)+\z")) is not { } example)
            yield break;

        var message = $@"Under Multiline, '$' does not match before ""\r\n"", so {Wording.Example(example)} is missed; write '{repair}'";
        yield return new PatternFault(Descriptor, ends[0].Span, message) { Example = example, Edits = edits, Scope = FaultScope.Spelling };

        bool MayGetWindowsText(RegexCall call) => IsGivenRawLines(call, inspection.Resolver);
    }

    private static bool IsEndOfMatch(Node node) =>
        node is AnchorNode { Kind: Anchor.LineEnd } && node.IsLast() && !node.Ancestors().Any(outer => outer is LookaroundNode);

    /// <summary>Whether the input may have several lines, and the code around the call shows no thought for their ends.</summary>
    private static bool IsGivenRawLines(RegexCall call, Resolver resolver)
    {
        var sources = resolver.NewTracer().SourcesOf(TracedValue.Of(call.Input)).ConvertAll(source => source.Operation);
        if (sources.TrueForAll(source => source.ConstantValue.HasValue))
            return sources.Exists(source => source.ConstantValue.Value is string text && text.Contains("\r\n"));

        var names = string.Join(" ", sources.Append(call.Input).Select(source => source.Syntax.ToString().Split('(')[0]));
        if (!HasSeveralLines(names, call) || sources.Exists(source => source.Syntax.ToString().Contains(@"\n")))
            return false;

        var pattern = call.Invocation.Arguments.Named("pattern")?.Syntax;
        return !Enclosing.Member(call.Invocation.Syntax).DescendantTokens(code => code != pattern).Any(MindsLineEnds);
    }

    /// <summary>Multiline is often set out of habit. So it takes a search for all matches, or a name that speaks of a document.</summary>
    private static bool HasSeveralLines(string names, RegexCall call)
    {
        if (Words.HasAny(names, "line", "name", "title", "query"))
            return false;

        return call.Name is "Matches" or "Count" or "Split" or "EnumerateMatches" || Words.HasAny(names, DocumentWords);
    }

    private static bool MindsLineEnds(SyntaxToken token)
    {
        if (token.Parent is LiteralExpressionSyntax or InterpolatedStringTextSyntax)
            return token.ValueText.Contains("\r") || token.ValueText.Contains(@"\r");

        return token.ValueText is "NewLine" or "ReadLine" or "ReadLines" or "ReadAllLines" or "EnumerateLines"
            || Words.HasAny(token.ValueText, "endings", "normalize", "normalized", "newlines", "crlf", "lf", "eol");
    }
}
