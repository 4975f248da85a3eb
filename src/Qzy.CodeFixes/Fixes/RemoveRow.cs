using Qzy.Analyzers.Rules.Flow;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Takes a row that others cover out of its table.</summary>
internal sealed class RemoveRow() : Fix(TestIsRedundant.Descriptor, TestIsShadowed.Descriptor)
{
    public override FixKind Kind => FixKind.Remove;

    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        if (!context.Has(FindingProperties.CanRemove))
            yield break;
        if (RowSyntax.ItemOf(context.Node) is not { } row || !RowSyntax.IsPure(row, context))
            yield break;

        var edits = context.Text.EraseItem(row);
        var sizes = (row.Parent?.Parent as ArrayCreationExpressionSyntax)?.Type.RankSpecifiers[0].Sizes;
        yield return new Proposal("Remove the row", edits)
        {
            ArraySize = sizes is [LiteralExpressionSyntax size] ? size : null,
            SuitsBulk = !context.Has(FindingProperties.Doubtful) && !context.Root.HasCommentUnder(edits),
        };
    }
}
