using Microsoft.CodeAnalysis.CSharp;

namespace Qzy.Analyzers.Tests.Tables;

/// <summary>Long random tables, against the plain way: one question for each row, with all the rows before it.</summary>
public class LongTableTests
{
    private const int Rows = 80;

    private static readonly string[] Starts = ["^", "^", "^", @"\b", "", "^(?!ab)", "^(?=.*ca)", "^(?:ab)?"];
    private static readonly string[] Parts = ["a", "b", "c", "a", "b", "c", "[ab]", "-", @"\w", "c+", "(?:bc)+", "a{2,3}"];
    private static readonly string[] Ends = ["$", @"\z", @"\b", ""];

    public static TheoryData<int> Seeds => Fuzz.Seeds(4);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Just_the_rows_are_reported_that_the_rows_before_them_cover(int seed)
    {
        var random = new Random(seed);
        var patterns = Enumerable.Range(0, Rows).Select(_ => RandomPattern(random)).ToArray();
        var isBackwards = seed % 2 == 0;
        var header = isBackwards ? "for (var i = Rows.Length - 1; i >= 0; i--)" : "for (var i = 0; i < Rows.Length; i++)";

        var findings = TestCompilation.Of($$"""
            class C { static readonly Regex[] Rows = [
            {{string.Join(",\n", patterns.Select(pattern => $"new({SyntaxFactory.Literal(pattern)})"))}}];
            static int M(string s) { {{header}} { if (Rows[i].IsMatch(s)) return i; } return -1; } }
            """).Analyze();

        var expected = Enumerable.Range(0, Rows)
            .Where(row => IsCovered(patterns[row], isBackwards ? patterns[(row + 1)..] : patterns[..row]))
            .ToList();
        var shadowed = findings.Where(finding => finding.Id == "QZY0003").ToList();
        Assert.Equal(expected, shadowed.Select(finding => RowOf(finding.Location)));
        Assert.InRange(expected.Count, Rows / 20, Rows - (Rows / 10));
        Assert.All(shadowed, finding => Assert.True(
            IsCovered(patterns[RowOf(finding.Location)], [.. finding.AdditionalLocations.Select(cover => patterns[RowOf(cover)])])));
    }

    private static int RowOf(Location location) => location.GetLineSpan().StartLinePosition.Line - 1;

    private static string RandomPattern(Random random) =>
        string.Concat([.. random.GetItems(Starts, 1), .. random.GetItems(Parts, random.Next(2, 5)), .. random.GetItems(Ends, 1)]);

    private static bool IsCovered(string pattern, string[] others)
    {
        var input = new StringVariable("input");
        var escapes = Solver.Solve(input.Matches(pattern) & !Constraint.Any(others.Select(other => input.Matches(other))));
        Assert.NotEqual(Status.Unknown, escapes.Status);
        return escapes.Status == Status.Unsatisfiable && Solver.Solve(input.Matches(pattern)).Status == Status.Satisfiable;
    }
}
