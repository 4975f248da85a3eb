using Qzy.Analyzers.Flow.Logic;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>The answer of a value to a question.</summary>
internal sealed class ValueFormula(Value subject, Question question, Formula? meaning) : LabelledFormula(meaning)
{
    public Value Subject => subject;
    public Question Question => question;

    /// <summary>Asks the stand-in all that the value was asked, and so forgets where the value came from.</summary>
    public static Rewriter Replacing(Value value, Value standIn) =>
        new((part, _) => part is ValueFormula answer && answer.Subject == value ? standIn.Ask(answer.Question) : null);

    public override LabelledFormula WithMeaning(Formula other) => new ValueFormula(subject, question, other);
}
