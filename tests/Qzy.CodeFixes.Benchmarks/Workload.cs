namespace Qzy.CodeFixes.Benchmarks;

/// <summary>Code with many findings of one rule, all of which Fix All mends.</summary>
internal sealed record Workload(string Name, string Rule, int Findings, string Members)
{
    private const int Sound = 500, Faulty = 50;

    /// <summary>The faulty rows and branches stand last, and what covers them is spread over all the others.</summary>
    public static Workload[] All =>
    [
        new("Move 50 of 550 rows", "QZY0003", Faulty, Table("int Route(string s) => Rows.First(row => row.Pattern.IsMatch(s)).Id;")),
        new("Remove 50 of 550 rows", "QZY0002", Faulty, Table("bool IsKnown(string s) => Rows.Any(row => row.Pattern.IsMatch(s));")),
        new("Move 20 of 220 branches", "QZY0003", 20, $$"""
            int Route(string s)
            {
                {{Lines(200, i => $"""if (Regex.IsMatch(s, @"^/page{i}/")) return {i};""")}}
                {{Lines(20, i => $"""if (Regex.IsMatch(s, @"^/page{i * 10}/edit")) return {1000 + i};""")}}
                return 0;
            }
            """),
        new("Remove a dead branch in each of 200 methods", "QZY0001", 200, Lines(200, i => $$"""
            int Kind{{i}}(string s)
            {
                if (!Regex.IsMatch(s, @"\A[a-z]+{{i}}\z")) return 0;
                if (s.Contains('-')) return 1;
                return 2;
            }
            """)),
    ];

    public string Code => $"using System.Linq;\nusing System.Text.RegularExpressions;\nclass C\n{{\n{Members}\n}}";

    private static string Table(string search) => $"""
        static readonly (Regex Pattern, int Id)[] Rows =
        [
            {Lines(Sound, i => $"""(new Regex(@"^/page{i}/", RegexOptions.Singleline), Id: {i}),""")}
            {Lines(Faulty, i => $"""(new Regex(@"^/page{i * (Sound / Faulty)}/edit"), {Sound + i}),""")}
        ];
        {search}
        """;

    private static string Lines(int count, Func<int, string> line) => string.Join("\n    ", Enumerable.Range(0, count).Select(line));
}
