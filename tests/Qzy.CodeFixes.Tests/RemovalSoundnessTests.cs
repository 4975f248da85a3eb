using System.Runtime.Loader;
using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>Runs random methods before and after Fix All has removed what it can. They must do the same, and throw the same.</summary>
public class RemovalSoundnessTests
{
    private const int Methods = 25;

    private static readonly string[] Inputs = [null, "", "a", "b", "c", "aa", "ab", "ba", "bb", "ac", "abb", "bab"];

    private static readonly string[] Tests =
    [
        "s.StartsWith('a')", "s.StartsWith('b')", "s.Contains('a')", "s.EndsWith('b')", "s == \"ab\"", "s.Length > 1", "s is null",
        "s is \"a\" or \"b\"", "string.IsNullOrEmpty(s)", "s[0] == 'a'", "Regex.IsMatch(s, \"^ab\")", "Regex.IsMatch(s, \"[ab]\")", "flag",
        "Noted(log, flag)", "Other(flag).Length > 0", "s?.StartsWith('a') ?? true", "s.Trim()?.EndsWith('b') == true",
    ];

    public static TheoryData<int> Seeds => Fuzz.Seeds(1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Removing_changes_no_result_no_effect_and_no_exception(int seed)
    {
        var random = new Random(seed);
        var methods = Enumerable.Range(0, Methods).Select(index =>
            $"public static int M{index}(string s, bool flag, List<int> log)\n{{\n{Block(random, 2)}\n{Block(random, 2)}\nreturn 0;\n}}");
        var before = Editor.Open(Members($$"""
            {{string.Join('\n', methods)}}
            static bool Noted(List<int> log, bool value) { log.Add(-1); return value; }
            static string Other(bool flag) => flag ? null : "a";
            """));

        var after = await before.RemoveAllAsync();

        Assert.InRange((await after.Project.FindingsAsync()).Count, 0, (await before.Project.FindingsAsync()).Count - (Methods / 2));
        Assert.Equal(await RunAsync(before), await RunAsync(after));
    }

    private static string Block(Random random, int depth) => random.Next(depth == 0 ? 3 : 10) switch
    {
        0 => $"log.Add({random.Next(100)});",
        1 => $"log.Add({Test(random, 1)} ? {random.Next(100)} : {random.Next(100)});",
        2 => $"if ({Test(random, 1)}) return {random.Next(100)};",
        3 => $"log.Add(s switch {{ _ when {Test(random, 0)} => 1, \"a\" or \"bb\" => 2, _ when {Test(random, 1)} => 3, _ => 4 }});",
        4 => $"switch (s)\n{{\ncase \"ab\":\ncase var _ when {Test(random, 0)}:\n"
            + $"{Block(random, depth - 1)}\nbreak;\ncase \"b\": return 5;\n}}",
        5 => $"while ({Test(random, 1)})\n{{\n{Block(random, depth - 1)}\nbreak;\n}}",
        6 or 7 => $"if ({Test(random, 1)})\n{{\n{Block(random, depth - 1)}\n{Block(random, depth - 1)}\n}}",
        _ => $"if ({Test(random, 1)})\n    {Block(random, depth - 1)}\nelse {Block(random, depth - 1)}",
    };

    private static string Test(Random random, int depth) => random.Next(depth == 0 ? 3 : 6) switch
    {
        0 or 1 => $"({Tests[random.Next(Tests.Length)]})",
        2 => $"!({Tests[random.Next(Tests.Length)]})",
        3 => $"{Test(random, depth - 1)} || {Test(random, depth - 1)} && {Test(random, depth - 1)}",
        4 => $"{Test(random, depth - 1)} && {Test(random, depth - 1)}",
        _ => $"!({Test(random, depth - 1)} || {Test(random, depth - 1)})",
    };

    private static async Task<List<string>> RunAsync(Document document)
    {
        using var image = new MemoryStream();
        Assert.True((await document.Project.GetCompilationAsync()).Emit(image).Success);
        image.Position = 0;
        var type = new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(image).GetType("C");
        return
        [
            .. from index in Enumerable.Range(0, Methods)
               let method = type.GetMethod($"M{index}").CreateDelegate<Func<string, bool, List<int>, int>>()
               from input in Inputs
               from flag in new[] { false, true }
               select $"M{index}({input ?? "null"}, {flag}): {Outcome(log => method(input, flag, log))}",
        ];
    }

    private static string Outcome(Func<List<int>, int> run)
    {
        var log = new List<int>();
        var fault = Record.Exception(() => log.Add(run(log)));
        return $"{string.Join(' ', log)} {fault?.GetType().Name}";
    }
}
