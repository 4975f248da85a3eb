using System.CommandLine;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.FileSystemGlobbing;
using Qzy.Cli.Projects;
using Qzy.Cli.Reports;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Commands;

/// <summary>A command that analyzes C# code, with the options that say what to report and how.</summary>
internal abstract class CodeCommand : ToolCommand
{
    private readonly Option<Format> format = Choice<Format>(
        "--format", "How to report. By default, text: with the source at a terminal, and one line for each finding in a pipe.");

    private readonly Option<bool> json = Flag("--json", "The same as --format json.");
    private readonly Option<Severity> severity = Choice<Severity>("--severity", "Leave out the findings below this. By default, none.");

    private readonly Option<string[]> include = new("--include")
    {
        Description = "Report only on these files or folders, such as 'src' or '**/*Parser.cs'. May be given many times.",
        HelpName = "glob",
    };

    private readonly Option<string[]> exclude = new("--exclude")
    {
        Description = "Do not report on these, such as '**/*.Tests'. May be given many times.",
        HelpName = "glob",
    };

    private readonly Option<bool> verbose = Flag("--verbose", "Also list each pattern that could not be read, and why.", "-v");

    private volatile string progress = "reading the projects";

    protected CodeCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal)
    {
        foreach (var option in new Option[] { format, json, severity, include, exclude, verbose })
            Add(option);
        SetAction(parsed => (int)Run(parsed));
    }

    /// <summary>It is called once the SDK is loaded.</summary>
    protected abstract Report Analyze(ParseResult parsed);

    protected void ShowProgress(string description) => progress = description;

    /// <summary>Tells which files the user wants reports on. Globs start at the root.</summary>
    protected Func<string, bool> FileFilter(ParseResult parsed, string root)
    {
        var (included, excluded) = (Globs(parsed.GetValue(include)!, root), Globs(parsed.GetValue(exclude)!, root));
        return file => included?.Match(root, file).HasMatches != false && excluded?.Match(root, file).HasMatches != true;
    }

    /// <summary>A glob for a folder stands for all that is in it. Null if there are none.</summary>
    private static Matcher? Globs(string[] globs, string root)
    {
        var matcher = new Matcher();
        foreach (var glob in globs.Select(glob => Path.IsPathRooted(glob) ? Paths.Relative(root, glob) : glob.TrimEnd('/', '\\')))
        {
            try
            {
                matcher.AddInclude(glob).AddInclude($"{glob}/**");
            }
            catch (ArgumentException refusal)
            {
                throw new InputException($"'{glob}' is not a glob: {refusal.Message}");
            }
        }
        return globs.Length == 0 ? null : matcher;
    }

    private ExitCode Run(ParseResult parsed)
    {
        var chosen = parsed.GetValue(json) ? Format.Json : parsed.GetValue(format);
        if (parsed.GetResult(format) is not null && parsed.GetValue(format) != chosen)
            throw new InputException("give either --json or --format.");

        DotnetSdk.Load();
        return AnalyzeAndPrint(parsed, chosen);
    }

    /// <remarks>Inlined, it would need the SDK's assemblies before they are found.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ExitCode AnalyzeAndPrint(ParseResult parsed, Format chosen)
    {
        var report = Terminal.WithProgress(() => progress, () => Analyze(parsed));
        report = report with { Findings = report.Findings.FindAll(finding => finding.Severity >= parsed.GetValue(severity)) };
        report.Print(chosen, Terminal);
        Summary.Print(report, parsed.GetValue(verbose), Terminal);
        return report.Findings.Exists(finding => finding.Severity >= Severity.Warning) ? ExitCode.No : ExitCode.Success;
    }
}
