using Qzy.Analyzers.Rules;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY0003: moves a row above the first one that shadows it, where the solver has shown that every row then lives.</summary>
internal sealed class MoveRowUp() : Fix(Descriptors.Shadowed)
{
    public override FixKind Kind => FixKind.MoveUp;

    public override IEnumerable<Proposal> Propose(Site site)
    {
        if (!site.Has(FixHints.CanMoveUp) || Row.At(site.Node) is not { } row
            || Row.At(site.Guards.FirstOrDefault()) is not { } target || target.Syntax.Parent != row.Syntax.Parent)
        {
            return [];
        }

        // Rows that number themselves as they are made would swap their numbers.
        var rows = row.Syntax.Parent!.ChildNodes()
            .Where(one => one.SpanStart >= target.Syntax.SpanStart && one.Span.End <= row.Syntax.Span.End);
        if (!row.IsPure(site) && !rows.All(other => other == row.Syntax || new Row(other).IsPure(site)))
            return [];
        var edits = site.Text.MoveLastToFront(site.Root, [.. rows.Select(one => one.Span)]);
        return edits.Count == 0 ? [] : [new($"Move the row above {Wording.Line(target.Syntax.GetLocation())}", edits)];
    }
}
