namespace Qzy.Analyzers.Tracing;

/// <summary>An expression, and how the <see cref="Tracer"/> came to it.</summary>
/// <param name="Operation">The expression.</param>
/// <param name="Call">
/// The call of the method that it stands in, which gives that method's parameters their values.
/// </param>
/// <param name="Reader">The code that wants the value. In an initializer, later fields have no value yet.</param>
internal sealed record TracedValue(IOperation Operation, TracedValue? Call, SyntaxNode Reader)
{
    /// <summary>
    /// The row that a loop over a table has come to. Without one, a row's variable stands for every row.
    /// </summary>
    public CurrentRow? Row { get; init; }

    public static TracedValue Of(IOperation operation) => new(operation, Call: null, operation.Syntax);

    /// <summary>Another expression of the same method, in the same call of it.</summary>
    public TracedValue At(IOperation other) => this with { Operation = other };

    /// <summary>An expression of the method that this one calls.</summary>
    public TracedValue Inside(IOperation inner) => new(inner, Call: this, Reader);

    /// <summary>The same expression, once the cursor has come to this row of the table.</summary>
    public TracedValue InRow(SyntaxNode cursor, Table table, TracedValue row) =>
        this with { Row = new CurrentRow(cursor, table, row, Outer: Row) };

    /// <summary>This expression, and then the calls that lead to it, from the innermost outward.</summary>
    public IEnumerable<TracedValue> AndCalls()
    {
        for (var value = this; value is not null; value = value.Call)
            yield return value;
    }
}
