using System.Diagnostics;

namespace Qzy.Cli;

/// <summary>Where standard output goes.</summary>
internal enum Display
{
    /// <summary>To a program or a file.</summary>
    Pipe,

    /// <summary>To a person who wants no colors.</summary>
    Monochrome,

    Color,
}

/// <summary>The standard streams, and a line of progress that stays below all output while a long run lasts.</summary>
/// <param name="input">Standard input, or null if it is a keyboard.</param>
/// <param name="output">For answers.</param>
/// <param name="error">For everything else.</param>
/// <param name="showsProgress">Whether a person is watching <paramref name="error"/>.</param>
internal sealed class Terminal(Stream? input, TextWriter output, TextWriter error, bool showsProgress)
{
    /// <summary>Fits the narrowest usual terminal: a line that wraps cannot be overwritten.</summary>
    private const int ProgressWidth = 79;

    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(250);

    private readonly Lock gate = new();
    private Func<string>? describe;
    private bool isProgressShown;

    public Stream? Input => input;

    public TextWriter Output => output;

    public Display Display { get; init; }

    /// <summary>Gives the number of columns. Asking the real terminal takes time, which most commands can save.</summary>
    public Func<int> MeasureWidth { get; init; } = () => ProgressWidth;

    /// <summary>A run that ends sooner shows no progress.</summary>
    public TimeSpan ProgressDelay { get; init; } = TimeSpan.FromSeconds(1);

    public void Print(string line) => Write(output, line);

    public void Note(string line) => Write(error, Quoting.Printable(line));

    /// <summary>Runs the work, and shows its description from time to time.</summary>
    public T WithProgress<T>(Func<string> description, Func<T> work)
    {
        if (!showsProgress)
            return work();

        var started = Stopwatch.GetTimestamp();
        describe = () => $"{Stopwatch.GetElapsedTime(started).TotalSeconds:0} s, {description()}";
        using var timer = new Timer(_ => ShowProgress(), null, ProgressDelay, ProgressInterval);
        try
        {
            return work();
        }
        finally
        {
            lock (gate)
            {
                describe = null;
                EraseProgress();
            }
        }
    }

    private void Write(TextWriter writer, string line)
    {
        lock (gate)
        {
            EraseProgress();
            writer.WriteLine(line);
        }
    }

    private void ShowProgress()
    {
        lock (gate)
        {
            if (describe is null)
                return;
            error.Write($"\r{Quoting.Printable(describe()).PadRight(ProgressWidth)[..ProgressWidth]}");
            isProgressShown = true;
        }
    }

    private void EraseProgress()
    {
        if (isProgressShown)
            error.Write($"\r{"",ProgressWidth}\r");
        isProgressShown = false;
    }
}
