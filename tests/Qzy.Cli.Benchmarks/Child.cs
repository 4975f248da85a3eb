using System.Diagnostics;
using System.Globalization;
using Qzy.Cli.Projects;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Benchmarks;

/// <summary>The time of a process, and its peak memory if it has printed that.</summary>
internal sealed record Cost(double Seconds, double Megabytes);

/// <summary>Each run is a new process, as it is for a user.</summary>
internal static class Child
{
    public const string Scan = "--scan", Bind = "--bind";

    /// <summary>The medians of two commands of <c>dotnet</c>, which take turns so that both meet the same load.</summary>
    public static (Cost First, Cost Second) InTurns(int runs, string[] first, string[] second, string? folder = null)
    {
        var costs = Enumerable.Range(0, runs).Select(_ => (First: Run(first, folder), Second: Run(second, folder))).ToList();
        return (Median(costs.Select(pair => pair.First)), Median(costs.Select(pair => pair.Second)));

        Cost Median(IEnumerable<Cost> all) => all.OrderBy(cost => cost.Seconds).ElementAt(runs / 2);
    }

    /// <summary>What a command of <c>dotnet</c> prints.</summary>
    public static string Output(string[] arguments, string? folder = null, int worstExitCode = 0)
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, WorkingDirectory = folder })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode < 0 || process.ExitCode > worstExitCode)
            throw new InvalidOperationException($"dotnet {string.Join(' ', arguments)} exited with {process.ExitCode}:\n{output}");
        return output;
    }

    public static int RunHere(string work, string folder)
    {
        var exitCode = ExitCode.Success;
        DotnetSdk.Load();
        if (work == Scan)
            exitCode = Tool.Run(["scan", folder], new Terminal(input: null, TextWriter.Null, TextWriter.Null, showsProgress: false));
        else
            BindAll(folder);
        Console.Write(Process.GetCurrentProcess().PeakWorkingSet64);
        return (int)exitCode;
    }

    /// <summary>Binds the same projects and frameworks as a scan.</summary>
    private static void BindAll(string folder)
    {
        var (problems, seen) = (new Problems(), new SeenCode());
        using var loader = new ProjectLoader(FileTree.Disk, problems);
        var compiler = new Compiler(loader, problems);
        foreach (var project in new Selection(Target.Of([folder]), loader).Projects)
        {
            var compiled = compiler.Compile(project);
            if (seen.Add(project, compiled.Compilation))
                compiled.Run(new EmptyAnalyzer());
        }
    }

    private static Cost Run(string[] arguments, string? folder)
    {
        var started = Stopwatch.GetTimestamp();

        // A scan that has findings exits with 1.
        var output = Output(arguments, folder, worstExitCode: 1);
        var bytes = long.TryParse(output, CultureInfo.InvariantCulture, out var peak) ? peak : 0;
        return new Cost(Stopwatch.GetElapsedTime(started).TotalSeconds, bytes / 1e6);
    }
}
