namespace Qzy.Analyzers.Flow;

/// <summary>A choice of the unknown strings and the free Booleans. A string that has no value is empty, and a Boolean false.</summary>
internal sealed class Model(Dictionary<Value, string> strings, HashSet<Formula> trueBooleans)
{
    private readonly Dictionary<Formula, bool?> known = [];

    public string this[Value unknown] => strings.TryGetValue(unknown, out var text) ? text : "";

    public Model With(Value unknown, string text) => new(new(strings) { [unknown] = text }, trueBooleans);

    public Model With(Formula free, bool value) => new(strings, [.. value ? trueBooleans.Append(free) : trueBooleans.Except([free])]);

    /// <summary>False also where a pattern is known only between bounds that leave it open.</summary>
    public bool Satisfies(Formula formula) => formula.Evaluate(ValueOf, known) == true;

    private Func<Formula, bool?> ValueOf => field ??= part => part switch
    {
        FreeBoolean => trueBooleans.Contains(part),
        Fact { Meaning: null, Question: TextQuestion question } fact => question.Holds(this[fact.Subject]),
        _ => null,
    };
}
