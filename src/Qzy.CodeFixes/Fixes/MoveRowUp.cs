using Qzy.Analyzers.Rules.Flow;
using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>
/// Moves a row above the first one that shadows it, where the solver has shown that every row then lives.
/// </summary>
internal sealed class MoveRowUp() : Fix(TestIsShadowed.Descriptor)
{
    public override FixKind Kind => FixKind.MoveUp;

    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        if (!context.Has(FindingProperties.CanMoveUp) || RowSyntax.ItemOf(context.Node) is not { } row)
            yield break;
        if (RowSyntax.ItemOf(context.Guards.FirstOrDefault()) is not { } target || target.Parent != row.Parent)
            yield break;

        // Rows that number themselves as they are made would swap their numbers.
        var passed = row.Parent!.ChildNodes()
            .SkipWhile(other => other != target)
            .TakeWhile(other => other != row)
            .ToList();
        if (!RowSyntax.IsPure(row, context) && !passed.TrueForAll(other => RowSyntax.IsPure(other, context)))
            yield break;

        var items = passed.Append(row).Select(item => item.Span).ToList();
        if (items.Count == 1)
            yield break;

        var covers = context.Guards.Select(RowSyntax.ItemOf).OfType<SyntaxNode>();
        var passesRefusal = covers.Any(cover => Refusal.SetsApart(cover, row, context.Model));
        var isPlainlyMeant = !context.Has(FindingProperties.NeedsBoundary) && !passesRefusal;
        var suitsBulk = isPlainlyMeant && !context.Has(FindingProperties.Assumed) && !context.Text.LeavesCommentBehind(context.Root, items);
        yield return Proposal.MoveLastToFront($"Move the row above {Wording.Line(target)}", items) with { SuitsBulk = suitsBulk };
    }
}
