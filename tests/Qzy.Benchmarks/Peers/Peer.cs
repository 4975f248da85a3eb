using Qzy.Automata;

namespace Qzy.Benchmarks.Peers;

/// <summary>Another solver.</summary>
internal abstract class Peer(string name) : PeerProcess
{
    public string Name => name;

    /// <summary>Whether the term matches any string, in the peer's input language.</summary>
    public abstract string Encode(Term term);

    public abstract Timing Run(string problem, TimeSpan limit);

    protected static Status StatusOf(string? answer) => answer switch
    {
        "sat" => Status.Satisfiable,
        "unsat" => Status.Unsatisfiable,
        "unknown" or null => Status.Unknown,
        _ => throw new InvalidDataException($"A peer answered: {answer}"),
    };
}
