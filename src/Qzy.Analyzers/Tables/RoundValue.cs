namespace Qzy.Analyzers.Tables;

/// <summary>What a <see cref="Round"/> knows of a value. Values are told apart by reference.</summary>
internal sealed class RoundValue
{
    /// <summary>The same in every round.</summary>
    public static readonly RoundValue Fixed = new();

    /// <summary>Unknown, though no row has a part in it.</summary>
    public static readonly RoundValue Changing = new();

    /// <summary>Unknown, and may come from the row.</summary>
    public static readonly RoundValue OfRow = new() { DependsOnRow = true };

    public static readonly RoundValue True = new() { Truth = true };
    public static readonly RoundValue False = new() { Truth = false };

    /// <summary>The test's match, or a group that succeeds just when that does.</summary>
    public static readonly RoundValue Match = new() { DependsOnRow = true };

    public static readonly RoundValue Groups = new() { DependsOnRow = true };
    public static readonly RoundValue Matches = new() { DependsOnRow = true };

    /// <summary>The number of the test's matches.</summary>
    public static readonly RoundValue Count = new() { DependsOnRow = true };

    public bool? Truth { get; private init; }
    public bool DependsOnRow { get; private init; }

    /// <summary>The members of a tuple or an anonymous object, by name.</summary>
    public Dictionary<string, RoundValue>? Parts { get; private init; }

    public static RoundValue Of(bool truth) => truth ? True : False;

    public static RoundValue Of(Dictionary<string, RoundValue> parts) => new() { Parts = parts, DependsOnRow = true };

    /// <summary>What is computed from these values, and from nothing else.</summary>
    public static RoundValue From(params IEnumerable<RoundValue> inputs) => inputs.Aggregate(
        Fixed, (result, input) => result == OfRow || input.DependsOnRow ? OfRow : result == Fixed && input == Fixed ? Fixed : Changing);

    /// <summary>This value or the other, as a condition that may be the row's has chosen.</summary>
    public RoundValue Or(RoundValue other) => this == other && this != Fixed && this != Changing ? this : OfRow;
}

/// <summary>What a round may change for the rounds after it.</summary>
internal sealed class Changes
{
    public HashSet<ISymbol> Variables { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>Fields, elements, and the variables that other code can assign.</summary>
    public bool Memory { get; set; }

    public void Add(Changes other)
    {
        Variables.UnionWith(other.Variables);
        Memory |= other.Memory;
    }
}
