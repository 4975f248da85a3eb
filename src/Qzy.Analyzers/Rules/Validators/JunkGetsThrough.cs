using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Analyzers.Validators;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Validators;

/// <summary>A validator whose pattern describes a whole value, but only has to match somewhere in it.</summary>
internal sealed class JunkGetsThrough() : ValidatorRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY1005",
        "Validator is not anchored",
        "Usage",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "The pattern only has to match somewhere in the value, so junk around it passes.");

    /// <summary>Values with junk that a reader sees at once, at the end or at the start; and then any on one line.</summary>
    private static readonly string[] Junk = [@"\A[^!\n]+!!\z", @"\A!![^!\n]+\z", @"\A[^!\n]+\n!!\z", @"\A.+\z"];

    public override IEnumerable<Finding> Check(Validator subject, RuleContext context)
    {
        var searches = subject.Patterns.Where(check => check.Searches).ToList();
        foreach (var check in searches)
        {
            var tree = check.Regex.Tree;
            if (ParsedPattern.IsTooLarge(check.Regex.Pattern) || GapOf(tree) is not { } gap || !subject.JudgesWholeValue(check))
                continue;

            // QZY0005 is for a pattern that refuses nothing.
            var code = check.Location.SourceTree!.GetRoot(context.CancellationToken).FindNode(check.Location.SourceSpan);
            if (check.Passing.Contains("!!") != false || StatedIntent.SpeaksOfPart(code))
                continue;

            var isOneOfSeveral = searches.Count(other => other.Value == check.Value) > 1;
            if (ValueShape.IsOneField(tree) && (isOneOfSeveral || StatedIntent.MayAskForIngredient(code)))
                continue;
            if (JunkThatPasses(subject, check, gap) is { } example)
                yield return FindingFor(check, code, gap, example);
        }
    }

    private static Gap? GapOf(PatternTree tree)
    {
        if (tree.Root.Items() is [AnchorNode { Kind: Anchor.LineStart } first, _, .., AnchorNode { Kind: Anchor.LineEnd } last])
        {
            return tree.Root.Has(part => part is CharacterNode one && !(one.Set & CharSet.Of("\r\n")).IsEmpty)
                ? null
                : new("under Multiline, '^' and '$' only anchor one line", @"\A and \z", [new(first.Span, @"\A"), new(last.Span, @"\z")]);
        }

        var open = ValueShape.OpenEnds(tree);
        return open switch
        {
            Anchoring.Both => new("the pattern has no anchors", @"\A and \z", Repairs.AnchorEnds(tree, open)),
            Anchoring.Start => new("the pattern has no anchor at its start", @"\A", Repairs.AnchorEnds(tree, open)),
            Anchoring.End => new("the pattern has no anchor at its end", @"\z", Repairs.AnchorEnds(tree, open)),
            _ => null,
        };
    }

    private static string? JunkThatPasses(Validator validator, PatternCheck check, Gap gap)
    {
        if (PatternEdit.Apply(check.Regex.Tree, gap.Repair) is not { } anchored)
            return null;

        return Junk.Select(junk => Pattern.Parse(junk, RegexOptions.None).Search)
            .Select(junk => validator.AcceptedValueOutside(anchored.Search, check, among: junk))
            .FirstOrDefault(example => example is not null);
    }

    private static Finding FindingFor(PatternCheck check, SyntaxNode code, Gap gap, string example)
    {
        var message = $"{Wording.Example(example)} passes as valid: {gap.Cause}, so a match in a part of the value is enough; "
            + $"write {gap.Anchors}";
        var finding = LiteralInLocal(check, code) is { } literal
            ? new Finding(Descriptor, literal.GetLocation(), message) { Related = [check.Location] }
            : new Finding(Descriptor, check.Location, message);
        return (finding with { Example = example, Cause = (check.Regex, gap.Repair) }).WithRepair(check.Regex, PatternUse.Test, gap.Repair);
    }

    /// <summary>A pattern that only stands in a local of the same method is as good as in the test, and is where the repair goes.</summary>
    private static SyntaxNode? LiteralInLocal(PatternCheck check, SyntaxNode code) =>
        check.Regex.Text.Pieces is [{ Syntax: { Parent.Parent: VariableDeclaratorSyntax } literal }]
        && Enclosing.Member(literal) == Enclosing.Member(code)
        && !literal.Contains(code)
            ? literal
            : null;

    /// <summary>How junk gets in, the anchors that keep it out, and the edits that write them.</summary>
    private sealed record Gap(string Cause, string Anchors, PatternEdit[] Repair);
}
