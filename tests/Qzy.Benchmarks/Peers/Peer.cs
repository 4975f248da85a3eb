using System.ComponentModel;
using System.Diagnostics;
using Qzy.Automata;

namespace Qzy.Benchmarks.Peers;

/// <summary>Another solver, in a process that lives from case to case, and is ended and started anew after a time-out.</summary>
internal abstract class Peer(string name) : IDisposable
{
    /// <summary>For what is not timed, such as starting up.</summary>
    protected static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private Process? process;

    public string Name => name;

    protected abstract ProcessStartInfo Command { get; }

    /// <summary>Whether the term matches any string, in the peer's input language.</summary>
    public abstract string Encode(Term term);

    public abstract Timing Run(string problem, TimeSpan limit);

    public virtual void Dispose() => Stop();

    protected static Status StatusOf(string? answer) => answer switch
    {
        "sat" => Status.Satisfiable,
        "unsat" => Status.Unsatisfiable,
        "unknown" or null => Status.Unknown,
        _ => throw new InvalidDataException($"A peer answered: {answer}"),
    };

    protected static Process Start(ProcessStartInfo command)
    {
        try
        {
            return Process.Start(command)!;
        }
        catch (Win32Exception)
        {
            throw new FileNotFoundException($"Cannot start {command.FileName}. See docs/performance.md for the peers, or pass --no-peers.");
        }
    }

    /// <summary>Sends the text, and reads one line. Null if there is none within the limit.</summary>
    protected string? Ask(string text, TimeSpan limit, out double milliseconds)
    {
        if (process is null)
        {
            var command = Command;
            command.RedirectStandardInput = command.RedirectStandardOutput = true;
            process = Start(command);
        }

        using var deadline = new CancellationTokenSource(limit);
        string? line;
        using (deadline.Token.Register(process.Kill))
        {
            var started = Stopwatch.GetTimestamp();
            try
            {
                process.StandardInput.WriteLine(text);
                line = process.StandardOutput.ReadLine();
            }
            catch (IOException) when (deadline.IsCancellationRequested)
            {
                line = null;
            }
            milliseconds = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
        }
        if (line is null || deadline.IsCancellationRequested)
            Stop();
        return line;
    }

    protected void Stop()
    {
        process?.Kill();
        process?.Dispose();
        process = null;
    }
}
