namespace Qzy;

/// <summary>The answer to a yes-or-no question about two patterns.</summary>
public sealed class Answer
{
    internal Answer(bool? holds, string? example, string? reason)
    {
        Holds = holds;
        Example = example;
        Reason = reason;
    }

    /// <summary>True for yes, false for no, and null when it was not decided.</summary>
    public bool? Holds { get; }

    /// <summary>The string that settles the question, if one does: a counterexample to subset or equivalence, or a common match.</summary>
    public string? Example { get; }

    /// <summary>Why it was not decided, in words for people. Null when it was.</summary>
    public string? Reason { get; }
}
