using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;

namespace Qzy.Cli.Scanning;

/// <summary>A stretch of a file. It keeps no syntax alive. Lines and columns count from 1, in UTF-16 code units.</summary>
/// <param name="File">The full path.</param>
/// <param name="Line">Where it starts.</param>
/// <param name="Column">Where it starts in that line.</param>
/// <param name="EndLine">Where it ends.</param>
/// <param name="EndColumn">The first column after it.</param>
/// <param name="LineText">The line on which it starts.</param>
internal sealed record Place(string File, int Line, int Column, int EndLine, int EndColumn, string LineText) : IComparable<Place>
{
    /// <summary>As much of the stretch as lies on its first line.</summary>
    public string MarkedText => EndLine == Line ? LineText[(Column - 1)..(EndColumn - 1)] : LineText[(Column - 1)..];

    public static Place StartOf(string file) => new(file, 1, 1, 1, 1, "");

    public static Place Of(SyntaxNode code) => Of(code.GetLocation());

    /// <summary>The place in the file that was read, whatever a <c>#line</c> says. For Razor, that file is the markup.</summary>
    public static Place Of(Location location)
    {
        var tree = location.SourceTree!;
        if (RazorCode.MarkupOf(tree) is not { } markup || RazorGenerator.TextOf(markup, tree) is null)
            return In(tree.GetText(), location.GetLineSpan());

        var mapped = location.GetMappedLineSpan();
        return RazorCode.IsWritten(location) && RazorGenerator.TextOf(mapped.Path, tree) is { } text ? In(text, mapped) : StartOf(markup);
    }

    /// <summary>A stretch of a text that is in no file.</summary>
    public static Place In(SourceText text, TextSpan span) => In(text, new FileLinePositionSpan("", text.Lines.GetLinePositionSpan(span)));

    /// <summary>In reading order.</summary>
    public int CompareTo(Place? other)
    {
        var byFile = string.CompareOrdinal(File, other?.File);
        return byFile != 0 ? byFile : (Line, Column).CompareTo((other!.Line, other.Column));
    }

    /// <summary>A <c>#line</c> may point past the end of a line.</summary>
    private static Place In(SourceText text, FileLinePositionSpan span)
    {
        var (start, end) = (span.StartLinePosition, span.EndLinePosition);
        var lineText = start.Line < text.Lines.Count ? text.Lines[start.Line].ToString() : "";
        var column = Math.Min(start.Character, lineText.Length);
        var endColumn = end.Line == start.Line ? Math.Clamp(end.Character, column, lineText.Length) : end.Character;
        return new Place(span.Path, start.Line + 1, column + 1, end.Line + 1, endColumn + 1, lineText);
    }
}
