namespace Qzy.Cli.Smt;

/// <summary>A <c>define-fun</c> whose body is read anew, from the script's text, at each use.</summary>
internal sealed record Macro(string Name, (string Name, Sort Sort)[] Parameters, Sort Result, int BodyOffset)
{
    public bool IsBeingRead { get; set; }
}

/// <summary>What names stand for: those that the script declares, and those that <c>let</c> and parameters bind for a while.</summary>
internal sealed class Symbols(Scopes scopes)
{
    private readonly Dictionary<string, Entry> entries = [];

    /// <summary>The entries with a local binding, latest last.</summary>
    private readonly Stack<Entry> bound = new();

    /// <summary>How many macro bodies are being read. A body sees no local name from outside itself.</summary>
    public int MacroDepth { get; set; }

    /// <summary>How many of them have parameters.</summary>
    public int FunctionDepth { get; set; }

    public int BindingCount => bound.Count;

    public bool IsDeclared(string name) =>
        entries.TryGetValue(name, out var entry) && (entry.Global is not null || entry.Macro is not null);

    /// <summary>Reads a name that must not mean anything yet.</summary>
    public string NewName(Lexer lexer)
    {
        var name = lexer.NextSymbol().ToString();

        // A term that waits for a RegLan constant is read twice, and so is a name that it gives.
        var isTaken = IsDeclared(name) && entries[name].NamedAt != lexer.Start;
        return isTaken || Operators.Find(name) is not null || Operators.Constant(name) is not null
            ? throw lexer.Error($"{Lexer.Cite(name)} is already declared")
            : name;
    }

    /// <param name="name">The name.</param>
    /// <param name="value">What it stands for.</param>
    /// <param name="namedAt">Where a <c>:named</c> attribute has the name, if one does.</param>
    public void Declare(string name, Value value, int? namedAt = null)
    {
        var entry = EntryFor(name);
        var before = (entry.Global, entry.NamedAt);
        (entry.Global, entry.NamedAt) = (value, namedAt);
        scopes.OnPop(() => (entry.Global, entry.NamedAt) = before);
    }

    public void Declare(Macro macro)
    {
        var entry = EntryFor(macro.Name);
        entry.Macro = macro;
        scopes.OnPop(() => entry.Macro = null);
    }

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
        public int? NamedAt { get; set; }
        public Macro? Macro { get; set; }
        public Binding? Local { get; set; }
    }
}
