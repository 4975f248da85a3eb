namespace Qzy.Cli.Smt;

/// <summary>A <c>define-fun</c> whose body is read anew, from the script's text, at each use.</summary>
internal sealed record Macro(string Name, (string Name, Sort Sort)[] Parameters, Sort Result, int BodyOffset)
{
    public bool IsBeingRead { get; set; }
}

/// <summary>What names stand for: those that the script declares, and those that <c>let</c> and parameters bind for a while.</summary>
internal sealed class Symbols
{
    private readonly Dictionary<string, Entry> entries = [];

    /// <summary>The entries with a local binding, latest last.</summary>
    private readonly Stack<Entry> bound = new();

    /// <summary>How many macro bodies are being read. A body sees no local name from outside itself.</summary>
    public int MacroDepth { get; set; }

    public int BindingCount => bound.Count;

    public bool IsDeclared(string name) =>
        entries.TryGetValue(name, out var entry) && (entry.Global is not null || entry.Macro is not null);

    public void Declare(string name, Value value) => EntryFor(name).Global = value;

    public void Declare(Macro macro) => EntryFor(macro.Name).Macro = macro;

    public void Bind(string name, Value value)
    {
        var entry = EntryFor(name);
        entry.Local = new Binding(value, MacroDepth, entry.Local);
        bound.Push(entry);
    }

    /// <summary>Ends the latest bindings, until this many are left.</summary>
    public void UnbindTo(int count)
    {
        while (bound.Count > count)
        {
            var entry = bound.Pop();
            entry.Local = entry.Local!.Hidden;
        }
    }

    /// <summary>At most one of the two is not null.</summary>
    public (Value? Value, Macro? Macro) Find(ReadOnlySpan<char> name) =>
        !entries.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var entry) ? (null, null)
        : entry.Local is { } local && local.MacroDepth == MacroDepth ? (local.Value, null)
        : (entry.Global, entry.Macro);

    private Entry EntryFor(string name) => entries.TryGetValue(name, out var entry) ? entry : entries[name] = new Entry();

    private sealed record Binding(Value Value, int MacroDepth, Binding? Hidden);

    private sealed class Entry
    {
        public Value? Global { get; set; }
        public Macro? Macro { get; set; }
        public Binding? Local { get; set; }
    }
}
