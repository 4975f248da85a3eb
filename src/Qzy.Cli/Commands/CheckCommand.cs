using System.CommandLine;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Qzy.Cli.Checking;
using Qzy.Cli.Projects;
using Qzy.Cli.Reports;
using Qzy.Cli.Scanning;
using Qzy.Syntax;

namespace Qzy.Cli.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private const string Help = """
        Tell how slow a regex can be, and what else is wrong with it.
        It prints the growth of the matching time, a slow input, a proved repair, and what the pattern rules find.
        Exits with 1 when there is a warning, and 0 when not.
        """;

    private readonly Argument<string> pattern = new("PATTERN") { Description = "The pattern, as Regex gets it: not as a C# literal." };
    private readonly RegexFlags regexFlags = new();
    private readonly Option<bool> framework = Flag("--net-framework", "Ask about the matcher of .NET Framework, and not that of .NET 10.");
    private readonly Option<bool> json = Flag("--json", "Print the answer as one JSON object.");

    public CheckCommand(Terminal terminal)
        : base("check", Help, terminal)
    {
        Add(pattern);
        foreach (var option in regexFlags.Options.Concat([framework, json]))
            Add(option);
        Validators.Add(result =>
        {
            if (result.Tokens.Count == 0)
                result.AddError("check needs a pattern.");
        });
        SetAction(parsed => (int)Run(parsed));
    }

    private ExitCode Run(ParseResult parsed)
    {
        var options = regexFlags.Read(parsed);
        if (parsed.GetValue(framework) && options.HasFlag(RegexOptions.NonBacktracking))
            throw new InputException(".NET Framework does not have NonBacktracking.");
        if (!Pattern.TryParse(parsed.GetRequiredValue(pattern), options, out var valid, out var refusal))
            throw new InputException($"PATTERN: {refusal.Message}");

        DotnetSdk.Load();
        return CheckAndPrint(valid.Tree, parsed);
    }

    /// <remarks>Inlined, it would need the SDK's assemblies before they are found.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ExitCode CheckAndPrint(PatternTree tree, ParseResult parsed)
    {
        var check = Terminal.WithProgress(() => "checking the pattern", () => PatternCheck.Of(tree, parsed.GetValue(framework)));
        foreach (var line in parsed.GetValue(json) ? [CheckFormat.Json(check)] : CheckFormat.Text(check, Terminal))
            Terminal.Print(line);
        if (check.Growth.Reason is { } reason && !parsed.GetValue(json))
            Terminal.Note($"qzy: not decided: {reason}");

        if (check.Findings.Exists(finding => finding.Severity >= Severity.Warning))
            return ExitCode.No;

        // A warning is given only for exponential growth, so any polynomial bound settles that there is none.
        return check.Growth is { Growth: Growth.Unknown, Bound.Degree: null } ? ExitCode.Unknown : ExitCode.Success;
    }
}
