using System.Globalization;

namespace Qzy.Syntax;

/// <summary>The groups of a pattern. Named groups take the numbers left free after all the unnamed ones, in order of appearance.</summary>
internal sealed class GroupTable
{
    /// <summary>For each group's number, where it first opens.</summary>
    private readonly Dictionary<int, int> offsets = new() { [0] = 0 };

    /// <summary>For each name, its number; until <see cref="NumberTheNames"/>, where it first opens.</summary>
    private readonly Dictionary<string, int> named = [];

    private readonly List<string> namesInOrder = [];

    public int Highest { get; private set; }

    public void Add(int number, int offset)
    {
        if (!offsets.ContainsKey(number))
            offsets[number] = offset;
        Highest = Math.Max(Highest, number);
    }

    public void Add(string name, int offset)
    {
        if (named.ContainsKey(name))
            return;
        named[name] = offset;
        namesInOrder.Add(name);
    }

    public void NumberTheNames(int next)
    {
        foreach (var name in namesInOrder)
        {
            while (Has(next))
                next++;
            Add(next, named[name]);
            named[name] = next;
        }
    }

    public bool Has(int number) => offsets.ContainsKey(number);

    public bool OpensBefore(int number, int offset) => offsets.TryGetValue(number, out var opening) && opening < offset;

    public bool TryGetNamed(string name, out int number) => named.TryGetValue(name, out number);

    /// <summary>The group that <c>Match.Groups[name]</c> gives.</summary>
    public int? Find(string name)
    {
        if (named.TryGetValue(name, out var number))
            return number;
        if (!int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out number) || !Has(number))
            return null;

        // .NET reads the name as a number only while the groups are plain 0, 1, 2 and so on. Otherwise it looks the very text up.
        var isPlain = named.Count == 0 && Highest == offsets.Count - 1;
        return isPlain || (name == Digits(number) && !named.ContainsValue(number)) ? number : null;
    }

    public int[] Numbers()
    {
        var numbers = new int[offsets.Count];
        offsets.Keys.CopyTo(numbers, 0);
        Array.Sort(numbers);
        return numbers;
    }

    public string[] Names(int[] numbers)
    {
        var names = Array.ConvertAll(numbers, Digits);
        foreach (var name in namesInOrder)
            names[Array.BinarySearch(numbers, named[name])] = name;
        return names;
    }

    private static string Digits(int number) => number.ToString(CultureInfo.InvariantCulture);
}
