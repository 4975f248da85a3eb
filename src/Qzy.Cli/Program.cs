using System.Diagnostics;
using System.Runtime.InteropServices;
using Qzy.Z3;

namespace Qzy.Cli;

internal static class Program
{
    private const string LibraryPath = "LD_LIBRARY_PATH";

    private static int Main(string[] args)
    {
        if (args is ["compare" or "example", ..])
            WarmUp.StartSolver();

        var input = Console.IsInputRedirected ? Console.OpenStandardInput() : null;
        var terminal = new Terminal(input, Output(), Console.Error, showsProgress: !Console.IsErrorRedirected)
        {
            Display = ChooseDisplay(),
            MeasureWidth = () => Console.WindowWidth,
        };
        try
        {
            return args.Contains("--verify") && RestartForZ3(args) is { } exitCode ? exitCode : (int)Tool.Run(args, terminal);
        }
        catch (Exception failure)
        {
            terminal.Note(failure switch
            {
                OutOfMemoryException => "qzy: error: out of memory",
                IOException => $"qzy: error: {failure.Message}",
                _ => $"qzy: internal error ({failure.GetType().Name}): {failure.Message}",
            });
            return (int)ExitCode.Unknown;
        }
    }

    /// <summary>A program or a file gets UTF-8, whatever the console's code page is.</summary>
    private static TextWriter Output() =>
        Console.IsOutputRedirected ? new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true } : Console.Out;

    private static Display ChooseDisplay()
    {
        if (Console.IsOutputRedirected)
            return Display.Pipe;
        var wantsNoColor = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        return wantsNoColor || Environment.GetEnvironmentVariable("TERM") == "dumb" ? Display.Monochrome : Display.Color;
    }

    /// <summary>
    /// conda-forge's libz3 needs the libstdc++ beside it, and .NET has already loaded the system's, which may be older.
    /// Only a new process, with that folder first on its library path, can choose otherwise.
    /// </summary>
    /// <returns>That process's exit code, or null if none is needed or it would not help.</returns>
    private static int? RestartForZ3(string[] args)
    {
        if (!OperatingSystem.IsLinux() || !Z3Library.RunsOnThisProcessor || Z3Library.IsAvailable)
            return null;
        if (Z3Library.Folder is not { } folder || Environment.ProcessPath is not { } host)
            return null;
        var searched = Environment.GetEnvironmentVariable(LibraryPath) ?? "";
        if (searched.StartsWith(folder, StringComparison.Ordinal))
            return null;

        var start = new ProcessStartInfo(host, Path.GetFileName(host) == "dotnet" ? [typeof(Program).Assembly.Location, .. args] : args);
        start.Environment[LibraryPath] = searched.Length == 0 ? folder : $"{folder}:{searched}";
        using var process = Process.Start(start)!;
        using var termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => process.Kill());
        process.WaitForExit();
        return process.ExitCode;
    }
}
