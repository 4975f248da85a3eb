namespace Qzy.Analyzers.Patterns;

/// <summary>An expression, and how the trace came to it.</summary>
/// <param name="Operation">The expression.</param>
/// <param name="Call">The call of the method that it stands in, which gives that method's parameters their values.</param>
/// <param name="ReadAt">The code that is running when it is evaluated. In an initializer, later fields have no value yet.</param>
internal sealed record Origin(IOperation Operation, Origin? Call, SyntaxNode ReadAt)
{
    /// <summary>The row that a walk through a table has come to. Without one, a row's variable stands for every row.</summary>
    public Tables.RowChoice? Row { get; init; }

    public static Origin Of(IOperation operation) => new(operation, null, operation.Syntax);

    /// <summary>A part of the same expression.</summary>
    public Origin Part(IOperation part) => this with { Operation = part };

    /// <summary>The same expression, once the cursor has come to this row of the table.</summary>
    public Origin InRow(SyntaxNode cursor, Tables.Table table, Origin row) => this with { Row = new(cursor, table, row, Row) };
}
