namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>How much can be said of a text that may come to a regex.</summary>
internal enum Standing
{
    /// <summary>It comes there as it is.</summary>
    Whole,

    /// <summary>It comes there, but the pattern around it is not sure. Only its spelling can be judged.</summary>
    Fragment,

    /// <summary>Other texts take the same way and are no patterns. It counts only if it looks like one, and as a fragment.</summary>
    Doubtful,
}

/// <summary>An expression whose value, or a part of it, may come to a regex; and what lies on its way there.</summary>
/// <param name="Operation">The expression.</param>
/// <param name="Slot">The part of its value. Null for the value itself.</param>
internal sealed record Lead(IOperation Operation, Slot? Slot = null)
{
    /// <summary>The call of the method that it stands in, if that was entered for its result.</summary>
    public Lead? Call { get; init; }

    public Standing Standing { get; init; }

    /// <summary>Whether it stands for the values of its expression that cannot be followed, beside others that can.</summary>
    public bool IsLost { get; init; }

    /// <summary>The conditions under which the value goes on.</summary>
    public ImmutableList<Guard> Guards { get; init; } = ImmutableList<Guard>.Empty;

    /// <summary>The calls, creations and tuples that it is handed over in. They give the guards' variables their values.</summary>
    public ImmutableList<IOperation> Handovers { get; init; } = ImmutableList<IOperation>.Empty;

    /// <summary>The variables and members that hold the text on its way.</summary>
    public ImmutableList<ISymbol> Holders { get; init; } = ImmutableList<ISymbol>.Empty;

    /// <summary>The reads of members whose object has not been met yet. Other objects of its type may hold other things there.</summary>
    public ImmutableList<MemberRead> Reads { get; init; } = ImmutableList<MemberRead>.Empty;

    /// <summary>How often the way has gone from a member to its writers, or from a method to its callers.</summary>
    public int Searches { get; init; }

    public int CallDepth => Call is null ? 0 : Call.CallDepth + 1;

    public Lead At(IOperation other) => this with { Operation = other };

    public Lead At(IOperation other, Slot? slot) => this with { Operation = other, Slot = slot };

    public Lead AtBest(Standing standing) => standing > Standing ? this with { Standing = standing } : this;

    public Lead HandedOverIn(IOperation handover) => this with { Handovers = Handovers.Add(handover) };

    /// <summary>The lead of a member, once it has met the lead of the object that has it.</summary>
    public Lead Joining(Lead owner) =>
        AtBest(owner.Standing) with { Guards = Guards.AddRange(owner.Guards), Handovers = Handovers.AddRange(owner.Handovers) };
}
