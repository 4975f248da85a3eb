namespace Qzy.Analyzers.Flow;

/// <summary>A <c>Regex</c>. Its pattern is looked for only when a test needs it.</summary>
/// <param name="expression">The expression that first gave it.</param>
/// <param name="value">What else is known of it.</param>
internal sealed class RegexObject(IOperation expression, Value value) : Value
{
    public IOperation Expression => expression;

    protected override Formula Answer(Question question) => value.Ask(question);
}
