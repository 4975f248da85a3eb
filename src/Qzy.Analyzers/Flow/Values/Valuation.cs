using Qzy.Analyzers.Flow.Logic;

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

    private Func<Formula, bool?> ValueOf => field ??= part => part switch
    {
        FreeBoolean => trueBooleans.Contains(part),
        ValueFormula { Meaning: null, Question: TextQuestion question } answer => question.Holds(this[answer.Subject]),
        _ => null,
    };

    public Valuation With(Value unknown, string text) => new(new(strings) { [unknown] = text }, trueBooleans);

    public Valuation With(Formula free, bool value) =>
        new(strings, [.. value ? trueBooleans.Append(free) : trueBooleans.Except([free])]);

    /// <summary>False also where a pattern is known only between bounds that leave it open.</summary>
    public bool Satisfies(Formula formula) => formula.Evaluate(ValueOf, known) == true;
}
