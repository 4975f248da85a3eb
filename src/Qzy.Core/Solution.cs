using Qzy.Circuits;

namespace Qzy;

/// <summary>What the solver found: an example, a proof that there is none, or the reason why it does not know.</summary>
public sealed class Solution
{
    private readonly Assignment? example;

    internal Solution(Status status, Assignment? example, string? reason)
    {
        Status = status;
        this.example = example;
        Reason = reason;
    }

    /// <summary>The answer.</summary>
    public Status Status { get; }

    /// <summary>Why the answer is <see cref="Status.Unknown"/>, in words for people. Null for the other answers.</summary>
    public string? Reason { get; }

    /// <summary>The steps of the budget that were spent.</summary>
    internal long Steps { get; init; }

    /// <summary>Whether IC3, and not a search, settled any part of the problem.</summary>
    internal bool UsedIc3 { get; init; }

    /// <summary>The invariants that IC3 found on the way to an unsatisfiable answer, each with its circuit.</summary>
    internal IReadOnlyList<Invariant> Invariants { get; init; } = [];

    /// <summary>The variable's value in the example. One that the constraint leaves free is empty.</summary>
    /// <exception cref="InvalidOperationException">The answer is not <see cref="Status.Satisfiable"/>.</exception>
    public string this[StringVariable variable] => Example.Text(Require.NotNull(variable));

    /// <summary>The variable's value in the example. One that the constraint leaves free is false.</summary>
    /// <exception cref="InvalidOperationException">The answer is not <see cref="Status.Satisfiable"/>.</exception>
    public bool this[BooleanVariable variable] => Example[Require.NotNull(variable)];

    internal Assignment Example => example ?? throw new InvalidOperationException($"There is no example: the answer is {this}.");

    /// <summary>The status, with the reason if there is one.</summary>
    public override string ToString() => Reason is null ? Status.ToString() : $"{Status} ({Reason})";

    /// <summary>The variable's value as integers, which keeps an SMT-LIB code point apart from a surrogate pair.</summary>
    internal int[] Characters(StringVariable variable) => Example[Require.NotNull(variable)];
}
