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
        var comparison = Comparison.Of(before, after, Text, session.Solve);
        (string Label, string Field, string? Text)[] examples =
        [
            ("only OLD matches", "onlyOld", comparison.OnlyOld),
            ("only NEW matches", "onlyNew", comparison.OnlyNew),
            ("both match", "both", comparison.Both),
        ];
        var found = examples.Where(one => one.Text is not null).Select(one => $"  {one.Label} {Quoting.Literal(one.Text!)}");

        return new Result(
            comparison.Relation switch { Relation.Equal => ExitCode.Success, Relation.Unknown => ExitCode.Unknown, _ => ExitCode.No },
            [comparison.RelationName, .. found],
            writer =>
            {
                writer.WriteString("relation", comparison.RelationName);
                foreach (var (_, field, text) in examples)
                    writer.WriteText(field, text);
            },
            comparison.Reason);
    }
}
