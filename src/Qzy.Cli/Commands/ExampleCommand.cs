using System.CommandLine;
using System.Globalization;

namespace Qzy.Cli.Commands;

internal sealed class ExampleCommand : PatternCommand
{
    private const string Help = """
        Find strings that match some patterns and not others.
        Each is printed as a C# literal. Exits with 0 when there is one, and 1 when it is proved that there is none.
        """;

    /// <summary>Where edits run out, each query excludes all examples before it, so the time grows faster than the count.</summary>
    private const int MaxCount = 10_000;

    private readonly Argument<string[]> wanted = new("PATTERN")
    {
        Description = "A pattern that must match, as by Regex.IsMatch.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string[]> unwanted = new("--not")
    {
        Description = "A pattern that must not match. May be given many times.",
        HelpName = "pattern",
    };

    private readonly Option<int> count = new("--count", "-n")
    {
        Description = "How many different strings to find. By default, one.",
        HelpName = "n",
        CustomParser = Parser<int>(
            text => int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number is > 0 and <= MaxCount ? number : null,
            $"a whole number from 1 to {MaxCount}"),
    };

    public ExampleCommand(Terminal terminal)
        : base("example", Help, terminal)
    {
        Add(wanted);
        AddOptions([unwanted, count, .. PatternOptions]);
    }

    protected override Result Answer(ParseResult parsed, Session session)
    {
        (Constraint.Membership, bool)[] tests =
        [
            .. parsed.GetValue(wanted)!.Select((pattern, i) => (Matches(parsed, pattern, $"pattern {i + 1}"), true)),
            .. parsed.GetValue(unwanted)!.Select((pattern, i) => (Matches(parsed, pattern, $"--not pattern {i + 1}"), false)),
        ];
        var finder = tests.Length > 0 ? new ExampleFinder(Text, tests) : throw new InputException("example needs at least one pattern.");
        session.Export(finder.Goal);

        var (last, examples) = (finder.FindNext(session), finder.Found);
        while (last.Status == Status.Satisfiable && examples.Count < parsed.GetValue(count))
            last = finder.FindNext(session);

        var (exitCode, status) = last.Status == Status.Unknown ? (ExitCode.Unknown, "unknown")
            : examples.Count > 0 ? (ExitCode.Success, "sat")
            : (ExitCode.No, "unsat");
        var proved = examples.Count == 0 ? "there is no such string" : "there are no more such strings";
        return new Result(
            exitCode,
            examples.Select(Quoting.Literal),
            writer =>
            {
                writer.WriteString("status", status);
                writer.WriteStartArray("examples");
                examples.ForEach(writer.WriteText);
                writer.WriteEndArray();
            },
            last.Reason,
            last.Status == Status.Unsatisfiable ? proved : null);
    }
}
