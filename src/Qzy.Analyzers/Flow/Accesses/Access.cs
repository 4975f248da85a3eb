using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow.Accesses;

/// <summary>Code that takes a character, a stretch or a part out of a string, and throws if that is not there.</summary>
/// <param name="Code">The indexer or the call.</param>
/// <param name="Text">The string, and for a part the one that is split.</param>
/// <param name="Path">What holds there.</param>
/// <param name="Exception">The name in <c>System</c> of what it throws.</param>
internal sealed record Access(IOperation Code, Operand Text, PathCondition Path, string Exception)
{
    /// <summary>Of a character or a stretch, the known ones of these, which must not fall: 0, its start, its end, the length.</summary>
    public List<Offset> Bounds { get; private init; } = [];

    /// <summary>Of a part, the array, and the place in it.</summary>
    public (SplitParts Parts, Position Position)? Part { get; private init; }

    /// <summary>Strings on which it throws: not all, where an index is not known.</summary>
    public Formula Throws => field ??= Part is var (parts, position)
        ? !parts.Has(position)
        : Formula.Any(Bounds.Zip(Bounds.Skip(1), (low, high) => low.IsAbove(high, Text.Value))) & IsSearchedAsModelled;

    /// <summary>The searches that its indexes come from.</summary>
    public IEnumerable<Landmark> Searches => Bounds.Select(bound => bound.From).OfType<Landmark>().Where(one => one.Part is not null);

    private Formula IsSearchedAsModelled =>
        Searches.Any(search => search.IsByCulture) ? Text.Value.Ask(CultureSearch.IsPlain) : Formula.True;

    /// <summary>In the order in which they are done.</summary>
    public static List<Access> AllIn(Observations seen) =>
        [.. seen.Indexings.Select(Of).Concat(seen.Calls.Select(Of)).OfType<Access>().OrderBy(access => access.Code.Syntax.Span.End)];

    /// <summary>Of a character or a stretch, whether it throws on this string.</summary>
    public bool ThrowsOn(string text) => Bounds.Zip(Bounds.Skip(1), (low, high) => low.In(text) > high.In(text)).Any(falls => falls);

    private static Access? Of(Indexing read)
    {
        var (owner, index) = (read.Owner.Value, read.Index);
        if (SplitArray.In(owner) is { Parts: var parts })
        {
            var split = new Access(read.Code, read.Owner with { Value = parts.Text }, read.Path, nameof(IndexOutOfRangeException));
            return Position.Of(index, parts) is { } position && position != Position.End ? split with { Part = (parts, position) } : null;
        }

        var access = new Access(read.Code, read.Owner, read.Path, nameof(ArgumentOutOfRangeException));
        if (index is RangeValue range)
            return access.Between(Offset.Of(range.Start, owner), Offset.Of(range.End, owner));
        var at = Offset.Of(index, owner);
        return (access with { Exception = nameof(IndexOutOfRangeException) }).Between(at, at?.Plus(1));
    }

    private static Access? Of(CallSite site)
    {
        var (call, type) = (site.Call, site.Call.Method.ContainingType);
        var isOfLibrary = call.Types.IsText(type) || type.Is(call.Types.MemoryExtensions);
        if (!isOfLibrary || call.Method.Name is not ("Substring" or "Remove" or "Slice" or "AsSpan") || !call.TypeOf(1).IsInt32())
            return null;

        var start = Offset.Of(call[1], call[0]);
        var access = new Access(call.Invocation, call.Operands[0], site.Path, nameof(ArgumentOutOfRangeException));
        return access.Between(start, call.Count == 3 ? start?.Advance(call[2], call[0]) : null);
    }

    private Access? Between(Offset? start, Offset? end) => start is null && end is null
        ? null
        : this with { Bounds = [.. new[] { Offset.Start, start, end, Offset.EndOf(Text.Value) }.OfType<Offset>()] };
}
