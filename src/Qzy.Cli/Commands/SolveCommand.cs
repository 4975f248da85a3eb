using System.CommandLine;
using Qzy.Cli.Smt;

namespace Qzy.Cli.Commands;

internal sealed class SolveCommand : QueryCommand
{
    private const string Help = """
        Solve SMT-LIB 2.6 scripts about regular membership and concatenation.
        Prints sat, unsat or unknown for each (check-sat); with several files, 'FILE: answer'. Exits with 0 when all are decided.
        """;

    private const string StandardInput = "-";

    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "A script. With none, or with '-', it is read from standard input.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public SolveCommand(Terminal terminal)
        : base("solve", Help, terminal)
    {
        Add(files);
        AddOptions();
    }

    protected override ExitCode Run(ParseResult parsed, Settings settings)
    {
        var paths = parsed.GetValue(files) is [_, ..] named ? named : [StandardInput];
        if (paths.Length > 1 && settings.AigerPath is not null)
            throw new InputException("--aiger writes one circuit, so it needs one script.");

        Func<string> progress = () => "reading";
        var outcomes = Terminal.WithProgress(() => progress(), () => paths.Select(RunFile).ToList());
        return outcomes.Contains(ExitCode.BadInput) ? ExitCode.BadInput : outcomes.Max();

        ExitCode RunFile(string path, int index)
        {
            var name = path == StandardInput ? "<stdin>" : path;
            if (Read(path, name) is not { } text)
                return ExitCode.BadInput;

            using var session = new Session(settings, Terminal, name);
            progress = () => $"file {index + 1} of {paths.Length}, {session.Progress}: {Path.GetFileName(name)}";
            var outcome = Run(text, name, session, prefix: paths.Length > 1 ? $"{Quoting.Printable(name)}: " : "");
            session.Report();
            return outcome;
        }
    }

    private string? Read(string path, string name)
    {
        try
        {
            using var reader = new StreamReader(path != StandardInput
                ? File.OpenRead(path)
                : Terminal.Input ?? throw new IOException("it is a terminal: name a file, or pipe a script in"));
            return reader.ReadToEnd();
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = problem is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "there is no such file"
                : Directory.Exists(path) ? "it is a folder"
                : problem.Message;
            Terminal.Note($"{name}: error: cannot read it: {cause}");
            return null;
        }
    }

    private void PrintLines(IEnumerable<string> lines)
    {
        foreach (var line in lines)
            Terminal.Print(line);
    }

    private ExitCode Run(string text, string name, Session session, string prefix)
    {
        var script = new Script(text);
        var outcome = ExitCode.Success;
        Solution? solution = null;
        try
        {
            while (script.Next() is { } request)
            {
                if (request == Request.CheckSat)
                {
                    solution = script.Check(session.Solve, session.Export);
                    Terminal.Print(
                        prefix + solution.Status switch { Status.Satisfiable => "sat", Status.Unsatisfiable => "unsat", _ => "unknown" });
                    if (solution.Status == Status.Unknown)
                    {
                        session.Note($"not decided: {solution.Reason}");
                        outcome = ExitCode.Unknown;
                    }
                }
                else if (request == Request.Echo)
                {
                    PrintLines(script.Echo.ReplaceLineEndings("\n").Split('\n').Select(Quoting.Printable));
                }
                else if (script.HasChangedSinceCheck)
                {
                    session.Note("there is no model, since the script has changed after the last (check-sat)");
                }
                else if (solution?.Status == Status.Satisfiable)
                {
                    PrintLines(request == Request.GetModel
                        ? Model.Definitions(script.Variables, solution)
                        : script.Values(solution, session.Solve));
                }
                else
                {
                    session.Note("there is no model, since the answer is not sat");
                }
            }
            return outcome;
        }
        catch (SmtException error)
        {
            var (line, column) = error.PlaceIn(text);
            Terminal.Note($"{name}:{line}:{column}: error: {error.Message}");
            return ExitCode.BadInput;
        }
    }
}
