using System.CommandLine;
using System.Globalization;
using Qzy.Z3;

namespace Qzy.Cli.Commands;

/// <summary>A command that asks the solver, with the options that all of them have.</summary>
internal abstract class QueryCommand : ToolCommand
{
    /// <summary>A timer cannot wait for much more than this: it is over eleven days.</summary>
    private const int MaxTimeoutSeconds = 1_000_000;

    private readonly Option<Engine> engine =
        Choice<Engine>("--engine", "Use only IC3, or only the explicit searches. By default they take turns.");

    private readonly Option<double> timeout = new("--timeout")
    {
        Description = "Answer 'unknown' after this time (for solve: on each file). By default a budget of steps allows several seconds.",
        HelpName = "seconds",
        CustomParser = Parser<double>(
            text => double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds)
                && seconds is > 0 and <= MaxTimeoutSeconds ? seconds : null,
            $"a number of seconds, such as 10 or 0.5, above 0 and up to {MaxTimeoutSeconds}"),
    };

    private readonly Option<bool> stats = Flag("--stats", "Print the queries, steps and time on standard error.");
    private readonly Option<bool> verify =
        Flag("--verify", "Have Z3 check the answer, on x64 only. On Linux, QZY_Z3 must name the folder of a libz3.");

    private readonly Option<string> aiger = new("--aiger")
    {
        Description = "Also write the circuit, for another model checker: binary to a .aig file, ASCII to a .aag file.",
        HelpName = "file",
    };

    protected QueryCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal) => SetAction(parsed => (int)Run(parsed, ReadSettings(parsed)));

    /// <summary>Adds a command's own options, and then the common ones, which is their order in the help.</summary>
    protected void AddOptions(params Option[] own)
    {
        foreach (var option in own.Concat([engine, timeout, stats, verify, aiger]))
            Add(option);
    }

    protected abstract ExitCode Run(ParseResult parsed, Settings settings);

    private Settings ReadSettings(ParseResult parsed)
    {
        // The extension also keeps a forgotten file name from costing the user the script that follows it.
        var path = parsed.GetValue(aiger);
        if (path is not null && Path.GetExtension(path).ToUpperInvariant() is not (".AIG" or ".AAG"))
            throw new InputException($"--aiger needs a file name that ends in .aig (binary) or .aag (ASCII), not '{path}'.");
        if (parsed.GetValue(verify) && !Z3Library.IsAvailable)
            throw new InputException(Z3Library.WhyUnavailable);

        TimeSpan? limit = parsed.GetValue(timeout) is > 0 and var seconds ? TimeSpan.FromSeconds(seconds) : null;
        return new Settings(parsed.GetValue(engine), limit, parsed.GetValue(stats), parsed.GetValue(verify), path);
    }
}
