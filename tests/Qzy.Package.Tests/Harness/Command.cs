using System.Diagnostics;

namespace Qzy.Package.Tests.Harness;

/// <summary>A program that has run to its end.</summary>
internal sealed partial record Command(int ExitCode, string Output)
{
    /// <summary>What a build printed of Qzy's, once each, as in "warning QZY1004".</summary>
    public string[] Findings => [.. Finding().Matches(Output).DistinctBy(line => line.Value).Select(line => line.Groups[1].Value).Order()];

    public static async Task<Command> RunAsync(string folder, string program, params string[] arguments)
    {
        using var process = Start(folder, program, arguments);
        process.StandardInput.Close();
        var streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new(process.ExitCode, string.Concat(streams).ReplaceLineEndings("\n"));
    }

    /// <summary>Starts a program as from a user's shell, and so that it leaves no build server behind.</summary>
    public static Process Start(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // 'dotnet test' leaves these set to its own SDK.
        foreach (var name in start.Environment.Keys.Where(name => Inherited().IsMatch(name)).ToList())
            start.Environment.Remove(name);
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["MSBUILDTERMINALLOGGER"] = "off";
        start.Environment["UseSharedCompilation"] = "false";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        start.Environment["DOTNET_NOLOGO"] = "1";
        if (SlowFactAttribute.Tools is { } tools)
            start.Environment["PATH"] += Path.PathSeparator + Path.Combine(tools, "conda", "bin");
        return Process.Start(start);
    }

    /// <summary>Fails unless it succeeded, with the analyzer loaded and sound.</summary>
    public Command Succeeded()
    {
        Assert.True(ExitCode == 0 && !AnalyzerFault().IsMatch(Output), Output);
        return this;
    }

    [GeneratedRegex(@"(?m)^.*\b((?:warning|error) QZY[0-9]{4}): .*")]
    private static partial Regex Finding();

    [GeneratedRegex(@"\b(AD0001|CS803[2-4]|CS9057)\b")]
    private static partial Regex AnalyzerFault();

    [GeneratedRegex(@"(?i)\A(_?MSBUILD|DOTNET_HOST_PATH\z)")]
    private static partial Regex Inherited();
}
