using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Analyzers.Validators;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Validators;

/// <summary>
/// A pattern that is meant to span a whole value ends in <c>$</c>, and nothing else refuses the newline.
/// </summary>
internal sealed class TrailingNewlineGetsThrough() : ValidatorRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY1002",
        "Validator accepts a trailing newline",
        "Usage",
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "In .NET, $ also matches before a final newline, where \\z does not.");

    public override IEnumerable<Finding> Check(Validator subject, RuleContext context)
    {
        foreach (var check in subject.Patterns.Where(check => check.Searches))
        {
            var edits = EditsThatRefuseNewline(check.Regex.Tree);
            if (edits.Length == 0 || PatternEdit.Apply(check.Regex.Tree, edits) is not { } strict)
                continue;
            if (subject.AcceptedValueOutside(strict.Search, check) is not { } example)
                continue;

            var message =
                $@"'$' also matches before a final newline, so this accepts {Wording.Example(example)}; write '\z'";
            yield return new Finding(Descriptor, check.Location, message) { Example = example }
                .WithRepair(check.Regex, PatternUse.Test, edits);
        }
    }

    /// <summary>
    /// A <c>\z</c> for each final <c>$</c>. None unless every alternative is meant to span the value.
    /// </summary>
    private static PatternEdit[] EditsThatRefuseNewline(PatternTree tree)
    {
        var root = tree.Root.WithoutGroups();
        var ends = Array.ConvertAll(root is AlternationNode ? root.Children : [root], EndAnchorOf);
        if (ends.Contains(null))
            return [];
        return [.. ends.Where(end => tree.TextOf(end!.Span) == "$").Select(end => new PatternEdit(end!.Span, @"\z"))];
    }

    /// <summary>Null unless the alternative is anchored at both ends, and cares what stands last.</summary>
    private static AnchorNode? EndAnchorOf(Node alternative)
    {
        if (alternative.WithoutGroups().Items() is not [AnchorNode { Kind: Anchor.Start }, .., var last, AnchorNode end])
            return null;
        return end.Kind is Anchor.End or Anchor.EndOrFinalNewline && !IsRestOfLine(last) ? end : null;
    }

    /// <summary><c>.*</c> or <c>.+</c>.</summary>
    private static bool IsRestOfLine(Node item) =>
        item is RepeatNode { Min: <= 1, Max: RepeatNode.Unbounded, Body: CharacterNode any }
        && any.Set.Equals(CharClasses.NotNewline);
}
