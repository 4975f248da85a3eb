using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Qzy.Cli.Diffing;

/// <summary>One run of git, to its end.</summary>
internal sealed record Git(bool HasSucceeded, byte[] Output, string Error)
{
    public string Text => Encoding.UTF8.GetString(Output).TrimEnd('\n');

    /// <summary>The output of a command that was given <c>-z</c>.</summary>
    public string[] Fields => Encoding.UTF8.GetString(Output).Split('\0', StringSplitOptions.RemoveEmptyEntries);

    /// <exception cref="InputException">Git is not installed.</exception>
    public static Git Run(string folder, string[] arguments, string input = "")
    {
        var start = new ProcessStartInfo("git", ["-C", folder, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["GIT_OPTIONAL_LOCKS"] = "0", ["LC_ALL"] = "C" },
        };
        using var process = Start(start);
        using var output = new MemoryStream();
        var (copying, error) = (process.StandardOutput.BaseStream.CopyToAsync(output), process.StandardError.ReadToEndAsync());
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        Task.WaitAll(copying, error, process.WaitForExitAsync());
        return new Git(process.ExitCode == 0, output.ToArray(), error.Result);
    }

    /// <exception cref="InputException">It has failed.</exception>
    public Git OrThrow() => HasSucceeded ? this : throw new InputException($"git says: {Error.Split('\n')[0].Trim()}");

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception)
        {
            throw new InputException("diff needs git, and there is none on the PATH.");
        }
    }
}
