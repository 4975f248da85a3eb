using System.Globalization;
using System.Text;

namespace Qzy.Syntax;

/// <summary>A pattern, or a combination of options, that .NET refuses.</summary>
internal sealed class PatternException(string cause, int offset)
    : ArgumentException($"Invalid pattern at offset {offset}: {OneLine(cause)}.")
{
    /// <summary>Where in the pattern the fault lies.</summary>
    public int Offset { get; } = offset;

    /// <summary>What is wrong, as a phrase on one line.</summary>
    public string Cause { get; } = OneLine(cause);

    private static string OneLine(string text)
    {
        var line = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (character is >= ' ' and <= '~' || char.IsLetterOrDigit(character))
                line.Append(character);
            else
                line.Append(@"\u").Append(((int)character).ToString("X4", CultureInfo.InvariantCulture));
        }
        return line.ToString();
    }
}
