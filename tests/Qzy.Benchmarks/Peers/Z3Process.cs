using System.Diagnostics;
using System.Text.RegularExpressions;
using Qzy.Automata;
using Qzy.Cli.Smt;
using Qzy.Z3;

namespace Qzy.Benchmarks.Peers;

/// <summary>The z3 program, timed from the first byte of a script to the answer. Starting it and resetting it are not timed.</summary>
internal sealed partial class Z3Process : Peer
{
    /// <summary>Z3 sets itself up at the first declaration after a reset.</summary>
    private const string Reset = """(reset)(set-logic QF_S)(declare-const |set up| Bool)(echo "ready")""";

    public Z3Process()
        : base("Z3") => Version = Ask("(get-info :version)", Patience, out _)!.Split('"')[1];

    public string Version { get; }

    protected override ProcessStartInfo Command =>
        new(Z3Library.Folder is { } folder && $"{folder}/../bin/z3" is var beside && File.Exists(beside) ? beside : "z3", "-in");

    /// <summary>A script up to its <c>check-sat</c>, less the logic, which is already set.</summary>
    public static string Prepare(string script) => NotForZ3().Replace(script, "");

    public override string Encode(Term term) => $"(declare-const x String)(assert {Membership(term)})(check-sat)";

    public override Timing Run(string problem, TimeSpan limit)
    {
        Ask(Reset, Patience, out _);
        return new Timing(StatusOf(Ask(problem, limit, out var milliseconds)), milliseconds);
    }

    /// <summary>Z3 is far quicker on a formula of memberships than on one membership of an intersection.</summary>
    private static string Membership(Term term) => term switch
    {
        IntersectionTerm all => Apply("and", Array.ConvertAll(all.Operands, Membership)),
        ComplementTerm complement => $"(not {Membership(complement.Body)})",
        _ => $"(str.in_re x {Write(term)})",
    };

    private static string Write(Term term) => term switch
    {
        _ when term == Term.Anything => "re.all",
        _ when term == Term.Nothing => "re.none",
        _ when term == Term.Empty => "(str.to_re \"\")",
        CharacterTerm single => Apply("re.union", [.. single.Set.Edges.Chunk(2).Select(Range)]),
        RepeatTerm { Min: 0, Max: Term.Unbounded } repeat => $"(re.* {Write(repeat.Body)})",
        RepeatTerm { Max: Term.Unbounded } repeat => $"(re.++ ((_ re.^ {repeat.Min}) {Write(repeat.Body)}) (re.* {Write(repeat.Body)}))",
        RepeatTerm repeat => $"((_ re.loop {repeat.Min} {repeat.Max}) {Write(repeat.Body)})",
        ComplementTerm complement => $"(re.comp {Write(complement.Body)})",
        SequenceTerm sequence => Apply("re.++", Array.ConvertAll(sequence.Items, Write)),
        UnionTerm union => Apply("re.union", Array.ConvertAll(union.Items, Write)),
        _ => Apply("re.inter", Array.ConvertAll(term.Parts(), Write)),
    };

    private static string Range(int[] edges) => $"(re.range {Literals.Write([edges[0]])} {Literals.Write([edges[1] - 1])})";

    private static string Apply(string function, string[] operands) =>
        operands is [var only] ? only : $"({function} {string.Join(' ', operands)})";

    [GeneratedRegex(@"\A\uFEFF|(?m:^)\(set-logic \w+\)|(?<=(?m:^)\(check-sat\))(?s:.*)")]
    private static partial Regex NotForZ3();
}
