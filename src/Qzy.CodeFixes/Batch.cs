using System.Globalization;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes;

/// <summary>Repairs that keep out of each other's way, so that they can be made and verified at once.</summary>
internal sealed class Batch
{
    /// <summary>These spans never overlap each other, so to count overlap as equality finds one that is in the way.</summary>
    private readonly SortedSet<TextSpan> taken =
        new(Comparer<TextSpan>.Create((one, other) => one.OverlapsWith(other) ? 0 : one.Start.CompareTo(other.Start)));

    private readonly HashSet<TextSpan> movedItems = [];

    /// <summary>Those that would get in the way of an earlier one are left out.</summary>
    public Batch(params IEnumerable<Repair> repairs) => Repairs = [.. repairs.Where(repair => TakesItsPlace(repair.Proposal))];

    public List<Repair> Repairs { get; }

    /// <summary>The edits, in groups that belong together.</summary>
    public List<List<TextChange>> EditsIn(SourceText text, SyntaxNode root)
    {
        var proposals = Repairs.ConvertAll(repair => repair.Proposal);
        var moves = proposals.Select(proposal => proposal.Items).Where(items => items.Count > 0);
        var sizes = proposals.Select(proposal => proposal.ArraySize).OfType<LiteralExpressionSyntax>().GroupBy(size => size);
        List<List<TextChange>> groups =
        [
            .. proposals.Select(proposal => proposal.Edits.ToList()),
            .. text.MoveEachLastToFront(root, moves),
            .. sizes.Select(size => new List<TextChange> { Lessened(size.Key, by: size.Count()) }),
        ];
        return groups.FindAll(edits => edits.Count > 0);
    }

    private static TextChange Lessened(LiteralExpressionSyntax size, int by) =>
        new(size.Span, Wording.Number(Convert.ToInt32(size.Token.Value, CultureInfo.InvariantCulture) - by));

    private static TextSpan PlaceOf(Proposal proposal)
    {
        var place = proposal.ReliesOn is { } more ? Spans.Hull([proposal.Span, more]) : proposal.Span;
        return place.IsEmpty ? new TextSpan(place.Start, 1) : place;
    }

    /// <summary>Moves within one list may share their items.</summary>
    private bool TakesItsPlace(Proposal proposal)
    {
        List<TextSpan> wanted = proposal.Items.Count > 0
            ? [.. proposal.Items.Where(item => !movedItems.Contains(item))]
            : [PlaceOf(proposal)];
        if (wanted.Exists(taken.Contains))
            return false;
        wanted.ForEach(place => taken.Add(place));
        movedItems.UnionWith(proposal.Items);
        return true;
    }
}
