using System.Text.Json;
using Qzy.Tests.Support;
using Xunit.Abstractions;

namespace Qzy.Tests;

/// <summary>The solver against <see cref="Regex"/> on patterns from packages on NuGet.</summary>
public class RealPatternTests(ITestOutputHelper output)
{
    private const string EditCharacters = "aZ09 _-./\n\u0130\u0660";

    private readonly StringVariable x = new("x");

    [DataFact]
    public void Each_pattern_and_its_negation_is_decided_rightly_and_edited_examples_get_the_real_verdict()
    {
        var random = new Random(1);
        var (queries, unknown, verdicts, open) = (0, 0, 0, 0);
        foreach (var line in File.ReadLines(Path.Combine(DataFactAttribute.Folder, "nuget-patterns.jsonl")))
        {
            var (text, options) = JsonSerializer.Deserialize<Entry>(line, JsonSerializerOptions.Web);

            // Compiling thousands of patterns takes longer than all the rest, so only a long run does it for the exact ones.
            var compiles = Fuzz.Scale > 1 || !Pattern.Parse(text, options).Search.Under(Replay.CurrentCasing).IsExact;
            var regex = new Regex(text, compiles ? options : options & ~RegexOptions.Compiled, TimeSpan.FromSeconds(1));
            var matches = x.Matches(text, options);
            var solutions = new[] { Solver.Solve(matches), Solver.Solve(!matches) };
            queries += solutions.Length;
            unknown += solutions.Count(solution => solution.Status == Status.Unknown);

            foreach (var (solution, mustMatch) in solutions.Zip([true, false]).Where(pair => pair.First.Status == Status.Satisfiable))
            {
                Assert.True(RealVerdict(regex, solution[x]) != !mustMatch, $"{line}: '{solution[x]}'");
                foreach (var sample in Enumerable.Range(0, 2 * Fuzz.Scale).Select(_ => Edit(solution[x], random))
                    .Concat([solution[x], solution[x] + "\n"]))
                {
                    if (RealVerdict(regex, sample) is not { } real)
                        continue;
                    var ours = Solver.Solve(matches & x.IsEqualTo(sample), new SolverOptions { Replays = false }).Status;
                    var isRight = ours != (real ? Status.Unsatisfiable : Status.Satisfiable)
                        && solutions[real ? 0 : 1].Status != Status.Unsatisfiable;
                    Assert.True(isRight, $"{line}: '{sample}'");
                    verdicts++;
                    open += ours == Status.Unknown ? 1 : 0;
                }
            }
        }

        output.WriteLine($"{unknown} of {queries} queries unknown; {open} of {verdicts} verdicts left open by bounds or the culture");
        Assert.InRange(unknown, 0, queries / 200);
        Assert.InRange(open, 0, verdicts / 50);
    }

    private static bool? RealVerdict(Regex regex, string text)
    {
        try
        {
            return regex.IsMatch(text);
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }
    }

    private static string Edit(string text, Random random)
    {
        var at = random.Next(text.Length + 1);
        var inserted = random.Next(3) == 0 ? "" : $"{(EditCharacters + text)[random.Next(EditCharacters.Length + text.Length)]}";
        return text[..at] + inserted + text[Math.Min(text.Length, at + random.Next(2))..];
    }

    private sealed record Entry(string Pattern, RegexOptions Options);
}
