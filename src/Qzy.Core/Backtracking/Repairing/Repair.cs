namespace Qzy.Backtracking.Repairing;

/// <summary>The ways to repair a slow pattern.</summary>
internal enum RepairKind
{
    /// <summary><c>(\d+,?)+</c> becomes <c>(\d,?)+</c>, or <c>(a*)*</c> becomes <c>(a*)?</c>.</summary>
    DropQuantifier,

    /// <summary><c>\w+(-?\w+)*</c> becomes <c>\w+(-\w+)*</c>.</summary>
    RequireSeparator,

    /// <summary><c>(.|[\r\n])*</c> becomes <c>(.|[\n])*</c>.</summary>
    NarrowClass,

    /// <summary>An alternative goes, or a loop that adds nothing: <c>(a|aa)+</c> becomes <c>(a)+</c>.</summary>
    RemovePart,

    /// <summary><c>(\d+,?)+</c> becomes <c>((?>\d+),?)+</c>.</summary>
    AtomicGroup,

    /// <summary><c>(\s+)$</c> becomes <c>((?&lt;!\s)\s+)$</c>.</summary>
    Lookaround,

    /// <summary>Edits of more than one kind.</summary>
    Several,
}

/// <summary>A pattern that is proved to match as the old one does, as far as the code looks, and to lack its blow-up.</summary>
/// <param name="Pattern">The new text.</param>
/// <param name="Edits">What makes it of the old text, in the order of that text. None touches another.</param>
/// <param name="Kind">What was done.</param>
/// <param name="Degree">The new pattern is proved no slower than a polynomial of this degree. It is 1 if it is linear.</param>
internal sealed record Repair(string Pattern, IReadOnlyList<PatternEdit> Edits, RepairKind Kind, int Degree);
