using System.Runtime.CompilerServices;

namespace Qzy.Analyzers.Flow.Logic;

/// <summary>
/// Replaces some parts of formulas, each part alike wherever it stands. That is how to ask "what if".
/// </summary>
/// <param name="replace">
/// What stands in for a part, or null to keep it. It gets the rewriter, to apply to the meaning.
/// </param>
internal sealed class Rewriter(Func<LabelledFormula, Rewriter, Formula?> replace)
{
    private readonly Dictionary<Formula, Formula> done = [];

    public List<Formula> Apply(List<Formula> formulas) => formulas.ConvertAll(Apply);

    /// <summary>A formula in which nothing is replaced comes back as the same object.</summary>
    public Formula Apply(Formula formula)
    {
        if (done.TryGetValue(formula, out var result))
            return result;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return done[formula] = formula switch
        {
            Not not when Changes(not.Operand) => !Apply(not.Operand),
            And both when Changes(both.Left) || Changes(both.Right) => Apply(both.Left) & Apply(both.Right),
            LabelledFormula part => replace(part, this) ?? ApplyInside(part),
            _ => formula,
        };
    }

    private bool Changes(Formula part) => Apply(part) != part;

    private LabelledFormula ApplyInside(LabelledFormula part)
    {
        if (part.Meaning is null)
            return part;
        var meaning = Apply(part.Meaning);
        return meaning == part.Meaning ? part : part.WithMeaning(meaning);
    }
}
