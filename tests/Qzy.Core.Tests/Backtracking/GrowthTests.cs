using System.Text.Json;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;
using Qzy.Tests.Support;

namespace Qzy.Tests.Backtracking;

public class GrowthTests
{
    [Theory]
    [InlineData(@"^(\d+,?)+$")]
    [InlineData(@"^(x|xx)+$")]
    [InlineData(@"""(\\.|[^""])*""")]
    [InlineData(@"(.*)*a")]
    [InlineData(@"^(\w+\s*)+.$")]
    [InlineData(@"^(?=.*\d)(?=.*-)([\w-]+)*$")]
    [InlineData(@"(?<=key=)(\w+,?)+;")]
    [InlineData(@"(?<=<(\d+)+)px")]
    [InlineData(@"^(?!(\d+ ?)+x)")]
    [InlineData(@"^(?>(\d+ ?)+x)")]
    [InlineData(@"^(\w|\w\w){1,60}$")]
    [InlineData(@"^(\w+\s?){1,50}$")]
    [InlineData(@"^((\w|\w\w){1,7}){1,7}$")]
    [InlineData(@"^(['""])(\w+ ?)*\1$")]
    [InlineData(@"^((?<o>\()|(?<-o>\))|[^()]+)*(?(o)(?!))$")]
    [InlineData(@"^(\d+)+x{5000}")]
    [InlineData(@"^(a?){40}a{40}$")]
    public void An_exponential_pattern_comes_with_an_input_that_Regex_does_not_finish(string pattern)
    {
        var report = Solver.AnalyzeBacktracking(pattern);

        Assert.Equal((Growth.Exponential, 0), (report.Growth, report.Degree));
        var regex = new Regex(pattern, RegexOptions.None, TimeSpan.FromMilliseconds(20));
        Assert.Throws<RegexMatchTimeoutException>(() => regex.IsMatch(report.SlowInput(repeats: 60)));
    }

    [Theory]
    [InlineData(2, @"\[.*\]")]
    [InlineData(2, @"^\d*\.?\d+$")]
    [InlineData(2, @"^\s*(.*)$")]
    [InlineData(2, @"(?:a.*b|a)*")]
    [InlineData(2, @"^(?>a*b|a)*$")]
    [InlineData(2, @"^(?> *?[^a]*b)+$")]
    [InlineData(2, @"(?>.+? *)\z.")]
    [InlineData(2, @"(?<=<p>.*)x")]
    [InlineData(2, @"(?<=href=').*?'>")]
    [InlineData(2, @",(?=(?:[^']*'[^']*')*[^']*$)")]
    [InlineData(2, @"(\w+)=\d")]
    [InlineData(2, @"^(\w+) ?\1$")]
    [InlineData(3, @"^\s*(.*?)\s*;")]
    [InlineData(3, @"a.*b.*c")]
    [InlineData(3, @"a.{0,4000}b.{0,4000}c")]
    [InlineData(4, @"^(\d*)(\d*)(\d*)(\d*)x")]
    [InlineData(6, @"^(.*?,){6}P")]
    public void A_polynomial_has_its_degree(int degree, string pattern)
    {
        var report = Solver.AnalyzeBacktracking(pattern);

        Assert.Equal((Growth.Polynomial, degree), (report.Growth, report.Degree));
    }

    [Theory]
    [InlineData("")]
    [InlineData(@"^\d{4}-\d{2}$")]
    [InlineData(@"(\d+)+")]
    [InlineData(@"(\w+\s?)+")]
    [InlineData(@"^(\d+,)*\d+$")]
    [InlineData(@"\b\w+\b")]
    [InlineData(@"(?<=\b)\d+x")]
    [InlineData(@":.*:")]
    [InlineData(@"^\d{0,900}-\w{0,900}-.{0,900}x")]
    [InlineData(@"\w{1,64}@x")]
    [InlineData(@"^(?>\w+\s?)+$")]
    [InlineData(@"^'(?>[^'\\]+|\\\\|\\.)*'")]
    [InlineData(@"^(?:[0-9a-f]{2}:){15}$")]
    [InlineData(@"^(\d+(?!\d),?)+$")]
    public void A_pattern_that_only_looks_slow_is_linear(string pattern)
    {
        var report = Solver.AnalyzeBacktracking(pattern);

        Assert.Equal((Growth.Linear, 1, null), (report.Growth, report.Degree, report.SlowInput(repeats: 30)));
    }

    [Theory]
    [InlineData(@"^(?=.{1,40}$)\s*(.*?)\s*;")]
    [InlineData(@"^(?=.{1,200}$)\d*\.?\d+$")]
    [InlineData(@"^(\w{1,30}\.?){1,5}$")]
    [InlineData(@"^(?!\d*!)(?=\d*$)(\d+)+$")]
    public void A_candidate_that_no_input_confirms_is_unknown(string pattern)
    {
        var report = Solver.AnalyzeBacktracking(pattern, RegexOptions.Singleline);

        Assert.Equal((Growth.Unknown, null), (report.Growth, report.SlowInput(repeats: 30)));
        Assert.Contains("no slow input was found", report.Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(8, @"^(\w{1,100}\s?){1,8}$")]
    [InlineData(6, @"^([a-z0-9]{1,63}\.?){1,6}$")]
    [InlineData(5, @"^(.{1,255}),(.{1,255}),(.{1,255}),(.{1,255}),(.{1,255});$")]
    [InlineData(4, @"^.{0,500}a.{0,500}a.{0,500}a.{0,500}x")]
    public void Counted_loops_that_take_seconds_before_they_reach_their_bounds_are_polynomial(int degree, string pattern)
    {
        var blowup = Analysis.Of(pattern).Blowup;

        Assert.Equal(degree, blowup.Degree);
        var regex = new Regex(pattern, RegexOptions.None, TimeSpan.FromMilliseconds(20));
        Assert.Throws<RegexMatchTimeoutException>(() => regex.IsMatch(blowup.Input.Repeated(blowup.Repeats)));
    }

    [Theory]
    [InlineData(@"x(\d+)+", RegexOptions.None, "n^1")]
    [InlineData(@"x(\d+)+", RegexOptions.RightToLeft, "EXP")]
    [InlineData(@"(\d+)+x", RegexOptions.RightToLeft, "n^1")]
    [InlineData(@"^(\d+)+$", RegexOptions.ExplicitCapture, "n^1")]
    [InlineData(@"^(\d+)+$", RegexOptions.NonBacktracking, "n^1")]
    [InlineData(@"^(ab|Ab?b)+$", RegexOptions.None, "n^1")]
    [InlineData(@"^(ab|[A-C]b)+$", RegexOptions.IgnoreCase, "EXP")]
    [InlineData(@"^\s+x", RegexOptions.Multiline, "n^2")]
    public void The_options_count(string pattern, RegexOptions options, string growth) =>
        Assert.Equal(growth, Solver.AnalyzeBacktracking(pattern, options).InShort());

    [Theory]
    [InlineData(@"id\((-?\d+)*\)", @"(-?\d+)*: \d+")]
    [InlineData(@"^(x|xx)+$", "(x|xx)+: x xx")]
    [InlineData(@"^(.|\s)*x", @"(.|\s)*: . \s")]
    [InlineData(@"^([a-z]+\w+\.)+$", @"([a-z]+\w+\.)+: [a-z]+ \w+")]
    [InlineData(@"^(\s*([^,]+),)*$", @"(\s*([^,]+),)*: \s* ([^,]+)")]
    [InlineData(@"^x+,\s*(.*?)\s*;", @"\s* .*? \s*: ")]
    [InlineData(@"<b>.*</b>", ".*: , restarts")]
    public void The_cause_names_the_parts_at_fault(string pattern, string expected)
    {
        var (loops, rivals, restarts) = Analysis.Of(pattern).Blowup.Cause;

        Assert.Equal(expected, $"{Texts(loops)}: {Texts(rivals)}{(restarts ? ", restarts" : "")}");

        string Texts(IEnumerable<Node> parts) => string.Join(' ', parts.Select(part => pattern[part.Span.Start..part.Span.End]));
    }

    [Theory]
    [InlineData(@"id\((-?\d+)*\)", "id(000")]
    [InlineData(@"^(\d+,?)+$", "000!")]
    [InlineData(@"\[.*\]", "[[[")]
    [InlineData(@"^\s*(.*?)\s*;", "   ")]
    public void The_input_is_as_plain_as_it_can_be(string pattern, string input) =>
        Assert.Equal(input, Solver.AnalyzeBacktracking(pattern).SlowInput(repeats: 3));

    [Fact]
    public void More_than_64_classes_of_characters_are_told_apart()
    {
        var words = Enumerable.Range(0x4E00, 150).Select(code => $"{(char)code}-").ToList();

        Assert.Equal("n^1", Analysis.Of($"^({string.Join('|', words)})+$").InShort());
        Assert.Equal("EXP", Analysis.Of($"^({string.Join('|', words)}|[\u4E95-\u4E99]-)+$").InShort());
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Assert.Throws<ArgumentNullException>(() => Solver.AnalyzeBacktracking(null));
        Assert.ThrowsAny<ArgumentException>(() => Solver.AnalyzeBacktracking("(a"));
        Assert.Throws<ArgumentOutOfRangeException>(() => Solver.AnalyzeBacktracking("^(a+)+$").SlowInput(-1));
        Assert.Throws<OperationCanceledException>(() => Solver.AnalyzeBacktracking("a", cancellationToken: new CancellationToken(true)));
    }

    [Fact]
    public void A_spent_budget_is_unknown()
    {
        var report = Solver.AnalyzeBacktracking("^(a+)+$", options: new SolverOptions { Budget = 300 });

        Assert.Equal((Growth.Unknown, "the budget of 300 steps is used up"), (report.Growth, report.Reason));
    }

    [Theory]
    [InlineData("(", "a+", ")+", 10_000)]
    [InlineData("(", "a+", ")+", 200)]
    [InlineData("(?<=a*", "b", ")", 200)]
    [InlineData("(?:a?|b?)", "c*", "(|)", 3_000)]
    [InlineData(@"\s*,?", "x", "", 2_000)]
    [InlineData("(", "a|aa", "){200}", 5)]
    [InlineData("(", "a*", "){2000000000}", 3)]
    public void A_hostile_pattern_ends_within_its_budget_on_a_small_stack(string before, string middle, string after, int times)
    {
        var pattern = $"^{string.Concat(Enumerable.Repeat(before, times))}{middle}{string.Concat(Enumerable.Repeat(after, times))}$";
        BacktrackingReport report = null;
        var thread = new Thread(() => report = Solver.AnalyzeBacktracking(pattern, options: new() { Budget = 5_000_000 }), 256 * 1024);
        thread.Start();
        thread.Join();

        Assert.NotEqual(Growth.Linear, report.Growth);
    }

    [DataFact]
    public void The_growth_is_what_was_measured_on_each_runtime()
    {
        foreach (var row in Rows("optimizer.jsonl"))
        {
            var pattern = row.GetProperty("pattern").GetString();
            foreach (var (runtime, column) in Enum.GetValues<RegexRuntime>().Zip(["interpreted", "compiled", "mono"]))
            {
                var (measured, found) = (row.GetProperty(column).GetString(), Analysis.Of(pattern, runtime: runtime).InShort());
                Assert.True(found == measured || (found, measured) is ("unknown", "n^1"), $"{pattern} on {runtime}: {found}");
            }
        }
    }

    [DataFact]
    public void Nearly_all_real_patterns_that_are_known_to_be_slow_are_found_and_none_is_called_linear()
    {
        var patterns = RealPatterns.All().ToList();
        var (known, found) = (0, 0);
        foreach (var row in Rows("slow-patterns.jsonl").Where(row => row.GetProperty("growth").GetString() != "linear"))
        {
            var tree = patterns[row.GetProperty("line").GetInt32() - 1];
            var report = Analysis.Of(tree.Text, tree.Options);
            var degree = row.TryGetProperty("degree", out var measured) ? Math.Min(3, measured.GetInt32()) : int.MaxValue;
            Assert.True(report.Growth != Growth.Linear && (degree != int.MaxValue || report.Growth == Growth.Exponential), tree.Text);
            known++;
            found += report.Growth == Growth.Exponential || report.Degree >= degree ? 1 : 0;
        }
        Assert.InRange(found, 0.99 * known, known);
    }

    private static IEnumerable<JsonElement> Rows(string file) =>
        File.ReadLines(Path.Combine(DataFactAttribute.Folder, file)).Select(line => JsonSerializer.Deserialize<JsonElement>(line));
}
