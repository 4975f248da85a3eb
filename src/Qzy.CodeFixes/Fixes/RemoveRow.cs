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
        if (row.Parent is InitializerExpressionSyntax { Parent: ArrayCreationExpressionSyntax array } list
            && array.Type.RankSpecifiers[0].Sizes is [LiteralExpressionSyntax size])
        {
            edits.Add(new TextChange(size.Span, Wording.Number(list.Expressions.Count - 1)));
        }
        yield return new Proposal("Remove the row", edits);
    }
}
