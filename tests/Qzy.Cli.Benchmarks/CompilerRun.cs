using System.Text.Json;

namespace Qzy.Cli.Benchmarks;

/// <summary>The very call of the compiler that a build of one project makes, with all the analyzers that the project has.</summary>
internal sealed class CompilerRun
{
    private static readonly string[] AnalyzerFiles = ["Qzy.Core.dll", "Qzy.Analyzers.dll"];

    private readonly string folder;
    private readonly string compiler;
    private readonly List<string> arguments;

    /// <summary>Builds what the project refers to, and asks MSBuild for the call.</summary>
    public CompilerRun(string project, string[] buildOptions)
    {
        folder = Path.GetDirectoryName(Path.GetFullPath(project))!;
        Child.Output(["build", project, .. buildOptions]);
        var answer = JsonDocument.Parse(Child.Output(
        [
            "build", project, .. buildOptions, "--no-restore", "--no-dependencies", "-t:Compile", "-p:NonExistentFile=always-out-of-date",
            "-p:ProvideCommandLineArgs=true", "-p:SkipCompilerExecution=true",
            "-getItem:CscCommandLineArgs", "-getProperty:RoslynTargetsPath",
        ])).RootElement;
        compiler = Path.Combine(answer.GetProperty("Properties").GetProperty("RoslynTargetsPath").GetString()!, "bincore", "csc.dll");
        var items = answer.GetProperty("Items").GetProperty("CscCommandLineArgs").EnumerateArray();
        arguments = [.. items.Select(item => item.GetProperty("Identity").GetString()!).Where(argument => argument != "/noconfig")];
    }

    public int Lines => arguments.Select(argument => Path.Combine(folder, argument.Trim('"')))
        .Where(file => file.EndsWith(".cs", StringComparison.Ordinal) && File.Exists(file))
        .Sum(file => File.ReadLines(file).Count());

    /// <summary>The medians of new compiler processes, with Qzy and without it.</summary>
    public (Cost With, Cost Without) Measure(int runs)
    {
        var responseFile = Path.GetTempFileName();
        try
        {
            // A finding that is an error would spare the compiler the rest of its work.
            File.WriteAllLines(responseFile, [.. arguments.Select(Quoted), "/warnaserror-"]);
            string[] without = [compiler, "/noconfig", $"@{responseFile}"];
            var qzy = AnalyzerFiles.Select(file => $"/analyzer:{Path.Combine(AppContext.BaseDirectory, file)}");

            // This fails unless the project compiles.
            Child.Output([.. without, .. qzy], folder);
            return Child.InTurns(runs, [.. without, .. qzy], without, folder);
        }
        finally
        {
            File.Delete(responseFile);
        }
    }

    /// <summary>MSBuild quotes the paths in options, but not those of source files.</summary>
    private static string Quoted(string argument) => argument.Contains(' ') && !argument.Contains('"') ? $"\"{argument}\"" : argument;
}
