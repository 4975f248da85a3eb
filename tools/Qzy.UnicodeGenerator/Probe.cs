namespace Qzy.UnicodeGenerator;

/// <summary>What Qzy.RuntimeProbe printed on one runtime: for each fact, the answer for each code unit.</summary>
internal sealed class Probe(string folder, string runtime)
{
    public Dictionary<string, string[]> Facts { get; } = File.ReadLines(Path.Combine(folder, runtime + ".txt"))
        .Select(line => line.Split('\t'))
        .ToDictionary(fields => fields[0], fields => Answers(fields[1]));

    public string[] Categories => Facts["category"];

    /// <summary>The characters in an answer such as "=0041=212A".</summary>
    public static IEnumerable<char> CharactersIn(string answer) =>
        answer.Split('=', StringSplitOptions.RemoveEmptyEntries).Select(code => (char)Convert.ToInt32(code, 16));

    private static string[] Answers(string changes)
    {
        var answers = new string[char.MaxValue + 1];
        foreach (var change in changes.Split(' ').Select(change => change.Split(':')))
            answers.AsSpan(Convert.ToInt32(change[0], 16)).Fill(change[1]);
        return answers;
    }
}
