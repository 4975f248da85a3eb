using Qzy.Automata;
using Qzy.Benchmarks.Peers;
using Qzy.Cli.Smt;

namespace Qzy.Benchmarks.Rows;

/// <summary>The public SMT-LIB problems. Our time runs from the text of a script to its answer.</summary>
internal static class SmtRows
{
    public static Row All(Bench bench)
    {
        var cases = Measure(bench, "");
        var (slowest, undecided) = (cases.MaxBy(one => one.Ours.Milliseconds)!, cases.Count(one => !one.Ours.IsDecided));
        var measured = $"{cases.Count - undecided} decided; slowest {slowest.Ours} (`{Path.GetFileName(slowest.Name)}`)";
        if (bench.Z3 is { } z3)
        {
            var unsolved = cases.Count(one => !bench.Theirs(one.Name, z3, Z3Process.Prepare(one.Text), one.Ours).IsDecided);
            measured += $"; Z3 leaves {unsolved} at {Timing.Limit.TotalSeconds} s";
        }
        return new Row($"{cases.Count} SMT-LIB problems", measured);
    }

    public static Row RegExLib(Bench bench)
    {
        var cases = Measure(bench, "regexlib");
        var ours = Timing.Median(cases.Select(one => one.Ours));
        var reading = Timing.Median(cases.Select(one => Timing.Repeat(() => Timing.OfOurs(_ => ReadOnly(one.Text)))));
        var row = new Row(
            $"Its {cases.Count} RegExLib pairs, median",
            $"{Timing.Figure(ours)} ms, of which {Timing.Figure(reading)} ms is reading");
        if (bench is not { Z3: { } z3, Brics: { } brics })
            return row;

        var forBrics = cases.ConvertAll(one => brics.Encode(PairOf(one.Text)));
        Timing.WarmUp(forBrics, problem => brics.Run(problem, Timing.Limit));
        var bricsMedian = Timing.Median(cases.Zip(forBrics, (one, problem) => bench.Theirs(one.Name, brics, problem, one.Ours)));
        var z3Median = Timing.Median(cases.Select(one => bench.Theirs(one.Name, z3, Z3Process.Prepare(one.Text), one.Ours)));
        return row with
        {
            Measured = $"{row.Measured}; Z3 {Timing.Figure(z3Median)} ms ({z3Median / ours:0} times); "
                + $"BRICS {Timing.Figure(bricsMedian)} ms ({bricsMedian / ours:0.0} times)",
        };
    }

    private static List<Case> Measure(Bench bench, string prefix)
    {
        var root = Path.Combine(Bench.Data!, "smt");
        var files = Directory.GetFiles(root, "*.smt2", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(path => (Name: Path.GetRelativePath(root, path).Replace('\\', '/'), Text: File.ReadAllText(path)))
            .Where(file => file.Name.StartsWith(prefix, StringComparison.Ordinal)).ToList();
        Timing.WarmUp(files, file => Run(file.Text));
        var cases = files.ConvertAll(file => new Case(file.Name, file.Text, Timing.Repeat(() => Run(file.Text))));
        foreach (var (name, _, ours) in cases)
            bench.Check(
                name, "Qzy", ours.Status, name.Contains("/sat/", StringComparison.Ordinal) ? Status.Satisfiable : Status.Unsatisfiable);
        Bench.LogSlowest(cases.Select(one => (one.Name, one.Ours)));
        return cases;
    }

    private static Timing Run(string text) =>
        Timing.OfOurs(token => Read(text).Check(constraint => Solver.Solve(constraint, null, token)).Status);

    private static Status ReadOnly(string text)
    {
        Read(text);
        return Status.Satisfiable;
    }

    private static Script Read(string text)
    {
        var script = new Script(text);
        script.Next();
        return script;
    }

    /// <summary>What the script asserts of x. BRICS is spared the reading, and the memberships of a known witness.</summary>
    private static Term PairOf(string text)
    {
        var terms = new List<Term>();
        Read(text).Check(constraint => Solver.Solve(constraint), Collect);
        return Term.Intersection([.. terms]);

        void Collect(Constraint constraint)
        {
            if (constraint is Constraint.Conjunction both)
            {
                Collect(both.Left);
                Collect(both.Right);
            }
            else if (((constraint as Constraint.Negation)?.Operand ?? constraint) is Constraint.Membership { Variable.Name: "x" } atom)
            {
                var term = atom.Language.Under(default).Upper;
                terms.Add(atom == constraint ? term : Term.Complement(term));
            }
        }
    }

    private sealed record Case(string Name, string Text, Timing Ours);
}
