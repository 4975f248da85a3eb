using System.Runtime.CompilerServices;

namespace Qzy.Analyzers.Flow;

/// <summary>Changes some parts of formulas, the same part alike wherever it stands. Explanations ask "what if" in this way.</summary>
/// <param name="replace">What stands in for a part, given the rewriter itself for its meaning. Null to keep it.</param>
internal sealed class Rewriter(Func<Labelled, Rewriter, Formula?> replace)
{
    private readonly Dictionary<Formula, Formula> done = [];

    /// <summary>Forgets what these tests say about their values, as if each were some unknown condition.</summary>
    public static Rewriter Ignoring(Func<Test, bool> isIgnored) =>
        new((part, _) => part is Guard guard && isIgnored(guard.Test) ? new FreeBoolean() : null);

    /// <summary>Puts one value in the place of another, and so forgets where that came from.</summary>
    public static Rewriter Replacing(Value value, Value standIn) =>
        new((part, _) => part is Fact fact && fact.Subject == value ? standIn.Ask(fact.Question) : null);

    public List<Formula> Apply(List<Formula> formulas) => formulas.ConvertAll(Apply);

    public Formula Apply(Formula formula)
    {
        if (done.TryGetValue(formula, out var result))
            return result;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return done[formula] = formula switch
        {
            Not not => Apply(not.Operand) is var operand && operand == not.Operand ? not : !operand,
            And both => (Apply(both.Left), Apply(both.Right)) is var (left, right) && left == both.Left && right == both.Right
                ? both
                : left & right,
            Labelled part => replace(part, this) ?? Relabel(part),
            _ => formula,
        };
    }

    private Labelled Relabel(Labelled part) =>
        part.Meaning is null || (Apply(part.Meaning) is var meaning && meaning == part.Meaning) ? part
        : part is Fact fact ? new Fact(fact.Subject, fact.Question, meaning)
        : ((Guard)part).With(meaning);
}
