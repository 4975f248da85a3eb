namespace Qzy.Analyzers.Tests.Rules;

/// <summary>Runs random chains of replacements on all short strings: one that is reported as dead never finds anything.</summary>
public class ReplacementSoundnessTests
{
    private const int Methods = 100;
    private const int Steps = 5;

    private static readonly string[] Texts = ["a", "a", "b", "b", " ", "A", "ab", "ba", "aa", "a ", "aB", "aba"];

    private static readonly string[] Patterns =
        ["a+", "[ab]*", "a*?", "ab?", "^a", @"\s", "a|b ", "(?i)b", "a(?!b)", "(?>a?)b", "b{2}", "|a", "a[^b]*b", "a.*?a", "ab*a"];

    private static readonly string[] Others =
    [
        "s = s.Trim();", "s = s.ToLowerInvariant();", "s = s.ToUpperInvariant();", "s += \"b\";", "s = s.Split(' ')[^1];",
        "if (s.Contains(\"ab\")) return;", "if (!Regex.IsMatch(s, \"^[ab]*$\")) return;",
    ];

    public static TheoryData<int> Seeds => Fuzz.Seeds(1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_dead_replacement_finds_anything(int seed)
    {
        var random = new Random(seed);
        var steps = Enumerable.Range(0, Methods * Steps).Select(_ => Step(random)).ToList();
        var dead = TestCompilation.Of(Class(steps.Select(step => step.Code))).Analyze()
            .Where(finding => finding.Message().StartsWith("This replacement", StringComparison.Ordinal))
            .Select(finding => finding.Location.GetLineSpan().StartLinePosition.Line)
            .ToHashSet();
        Assert.True(dead.Count >= Methods / 5, $"Only {dead.Count} are dead.");

        var trapped = Class(steps.Select((step, line) => dead.Contains(line) ? step.Trapped : step.Code));
        var type = TestCompilation.Of(trapped).Load().GetType("C");
        var inputs = Enumerable.Range(0, 5).SelectMany(length => ShortStrings.Of("abAB ", length)).ToList();
        for (var i = 0; i < Methods; i++)
        {
            var method = type.GetMethod($"M{i}").CreateDelegate<Action<string>>();
            if (inputs.Find(input => Record.Exception(() => method(input)) is not null) is { } input)
                Assert.Fail($"\"{input}\" in:\n{string.Join('\n', trapped.Split('\n').Skip(i * Steps).Take(Steps))}");
        }
    }

    /// <summary>Each step has a line of its own.</summary>
    private static string Class(IEnumerable<string> steps)
    {
        var methods = steps.Chunk(Steps).Select((some, index) => $"public static void M{index}(string s) {{ {string.Join('\n', some)} }}");
        return $"public class C {{ {string.Join('\n', methods)} }}";
    }

    private static (string Code, string Trapped) Step(Random random)
    {
        var (old, pattern) = (Pick(Texts), Pick(Patterns));
        var text = Pick(["", "", "c", Pick(Texts), Pick(Texts)]);
        var comparison = Pick(["", "", ", StringComparison.OrdinalIgnoreCase"]);
        var (call, applies) = random.Next(3) == 0
            ? ($"Regex.Replace(s, @\"{pattern}\", \"{Pick([text, text, text, "$0"])}\")", $"Regex.IsMatch(s, @\"{pattern}\")")
            : ($"s.Replace(\"{old}\", \"{text}\"{comparison})", $"s.Contains(\"{old}\"{comparison})");
        var when = Pick(["", "", "", "", "if (s.Length > 2) "]);
        return random.Next(5) == 0 && Pick(Others) is var other
            ? (other, other)
            : ($"{when}s = {call};", $"{when}s = {applies} ? throw new InvalidOperationException() : {call};");

        string Pick(string[] choices) => choices[random.Next(choices.Length)];
    }
}
