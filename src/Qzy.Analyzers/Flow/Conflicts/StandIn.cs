using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>
/// A variable in an equation, for a part such as <c>s.Trim()</c> or <c>a ?? b</c> that has none. It is tied to that part by giving
/// the same answers to the questions that the code asks of the part, of its sources and of the whole.
/// </summary>
internal sealed class StandIn(Value part, ConcatenatedText whole)
{
    private const int MaxQuestions = 8;

    private readonly HashSet<TextQuestion> tied = [];

    public Unknown Text { get; } = Unknown.Forgetting(part);

    /// <summary>The ties for those questions in the formulas that have none yet.</summary>
    public List<Formula> NewTies(List<Formula> formulas)
    {
        var ties = new List<Formula>();
        foreach (var question in QuestionsIn(formulas).Concat(IsOneOfItsConstants()))
        {
            if (tied.Count == MaxQuestions || !tied.Add(question))
                continue;

            // On a path that does not make it, a slice may lie outside its string. It then says no to every question.
            var exists = part.HasMinLength(0);
            ties.Add(!exists | Formula.If(part.Ask(question), Text.Ask(question), !Text.Ask(question)));
        }
        return ties;
    }

    private List<TextQuestion> QuestionsIn(List<Formula> formulas)
    {
        var questions = new List<TextQuestion>();
        Formula.Visit(formulas, formula =>
        {
            // A search by culture is made of ordinal questions. Below any other answer, there are only pre-images.
            if (formula is not ValueFormula { Question: TextQuestion { Key: not CultureSearch } question } answer)
                return true;
            if (answer.Subject == whole || answer.Subject.Roots.Intersect(part.Roots).Any())
                questions.Add(question);
            return false;
        });
        return questions;
    }

    /// <summary>For each constant that the part may be, the question whether it is.</summary>
    private List<TextQuestion> IsOneOfItsConstants()
    {
        var questions = new List<TextQuestion>();
        Formula.Visit([part.HasMinLength(1)], formula =>
        {
            if (formula is ValueFormula { Subject: Constant constant })
                questions.Add(TextQuestion.Has(constant.Text ?? "", Anchoring.Both));
            return true;
        });
        return questions;
    }
}
