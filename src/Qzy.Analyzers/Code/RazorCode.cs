using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Analyzers.Code;

/// <summary>
/// Tells the user's code in a file that Razor has generated. A <c>#line</c> maps each stretch of it back to the .razor or .cshtml
/// file. What stands between those stretches is the generator's own, and mostly renders the markup.
/// </summary>
internal static class RazorCode
{
    public static bool IsMarkup(string path) =>
        path.EndsWith(".razor", StringComparison.OrdinalIgnoreCase) || path.EndsWith(".cshtml", StringComparison.OrdinalIgnoreCase);

    /// <summary>The path of the markup that the file is made from, if any. The lines of its imports come before its own.</summary>
    public static string? MarkupOf(SyntaxTree file) => file.GetRoot().GetFirstDirective() switch
    {
        null => null,
        PragmaChecksumDirectiveTriviaSyntax checksum => IsMarkup(checksum.File.ValueText) ? checksum.File.ValueText : null,
        _ => file.GetLineMappings().Select(mapping => mapping.MappedSpan.Path).LastOrDefault(path => path is not null && IsMarkup(path)),
    };

    /// <summary>Whether the character is copied from markup.</summary>
    public static bool IsWritten(SyntaxTree file, int position) =>
        file.GetMappedLineSpan(new TextSpan(position, length: 0)) is { HasMappedPath: true } mapped
        && IsMarkup(mapped.Path)
        && file.GetLineVisibility(position) != LineVisibility.Hidden;

    /// <summary>Whether its first and its last character are.</summary>
    public static bool IsWritten(Location location) =>
        location is { SourceTree: { } file, SourceSpan: var span }
        && IsWritten(file, span.Start)
        && IsWritten(file, Math.Max(span.Start, span.End - 1));

    /// <summary>Whether Razor has put code of its own at either end.</summary>
    public static bool IsGenerators(Location location) =>
        location.SourceTree is { } file && MarkupOf(file) is not null && !IsWritten(location);

    /// <summary>The line that a place has for the user, from 1. The generator's code stands for the markup after the user's last.</summary>
    public static int LineOf(Location location)
    {
        var start = location.SourceSpan.Start;
        if (location.SourceTree is not { } file || MarkupOf(file) is null || IsWritten(file, start))
            return location.GetMappedLineSpan().StartLinePosition.Line + 1;

        var mapping = file.GetRoot().GetLastDirective(one => one.SpanStart < start && one is LineSpanDirectiveTriviaSyntax);
        if (mapping is LineSpanDirectiveTriviaSyntax { End.Line.Value: int end })
            return end;

        // Older generators do not say where a stretch ends.
        var token = file.GetRoot().FindToken(start);
        while (!token.IsKind(SyntaxKind.None) && !IsWritten(file, token.SpanStart))
            token = token.GetPreviousToken();
        return token.IsKind(SyntaxKind.None) ? 1 : token.GetLocation().GetMappedLineSpan().StartLinePosition.Line + 1;
    }
}
