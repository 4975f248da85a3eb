namespace Qzy.Cli.Smt;

/// <summary>The script is not valid SMT-LIB, or goes beyond the part of it that we read.</summary>
internal sealed class SmtException(int offset, string cause) : Exception(cause)
{
    public int Offset { get; } = offset;

    /// <summary>Where it is in the script's text, counted from 1.</summary>
    public (int Line, int Column) PlaceIn(string text)
    {
        var (line, column) = (0, 0);
        foreach (var row in text.AsSpan(0, Offset).EnumerateLines())
            (line, column) = (line + 1, row.Length + 1);
        return (line, column);
    }
}
