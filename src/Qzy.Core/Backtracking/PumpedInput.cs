using System.Text;

namespace Qzy.Backtracking;

/// <summary>A family of inputs: fixed texts, and between each two a pump, which is repeated.</summary>
/// <param name="parts">Text, pump, text and so on, ending in a text. A text may be empty, but a pump is not.</param>
internal sealed class PumpedInput(params string[] parts)
{
    public IReadOnlyList<string> Parts => parts;

    public IEnumerable<string> Pumps => parts.Where((_, part) => IsPump(part));

    public static bool IsPump(int part) => part % 2 == 1;

    public string Repeated(int repeats)
    {
        var input = new StringBuilder();
        for (var part = 0; part < parts.Length; part++)
            input.Insert(input.Length, parts[part], IsPump(part) ? repeats : 1);
        return input.ToString();
    }

    /// <summary>The same family without copies of a pump just before it, and with one pump for two equal neighbours.</summary>
    public PumpedInput Shortened()
    {
        var shortened = new List<string>();
        for (var pump = 1; pump < parts.Length; pump += 2)
        {
            var text = parts[pump - 1];
            while (text.EndsWith(parts[pump], StringComparison.Ordinal))
                text = text[..^parts[pump].Length];
            if (shortened.Count == 0 || text.Length > 0 || shortened[^1] != parts[pump])
                shortened.AddRange([text, parts[pump]]);
        }
        return new PumpedInput([.. shortened, parts[^1]]);
    }

    public PumpedInput Reversed() => new([.. Enumerable.Reverse(parts).Select(part => new string([.. part.Reverse()]))]);

    /// <summary>The same with more text before and after it.</summary>
    public PumpedInput Between(string before, string after) =>
        new([before + parts[0], .. parts.Skip(1).Take(parts.Length - 2), parts[^1] + after]);

    /// <summary>The family with the same pumps that has this text at these repeats, or null if there is none.</summary>
    public PumpedInput? FoundIn(string text, int repeats)
    {
        var middle = With(0, "").With(parts.Length - 1, "");
        var pumped = middle.Repeated(repeats);
        var start = text.IndexOf(pumped, StringComparison.Ordinal);
        return start < 0 ? null : middle.Between(text[..start], text[(start + pumped.Length)..]);
    }

    /// <summary>The same with one part changed.</summary>
    public PumpedInput With(int part, string text) => new([.. parts.Select((old, index) => index == part ? text : old)]);
}
