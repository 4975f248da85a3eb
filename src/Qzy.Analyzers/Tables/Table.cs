using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Tables;

/// <summary>One element of a table.</summary>
/// <param name="Syntax">Where it is written.</param>
/// <param name="Value">What it holds. In a dictionary, this is the call of <c>Add</c> or the assignment that enters the pair.</param>
internal sealed record Row(SyntaxNode Syntax, Origin Value);

/// <summary>A collection whose elements are all written in one place, and stay as they are.</summary>
/// <param name="Rows">The elements as written. A spread counts as one row, of which nothing is known.</param>
/// <param name="IsOrdered">Whether it is enumerated in that order.</param>
internal sealed record Table(IReadOnlyList<Row> Rows, bool IsOrdered)
{
    /// <summary>Every expression that reads it.</summary>
    public ImmutableArray<IOperation> Mentions { get; init; } = ImmutableArray<IOperation>.Empty;

    /// <summary>The mention of another table, if this one is made from that one row by row.</summary>
    public SyntaxNode? Source { get; init; }
}

/// <summary>Says which row a walk has come to, where a trace would otherwise take every row.</summary>
/// <param name="Cursor">What goes through the rows: the table's mention in the walk, the declaration of an index, or a lambda.</param>
/// <param name="Table">The table.</param>
/// <param name="Value">The row.</param>
/// <param name="Outer">The choices made before this one.</param>
internal sealed record RowChoice(SyntaxNode Cursor, Table Table, Origin Value, RowChoice? Outer)
{
    public RowChoice? For(SyntaxNode? cursor) => Cursor == cursor ? this : Outer?.For(cursor);
}
