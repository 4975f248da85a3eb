using System.Text;

namespace Qzy.Backtracking;

/// <summary>A family of inputs: fixed texts, and between each two a pump, which is repeated.</summary>
/// <param name="parts">Text, pump, text and so on, ending in a text. A text may be empty, but a pump is not.</param>
internal sealed class PumpedInput(params string[] parts)
{
    public IReadOnlyList<string> Parts => parts;

    public static bool IsPump(int part) => part % 2 == 1;

    public string Repeated(int repeats)
    {
        var input = new StringBuilder();
        for (var part = 0; part < parts.Length; part++)
            input.Insert(input.Length, parts[part], IsPump(part) ? repeats : 1);
        return input.ToString();
    }
}
