using System.Diagnostics;
using System.Globalization;
using Qzy.Automata;
using Qzy.Syntax;
using Qzy.Z3;

namespace Qzy.Benchmarks.Peers;

/// <summary>The BRICS automaton library, driven by Brics.java, which times each case inside the JVM.</summary>
internal sealed class BricsProcess : Peer
{
    private static readonly string Jar = Environment.GetEnvironmentVariable("QZY_BRICS_JAR") ?? "/usr/share/java/automaton.jar";

    private readonly DirectoryInfo classes = Directory.CreateTempSubdirectory("qzy-brics");

    public BricsProcess()
        : base("BRICS")
    {
        using var javac =
            Start(new("javac", ["-cp", Jar, "-d", classes.FullName, Path.Combine(AppContext.BaseDirectory, "Peers", "Brics.java")]));
        javac.WaitForExit();
        if (javac.ExitCode != 0)
            throw new FileNotFoundException($"Cannot compile against {Jar}. Install libautomaton-java, or set QZY_BRICS_JAR.");
    }

    protected override ProcessStartInfo Command => new("java", ["-Xmx4g", "-cp", $"{Jar}{Path.PathSeparator}{classes.FullName}", "Brics"]);

    public static string Determinize(Term term) => $"determinize;{Write(term)}";

    public override string Encode(Term term) => $"example;{Write(term)}";

    public override Timing Run(string problem, TimeSpan limit)
    {
        var words = Ask($"{(int)limit.TotalMilliseconds};{problem}", limit + Patience, out _)?.Split(' ')
            ?? throw new InvalidDataException("The JVM gave no answer.");
        if (words is [_, _, "stuck"])
            Stop();
        return new Timing(StatusOf(words[0]), long.Parse(words[1], CultureInfo.InvariantCulture) / 1e6);
    }

    public override void Dispose()
    {
        base.Dispose();
        classes.Delete(recursive: true);
    }

    private static string Write(Term root)
    {
        var terms = Subterms.BottomUp(root);
        var numbers = terms.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        return string.Join(';', terms.Select(term => (term switch
        {
            CharacterTerm single => $"set {string.Join(' ', (single.Set & CharSet.CodeUnits).Edges)}",
            RepeatTerm repeat => $"repeat {numbers[repeat.Body]} {repeat.Min} {repeat.Max}",
            SequenceTerm => $"sequence {Parts(term)}",
            UnionTerm => $"union {Parts(term)}",
            IntersectionTerm => $"intersection {Parts(term)}",
            _ => $"complement {Parts(term)}",
        }).TrimEnd()));

        string Parts(Term term) => string.Join(' ', term.Parts().Select(part => numbers[part]));
    }
}
