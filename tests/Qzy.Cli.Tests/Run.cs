using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Qzy.Cli.Tests;

/// <summary>One run of the tool.</summary>
internal sealed record Run(int ExitCode, string Output, string Error)
{
    /// <summary>Of the terminal, where there is one.</summary>
    public const int Width = 120;

    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public override string ToString() => $"exit code {ExitCode}, output: {Output}, error: {Error}";

    public static Run Qzy(params string[] args) => WithInput(null, args);

    public static Run Solve(string script, params string[] options) => WithInput(Encoding.UTF8.GetBytes(script), ["solve", .. options]);

    public static Run WithInput(byte[] input, params string[] args) => InProcess(input, Display.Pipe, args);

    public static Run On(Display display, params string[] args) => InProcess(input: null, display, args);

    private static Run InProcess(byte[] input, Display display, string[] args)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        using var stream = input is null ? null : new MemoryStream(input);
        var terminal = new Terminal(stream, output, error, showsProgress: false) { Display = display, MeasureWidth = () => Width };
        var exitCode = Tool.Run(args, terminal);
        return new Run((int)exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Runs it as a process of its own, with no library path, and with this value of QZY_Z3.</summary>
    public static Run Apart(string z3Folder, params string[] args) => Dotnet(z3Folder, [typeof(Tool).Assembly.Location, .. args]);

    /// <summary>Runs <c>dotnet</c> in the same way.</summary>
    public static Run Dotnet(string z3Folder, params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["QZY_Z3"] = z3Folder;
        if (z3Folder is not null)
            start.Environment.Remove("LD_LIBRARY_PATH");
        using var process = Process.Start(start);
        var (output, error) = (process.StandardOutput.ReadToEnd(), process.StandardError.ReadToEnd());
        process.WaitForExit();
        return new Run(process.ExitCode, output.ReplaceLineEndings("\n"), error.ReplaceLineEndings("\n"));
    }
}
