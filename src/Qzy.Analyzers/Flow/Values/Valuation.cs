using Qzy.Analyzers.Flow.Logic;
using Qzy.Automata;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>
/// A choice of the unknown strings and the free Booleans. A string that it omits is empty, and a Boolean false.
/// </summary>
internal sealed class Valuation(Dictionary<Value, string> strings, HashSet<Formula> trueBooleans)
{
    private readonly Dictionary<Formula, bool?> known = [];

    public string this[Value unknown] => unknown switch
    {
        ConcatenatedText whole => whole.JoinedIn(this),
        _ => strings.TryGetValue(unknown, out var text) ? text : "",
    };

    public Valuation With(Value unknown, string text) => new(new(strings) { [unknown] = text }, trueBooleans);

    public Valuation With(Formula free, bool value) =>
        new(strings, [.. value ? trueBooleans.Append(free) : trueBooleans.Except([free])]);

    /// <summary>False also where a pattern is known only between bounds that leave it open.</summary>
    public bool Satisfies(Formula formula) => Satisfies(formula, payer: null);

    /// <summary>The same, where a budget may pay for reading the strings.</summary>
    public bool Satisfies(Formula formula, Budget? payer) => formula.Evaluate(part => ValueOf(part, payer), known) == true;

    private bool? ValueOf(Formula part, Budget? payer)
    {
        if (part is FreeBoolean)
            return trueBooleans.Contains(part);
        if (part is not ValueFormula { Meaning: null, Question: TextQuestion question } answer)
            return null;
        var text = this[answer.Subject];
        return payer is null ? question.Holds(text) : question.Holds(text, payer);
    }
}
