using Qzy.Analyzers.Rules;
using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY0002, QZY0003: takes a row that others cover out of its table.</summary>
internal sealed class RemoveRow() : Fix(Descriptors.Redundant, Descriptors.Shadowed)
{
    public override FixKind Kind => FixKind.Remove;

    public override IEnumerable<Proposal> Propose(Site site)
    {
        if (!site.Has(FixHints.CanRemove) || Row.At(site.Node) is not { } row || !row.IsPure(site))
            return [];
        var edits = site.Text.EraseItem(row.Syntax);
        if (row.Syntax.Parent is InitializerExpressionSyntax { Parent: ArrayCreationExpressionSyntax array } list
            && array.Type.RankSpecifiers[0].Sizes is [LiteralExpressionSyntax size])
        {
            edits.Add(new(size.Span, Wording.Number(list.Expressions.Count - 1)));
        }
        return [new("Remove the row", edits)];
    }
}
