using System.ComponentModel;
using System.Diagnostics;

namespace Qzy.Benchmarks.Peers;

/// <summary>Another tool, in a process that lives from case to case, and is ended and started anew after a time-out.</summary>
internal abstract class PeerProcess : IDisposable
{
    /// <summary>For what is not timed, such as starting up.</summary>
    protected static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private Process? process;

    protected abstract ProcessStartInfo Command { get; }

    public virtual void Dispose() => Stop();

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
