using System.Runtime.CompilerServices;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>
/// Makes facts fit for finding an example. Of <c>s.LastIndexOf('-') > 3</c>, it is known only that s has a dash and that
/// something more holds. That is enough for a proof, but "-" is no example of it.
/// </summary>
internal sealed class SureFacts
{
    private readonly HashSet<Formula> unknownParts;
    private readonly Dictionary<(Formula Part, bool Value), Formula> done = [];

    private SureFacts(IEnumerable<Test> tests) =>
        unknownParts = [.. tests.Where(test => test.Kind == TestKind.Text).SelectMany(test => test.UnknownParts)];

    /// <summary>That the facts hold however the unknown parts of their tests of strings turn out.</summary>
    /// <param name="facts">The facts.</param>
    /// <param name="goals">Tests whose meaning may stand in them without its label.</param>
    public static List<Formula> Of(List<Formula> facts, params Test[] goals)
    {
        var sure = new SureFacts([.. goals, .. TestFormula.TestsIn(facts)]);
        return sure.unknownParts.Count == 0 ? facts : facts.ConvertAll(fact => sure.SurelyIs(fact, value: true));
    }

    private Formula SurelyIs(Formula part, bool value)
    {
        if (done.TryGetValue((part, value), out var known))
            return known;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return done[(part, value)] = part switch
        {
            Not not => SurelyIs(not.Operand, !value),
            And both when value => SurelyIs(both.Left, value) & SurelyIs(both.Right, value),
            And both => SurelyIs(both.Left, value) | SurelyIs(both.Right, value),
            TestFormula { Meaning: { } meaning } => SurelyIs(meaning, value),
            _ => unknownParts.Contains(part) ? Formula.False : part.Is(value),
        };
    }
}
