using System.Text;

namespace Qzy;

/// <summary>Values for variables. A string that has none is empty, and a Boolean false.</summary>
internal sealed class Assignment(Dictionary<StringVariable, int[]> strings, HashSet<BooleanVariable> trueBooleans)
{
    public int[] this[StringVariable variable] => strings.TryGetValue(variable, out var characters) ? characters : [];

    public bool this[BooleanVariable variable] => trueBooleans.Contains(variable);

    public string Text(StringVariable variable)
    {
        var text = new StringBuilder();
        foreach (var character in this[variable])
            _ = character <= char.MaxValue ? text.Append((char)character) : text.Append(char.ConvertFromUtf32(character));
        return text.ToString();
    }
}
