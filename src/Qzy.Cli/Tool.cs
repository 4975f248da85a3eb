using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using Qzy.Cli.Commands;

namespace Qzy.Cli;

/// <summary>Reads the command line, and runs the command.</summary>
internal static class Tool
{
    private const string Description = """
        Answers questions about .NET regexes, with a proof or an example string.
          qzy scan path/to/repository
          qzy diff origin/main
          qzy check '^(\d+,?)+$'
          qzy compare '^[0-9]{5}\z' '^\d{5}$'
          qzy example '^\w{6}$' '[0-9]' --not '^[0-9]' --count 3
          qzy solve problem.smt2
        Exit codes: 0 no warning, equal, found or decided; 1 a warning, different, or no example; 2 bad input; 3 unknown.
        """;

    private static readonly string[] CommandNames = ["scan", "diff", "check", "compare", "example", "solve"];

    public static ExitCode Run(string[] args, Terminal terminal)
    {
        var root = new Command("qzy", Description) { new HelpOption("--help", "-h"), new VersionOption() };
        foreach (var command in CommandsFor(args.FirstOrDefault(), terminal))
            root.Add(command);

        // A pattern may look like a response file (@\w+), a directive ([abc]), bundled flags (-?\d) or an alias of help (/?).
        var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        try
        {
            var mistake = UnknownOption(parsed) ?? parsed.Errors.Select(Describe).FirstOrDefault();
            var command = parsed.CommandResult.Command == root ? "qzy" : $"qzy {parsed.CommandResult.Command.Name}";
            if (mistake is not null && parsed.Action is not HelpAction)
                throw new InputException($"{mistake} See '{command} --help'.");

            var exitCode = (ExitCode)parsed.Invoke(new() { Output = terminal.Output, EnableDefaultExceptionHandler = false });
            return args is [] ? ExitCode.BadInput : exitCode;
        }
        catch (InputException problem)
        {
            terminal.Note($"qzy: error: {problem.Message}");
            return ExitCode.BadInput;
        }

        string Describe(ParseError error) => error.SymbolResult == parsed.RootCommandResult && parsed.CommandResult.Command == root
            ? "The first argument must be scan, diff, check, compare, example or solve."
            : error.Message;
    }

    /// <summary>Setting a command up takes milliseconds, so the others are made only for the help and for an error.</summary>
    private static Command[] CommandsFor(string? firstArgument, Terminal terminal) => firstArgument switch
    {
        "scan" => [new ScanCommand(terminal)],
        "diff" => [new DiffCommand(terminal)],
        "check" => [new CheckCommand(terminal)],
        "compare" => [new CompareCommand(terminal)],
        "example" => [new ExampleCommand(terminal)],
        "solve" => [new SolveCommand(terminal)],
        _ => [.. CommandNames.SelectMany(name => CommandsFor(name, terminal))],
    };

    /// <summary>The parser takes whatever it does not know for an argument, and a misspelt option is a valid pattern.</summary>
    private static string? UnknownOption(ParseResult parsed)
    {
        var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).ToList();
        return parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => arguments.Exists(argument => ReferenceEquals(argument, token)) || parsed.UnmatchedTokens.Contains(token.Value))
            .Where(token => token.Value.StartsWith('-') && char.IsAsciiLetter(token.Value.TrimStart('-').FirstOrDefault()))
            .Select(token => $"There is no option '{token.Value}'. If it is an argument, put '--' before it.")
            .FirstOrDefault();
    }
}
