namespace Qzy.Analyzers.Benchmarks;

/// <summary>Code that is hard on a flow analysis. Each piece ends in one faulty test, which shows that it was read to its end.</summary>
internal static class Workloads
{
    public static string ElseIfChain(int length) => Class($$"""
        int M(string s)
        {
            {{Repeat(length, i => $"""if (Regex.IsMatch(s, @"^key{i}=[a-z]+\d*$")) return {i}; else""")}}
            if (s == "key1=a") return -1;
            return 0;
        }
        """);

    public static string IfsInARow(int length) => Class($$"""
        int M(string s)
        {
            var score = 0;
            {{Repeat(length, i => $$"""if (Regex.IsMatch(s, @"\btag{{i}}\b")) score += {{i}};""")}}
            if (s.StartsWith("ab") && s.StartsWith("b")) score = 0;
            return score;
        }
        """);

    /// <param name="count">How many methods, each with patterns of its own and one finding.</param>
    /// <param name="edit">Goes into the first pattern, as typing would.</param>
    public static string Methods(int count, int edit = 0) => Class(Repeat(count, i => $$"""
        int M{{i}}(string line, bool strict)
        {
            var text = line.Trim();
            if (text.Length == 0 || text.StartsWith('#')) return 0;
            if (strict && !Regex.IsMatch(text, @"\A[a-z]+{{i}}{{(i == 0 ? edit : "")}}=\S+\z")) return 1;
            foreach (var part in text.Split('=')) { if (part.EndsWith("{{i}}")) return 2; }
            return text.StartsWith("#!", System.StringComparison.Ordinal) ? 3 : 4;
        }
        """));

    private static string Repeat(int count, Func<int, string> piece) => string.Join('\n', Enumerable.Range(0, count).Select(piece));

    private static string Class(string members) => $"using System.Text.RegularExpressions;\nclass C\n{{\n{members}\n}}";
}
