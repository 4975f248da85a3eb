using System.Globalization;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Reporting;

/// <summary>Tells a fix where a pattern is handed to its regex, which may be far from the literal that the finding stands in.</summary>
internal static class SiteProperty
{
    /// <summary>Its value is "start,length,file". The file is empty if it is the finding's own.</summary>
    private const string Key = "Site";

    public static Finding WithSite(this Finding finding, PatternSite site)
    {
        var code = site.Pattern.Syntax;
        var file = code.SyntaxTree == finding.Location.SourceTree ? "" : code.SyntaxTree.FilePath;
        return finding.With(Key, $"{Wording.Number(code.SpanStart)},{Wording.Number(code.Span.Length)},{file}");
    }

    /// <summary>The expression that is given as the pattern. Null if the code has changed since the finding was made.</summary>
    public static SyntaxNode? CodeOf(Diagnostic finding, SyntaxTree ownFile, Compilation compilation)
    {
        if (finding.Properties.GetValueOrDefault(Key)?.Split([','], 3) is not [var start, var length, var path])
            return null;
        var file = path.Length == 0 ? ownFile : compilation.SyntaxTrees.FirstOrDefault(one => one.FilePath == path);
        var span = new TextSpan(int.Parse(start, CultureInfo.InvariantCulture), int.Parse(length, CultureInfo.InvariantCulture));
        if (file?.GetRoot() is not { } root || !root.FullSpan.Contains(span))
            return null;
        return root.FindNode(span, getInnermostNodeForTie: true) is var code && code.Span == span ? code : null;
    }
}
