using System.CommandLine;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Cli.Commands;

internal sealed class CompareCommand : PatternCommand
{
    private const string Help = """
        Tell what a change to a regex lets in or shuts out.
        NEW is equal to OLD, wider, narrower, overlapping or disjoint, with a string for each difference.
        Exits with 0 when equal, and 1 when not. With --matches, equal means the same first match and groups too.
        """;

    private readonly Argument<string> oldPattern = new("OLD") { Description = "The pattern before the change." };
    private readonly Argument<string> newPattern = new("NEW") { Description = "The pattern after it." };
    private readonly Option<bool> matches = Flag("--matches", "Also compare the first match and its groups, on every string.");

    public CompareCommand(Terminal terminal)
        : base("compare", Help, terminal)
    {
        Add(oldPattern);
        Add(newPattern);
        AddOptions([matches, .. PatternOptions]);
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
        return parsed.GetValue(matches) ? WithMatches(comparison, [TreeOf(before), TreeOf(after)], session) : ResultOf(comparison);
    }

    private static PatternTree TreeOf(Constraint.Membership test) =>
        test.Language.Replay!.Tree.Under(Replay.CurrentCasing, CancellationToken.None);

    private static Result WithMatches(Comparison comparison, PatternTree[] trees, Session session)
    {
        var found = session.CompareMatches(trees[0], trees[1]);
        var example = found.Difference ?? AcceptedByOne(comparison);
        var result = ResultOf(found.AreSame == true ? Comparison.Equal : comparison);
        result = result with { WriteFields = result.WriteFields + (writer => writer.WriteText("matchesDifferOn", example?.Text)) };

        if (example is not null)
        {
            var (where, part, old, current) = MatchDifference.Of(example, trees, Quoting.Literal);
            string[] lines = [$"  matches differ on {where}", $"    with OLD, {part} is {old}", $"    with NEW, {part} is {current}"];
            return result with { ExitCode = ExitCode.No, Lines = result.Lines.Concat(lines.Select(Quoting.Printable)) };
        }
        return found.Reason is { } reason
            ? result with { ExitCode = ExitCode.Unknown, Lines = result.Lines.Append("  matches and groups may differ"), Reason = reason }
            : result with { Lines = result.Lines.Append("  the first match and its groups are the same on every string") };
    }

    /// <summary>The comparison of languages may replay an example, and so find one where that of matches does not.</summary>
    private static MatchExample? AcceptedByOne(Comparison comparison) => (comparison.OnlyOld ?? comparison.OnlyNew) is { } text
        ? MatchExample.MatchedByOne(text, isFirst: comparison.OnlyOld is not null)
        : null;

    private static Result ResultOf(Comparison comparison)
    {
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
