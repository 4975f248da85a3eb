using Qzy.Benchmarks.Peers;

namespace Qzy.Benchmarks.Rows;

/// <summary>Problems that grow with a parameter: the paper's four, and some on which explicit search blows up in both directions.</summary>
internal static class FamilyRows
{
    public const string Auto = "Qzy", Ic3 = "IC3 alone";

    private const int HardSize = 20;

    private static readonly int[] Sizes = [5, 10, 15, 25, 50, 100, 200, 400, 1000];
    private static readonly SolverOptions Ic3Alone = new() { Engine = Engine.Ic3, Budget = long.MaxValue >> 8 };
    private static readonly TimeSpan Ic3Limit = TimeSpan.FromSeconds(20);

    private static readonly (string Name, Func<int, Test[]> Tests, Status Expected)[] Families =
    [
        ("satisfiable difference", n => [Tail("1", n), !Tail("0", n - 1)], Status.Satisfiable),
        ("unsatisfiable difference", n => [Tail("11", n), !Tail("1", n + 1)], Status.Unsatisfiable),
        ("satisfiable intersection", n => [Tail("1", n), Tail("0", n - 1)], Status.Satisfiable),
        ("unsatisfiable intersection", n => [Tail("1", n), Tail("0", n)], Status.Unsatisfiable),
    ];

    public static Row OnAuto(Bench bench)
    {
        var curves = Measure(bench, Auto, Sizes, null, null);
        var largest = curves.ConvertAll(curve => curve[Sizes[^1]]);
        var exponents = curves.ConvertAll(curve => Exponent(curve, 100, Sizes[^1]));
        var times = List(largest.Select(timing => timing.Milliseconds));
        var caveat = largest.TrueForAll(timing => timing.IsDecided) ? "" : ", not all decided";
        var row = new Row(
            "The paper's four families, n = 1000",
            $"{times} ms{caveat}; from n = 100, growth as n to the {List(exponents)}");
        if (bench is not { Z3: { } z3, Brics: { } brics })
            return row;

        var small = Families.Index().Select(family => brics.Encode(QuestionOf(family.Index, Sizes[0]).ForPeers())).ToList();
        Timing.WarmUp(small, problem => brics.Run(problem, Timing.Limit));
        MeasurePeer(bench, brics, curves);
        var theirs = MeasurePeer(bench, z3, curves).ConvertAll(curve => curve[Sizes[^1]]);
        var ratios = theirs.Zip(largest, (peer, ours) => peer.Milliseconds / ours.Milliseconds).ToList();
        var stated = theirs.Zip(ratios, (peer, ratio) => $"{(peer.IsDecided ? "" : "over ")}{ratio:0}");
        return row with { Measured = $"{row.Measured}; Z3 takes {string.Join(", ", stated)} times as long" };
    }

    public static Row OnIc3(Bench bench)
    {
        const int From = 25, To = 400;
        var work = $"The same on IC3 alone, n = {From} to {To}";
        var curves = Measure(bench, Ic3, [.. Sizes.Where(n => n <= To)], Ic3Alone, Ic3Limit);
        if (curves.SelectMany(curve => curve.Values).Any(timing => !timing.IsDecided))
            return new Row(work, $"not all solved within {Ic3Limit.TotalSeconds} s");

        var exponents = curves.ConvertAll(curve => Exponent(curve, From, To));
        var times = List(curves.Select(curve => curve[To].Milliseconds));
        return new Row(work, $"at n = {To}: {times} ms; growth as n to the {List(exponents)}");
    }

    public static Row BeyondSearch(Bench bench)
    {
        var letters = Enumerable.Range('a', HardSize).Select(letter => new Test($"{(char)letter}"));
        return AgainstIc3(
            bench, Mirror("Mirror", "[01]"), new("Many atoms", [.. letters, new("[0-9]{3}"), !new Test("[0-9]{2}")], Status.Unsatisfiable));
    }

    /// <summary>Mirror's alternatives have equal states, and search settles it once they are merged. These have none.</summary>
    public static Row BeyondMerging(Bench bench) => AgainstIc3(bench, Mirror("Uneven mirror", "[01a]"));

    private static Row AgainstIc3(Bench bench, params Question[] questions)
    {
        Timing.WarmUp(questions, question => question.Run(null, out _));
        var parts = new List<string>();
        foreach (var question in questions)
        {
            var (auto, ic3) = (bench.Ours(question), bench.Ours(question, Ic3Alone));
            var search = bench.Ours(question, new SolverOptions { Engine = Engine.Search });
            var peers = new Peer?[] { bench.Z3, bench.Brics }.OfType<Peer>()
                .Select(peer => $", {peer.Name} {bench.Theirs(question.Name, peer, question.ForPeers(), auto)}");
            parts.Add($"*{question.Name}*: {auto}, IC3 alone {ic3}, search alone {search}{string.Concat(peers)}");
        }
        return new Row(
            $"{string.Join(" and ", questions.Select(question => $"*{question.Name}*"))}, n = {HardSize}",
            string.Join("; ", parts));
    }

    private static Question Mirror(string name, string besideZero)
    {
        var (one, zero) = ($"[01]{{{HardSize}}}", $"{besideZero}{{{HardSize}}}");
        var halves = new Test($@"\A[01]{{{HardSize + 1},}}2[01]{{{HardSize + 1},}}\z");
        return new(name, [halves, !new Test($@"\A([01]*1{one}|[01]*0{zero})2({one}1[01]*|{zero}0[01]*)\z")], Status.Unsatisfiable);
    }

    private static Test Tail(string mark, int length) => new($"^[01]*{mark}[01]{{{length}}}$");

    private static Question QuestionOf(int family, int n) =>
        new($"{Families[family].Name}, n = {n}", Families[family].Tests(n), Families[family].Expected);

    private static string List(IEnumerable<double> values) => string.Join(", ", values.Select(Timing.Figure));

    private static double Exponent(SortedList<int, Timing> curve, int from, int to) =>
        Math.Log(curve[to].Milliseconds / curve[from].Milliseconds) / Math.Log((double)to / from);

    private static List<SortedList<int, Timing>> Measure(Bench bench, string solver, int[] sizes, SolverOptions? options, TimeSpan? limit)
    {
        Timing.WarmUp([.. Enumerable.Range(0, Families.Length)], family => QuestionOf(family, 25).Run(options, out _));
        return Trace(bench, solver, sizes, (family, n) => bench.Ours(QuestionOf(family, n), options, limit));
    }

    private static List<SortedList<int, Timing>> MeasurePeer(Bench bench, Peer peer, List<SortedList<int, Timing>> ours) =>
        Trace(bench, peer.Name, Sizes, (family, n) =>
            bench.Theirs(QuestionOf(family, n).Name, peer, QuestionOf(family, n).ForPeers(), ours[family][n]));

    /// <summary>A curve for each family. After a time-out only the largest size is still tried.</summary>
    private static List<SortedList<int, Timing>> Trace(Bench bench, string solver, int[] sizes, Func<int, int, Timing> measure) =>
    [
        .. Families.Select((family, index) =>
        {
            var curve = bench.Curves[(family.Name, solver)] = [];
            foreach (var n in sizes.Where(n => solver == Auto || n == sizes[^1] || curve.Values.All(timing => timing.IsDecided)))
                curve[n] = measure(index, n);
            Bench.Log($"  {solver}, {family.Name}: {string.Join("; ", curve.Select(point => $"{point.Key}: {point.Value}"))}");
            return curve;
        }),
    ];
}
