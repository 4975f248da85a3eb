using System.CommandLine;

namespace Qzy.Cli.Commands;

internal sealed class CompareCommand : PatternCommand
{
    private const string Help = """
        Tell what a change to a regex lets in or shuts out.
        NEW is equal to OLD, wider, narrower, overlapping or disjoint, with a string for each difference.
        Exits with 0 when equal, and 1 when not.
        """;

    private readonly Argument<string> oldPattern = new("OLD") { Description = "The pattern before the change." };
    private readonly Argument<string> newPattern = new("NEW") { Description = "The pattern after it." };

    public CompareCommand(Terminal terminal)
        : base("compare", Help, terminal)
    {
        Add(oldPattern);
        Add(newPattern);
        AddOptions(PatternOptions);
        Validators.Add(result =>
        {
            if (result.Tokens.Count < 2)
                result.AddError("compare needs two patterns, OLD and NEW.");
        });
    }

    protected override Result Answer(ParseResult parsed, Session session)
    {
        var before = Matches(parsed, parsed.GetRequiredValue(oldPattern), "OLD");
        var after = Matches(parsed, parsed.GetRequiredValue(newPattern), "NEW");

        // A pattern equals itself, even where the solver knows it only between bounds.
        if (parsed.GetValue(oldPattern) == parsed.GetValue(newPattern))
            after = before;

        session.Export((before & !after) | (after & !before));
        var (lost, gained) = (session.Solve(before & !after), session.Solve(after & !before));
        var common = lost.Status == Status.Satisfiable && gained.Status == Status.Satisfiable ? session.Solve(before & after) : null;
        var relation = (lost.Status, gained.Status, common?.Status) switch
        {
            (Status.Unsatisfiable, Status.Unsatisfiable, _) => "equal",
            (Status.Unsatisfiable, Status.Satisfiable, _) => "wider",
            (Status.Satisfiable, Status.Unsatisfiable, _) => "narrower",
            (_, _, Status.Satisfiable) => "overlapping",
            (_, _, Status.Unsatisfiable) => "disjoint",
            _ => "unknown",
        };
        (string Label, string Field, string? Text)[] examples =
        [
            ("only OLD matches", "onlyOld", Example(lost)),
            ("only NEW matches", "onlyNew", Example(gained)),
            ("both match", "both", Example(common)),
        ];

        return new Result(
            relation switch { "equal" => ExitCode.Success, "unknown" => ExitCode.Unknown, _ => ExitCode.No },
            [relation, .. examples.Where(one => one.Text is not null).Select(one => $"  {one.Label} {Quoting.Literal(one.Text!)}")],
            writer =>
            {
                writer.WriteString("relation", relation);
                foreach (var (_, field, text) in examples)
                {
                    writer.WritePropertyName(field);
                    WriteText(writer, text);
                }
            },
            lost.Reason ?? gained.Reason ?? common?.Reason);
    }

    private string? Example(Solution? solution) => solution?.Status == Status.Satisfiable ? solution[Text] : null;
}
