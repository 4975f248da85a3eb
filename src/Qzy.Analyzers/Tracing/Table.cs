namespace Qzy.Analyzers.Tracing;

/// <summary>A collection whose elements are all written in one place, and stay as they are.</summary>
/// <param name="Rows">The elements as written. A spread counts as one row, of which nothing is known.</param>
/// <param name="IsOrdered">Whether it is enumerated in that order.</param>
internal sealed record Table(IReadOnlyList<Row> Rows, bool IsOrdered)
{
    /// <summary>Every expression that reads it, also in the helpers that it is passed to.</summary>
    public ImmutableArray<IOperation> Mentions { get; init; } = ImmutableArray<IOperation>.Empty;

    /// <summary>The mention of another table, if this one is made from that one row by row.</summary>
    public SyntaxNode? CopyOf { get; init; }

    /// <summary>How it compares a string that is looked up with its keys. Null if that is not known.</summary>
    public StringComparison? Comparison { get; init; } = StringComparison.Ordinal;

    /// <summary>Whether a comparer may have taken two rows that differ for one, and dropped either.</summary>
    public bool MayLackRows { get; init; }

    /// <summary>Whether other types can name it. That code outside the project leaves it alone is then an assumption.</summary>
    public bool IsVisible { get; init; }
}

/// <summary>One element of a table.</summary>
/// <param name="Syntax">Where it is written.</param>
/// <param name="Value">
/// What it holds. In a dictionary, that is the call of <c>Add</c> or the assignment of the pair.
/// </param>
internal sealed record Row(SyntaxNode Syntax, TracedValue Value);

/// <summary>Says which row a loop has come to, where the tracer would otherwise take every row.</summary>
/// <param name="Cursor">
/// What goes through the rows: the table's mention, the declaration of an index, or a lambda.
/// </param>
/// <param name="Table">The table.</param>
/// <param name="Value">What the row holds.</param>
/// <param name="Outer">The rows that other cursors have come to before.</param>
internal sealed record CurrentRow(SyntaxNode Cursor, Table Table, TracedValue Value, CurrentRow? Outer)
{
    public CurrentRow? Of(SyntaxNode? cursor) => Cursor == cursor ? this : Outer?.Of(cursor);
}
