using Qzy.Analyzers.Flow.Logic;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>A Boolean.</summary>
internal sealed class Truth(Formula formula) : Value
{
    /// <summary>Null for null, so that a model can hand on what it does not know.</summary>
    public static Truth? Of(Formula? formula) => formula is null ? null : new Truth(formula);

    protected override Formula Answer(Question question) => question is TruthQuestion ? formula : OnlyNotNull(question);
}

/// <summary>A known <c>System.Index</c>, such as <c>^1</c>.</summary>
internal sealed class IndexValue(Position position) : Value
{
    public Position Position => position;

    protected override Formula Answer(Question question) => OnlyNotNull(question);
}

/// <summary>A <c>System.Range</c> that is written out.</summary>
internal sealed class RangeValue(Value start, Value end) : Value
{
    public Value Start => start;
    public Value End => end;

    protected override Formula Answer(Question question) => OnlyNotNull(question);
}

/// <summary>A tuple that is written out.</summary>
internal sealed class TupleValue(Value[] items) : Value
{
    public Value[] Items => items;

    protected override Formula Answer(Question question) => OnlyNotNull(question);
}

/// <summary>A <c>Regex</c>. Its pattern is looked for only when a test needs it.</summary>
/// <param name="expression">The expression that first gave it.</param>
/// <param name="value">What else is known of it.</param>
internal sealed class RegexObject(IOperation expression, Value value) : Value
{
    public IOperation Expression => expression;

    protected override Formula Answer(Question question) => value.Ask(question);
}
