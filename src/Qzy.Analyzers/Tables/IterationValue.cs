namespace Qzy.Analyzers.Tables;

/// <summary>What a <see cref="LoopIteration"/> knows of a value. Values are told apart by reference.</summary>
internal sealed class IterationValue
{
    /// <summary>Unknown, but the same in every iteration.</summary>
    public static readonly IterationValue Fixed = new();

    /// <summary>Unknown, and may differ between iterations, though no row has a part in it.</summary>
    public static readonly IterationValue Changing = new();

    /// <summary>Unknown, and may come from the row. Nothing says less than this.</summary>
    public static readonly IterationValue OfRow = new() { DependsOnRow = true };

    public static readonly IterationValue True = new() { Truth = true };
    public static readonly IterationValue False = new() { Truth = false };

    /// <summary>The match of the row's regex, or a group that succeeds just when that does.</summary>
    public static readonly IterationValue Match = new() { DependsOnRow = true, IsFromTest = true, IsNull = false };

    /// <summary>The groups of that match.</summary>
    public static readonly IterationValue Groups = new() { DependsOnRow = true, IsFromTest = true, IsNull = false };

    /// <summary>The text of that match, or of such a group.</summary>
    public static readonly IterationValue MatchedText = new() { DependsOnRow = true, IsFromTest = true, IsNull = false };

    /// <summary>All the matches of the row's regex.</summary>
    public static readonly IterationValue Matches = StartingWith(Match);

    /// <summary>How many those are.</summary>
    public static readonly IterationValue MatchCount = new() { DependsOnRow = true, IsFromTest = true };

    /// <summary>The null that stands for the first of them, where there is none.</summary>
    public static readonly IterationValue NoMatch = new() { DependsOnRow = true, IsFromTest = true, IsNull = true };

    /// <summary>Where the row's text is found.</summary>
    public static readonly IterationValue Index = new() { DependsOnRow = true, IsFromTest = true };

    /// <summary>The position of the row, which is never negative.</summary>
    public static readonly IterationValue Position = new() { DependsOnRow = true, IsNull = false };

    /// <summary>Something of the row that is not null in any row.</summary>
    public static readonly IterationValue NotNull = new() { DependsOnRow = true, IsNull = false };

    /// <summary>The loop's counter, as the iteration starts.</summary>
    public static readonly IterationValue AtRow = new() { DependsOnRow = true };

    /// <summary>The loop's counter, after one step.</summary>
    public static readonly IterationValue AtNextRow = new() { DependsOnRow = true };

    public bool? Truth { get; private init; }
    public bool? IsNull { get; private init; }
    public bool DependsOnRow { get; private init; }

    /// <summary>Of a sequence that has elements just if the row matches, the first of them.</summary>
    public IterationValue? First { get; private init; }

    /// <summary>The members of a tuple or an anonymous object, by name.</summary>
    public Dictionary<string, IterationValue>? Parts { get; private init; }

    /// <summary>Whether it is a part of what the row's test gives.</summary>
    public bool IsFromTest { get; private init; }

    public static IterationValue StartingWith(IterationValue first) =>
        new() { First = first, DependsOnRow = true, IsFromTest = true, IsNull = false };

    public static IterationValue Of(bool truth) => truth ? True : False;

    public static IterationValue Of(Dictionary<string, IterationValue> parts) =>
        new() { Parts = parts, DependsOnRow = true };

    /// <summary>What is computed from these values, and from nothing else.</summary>
    public static IterationValue From(params IEnumerable<IterationValue> inputs)
    {
        var result = Fixed;
        foreach (var input in inputs)
        {
            if (input.DependsOnRow)
                result = OfRow;
            else if (input != Fixed && result == Fixed)
                result = Changing;
        }
        return result;
    }

    /// <summary>This value or the other, as some condition has chosen. That condition may be the row's.</summary>
    public IterationValue Or(IterationValue other)
    {
        // Two fixed values are not known to be one value.
        var isOneValue = this == other && this != Fixed && this != Changing;
        return isOneValue ? this : OfRow;
    }

    public IterationValue Not() => Truth is { } truth ? Of(!truth) : From(this);
}
