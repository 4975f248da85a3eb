using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>What a decided condition says about its code.</summary>
internal enum ConditionKind
{
    /// <summary>Nothing of weight is dead because of it.</summary>
    Redundant,

    /// <summary>Earlier tests take the strings that it is there for.</summary>
    Shadowed,

    /// <summary>Code is dead for any other reason.</summary>
    Dead,
}

/// <summary>A test as its author wrote it, or a whole condition that several tests decide together.</summary>
/// <param name="Code">The code.</param>
/// <param name="Outcome">Its value.</param>
/// <param name="Conflicts">One for each of the tests that decide it.</param>
/// <param name="Dead">The code that never runs because of it.</param>
/// <param name="IsNeverEntered">
/// Whether the condition around it is false, so that the branch which that guards is dead.
/// </param>
internal sealed record DecidedCondition(
    SyntaxNode Code, bool Outcome, List<Conflict> Conflicts, List<SyntaxNode> Dead, bool IsNeverEntered)
{
    /// <summary>
    /// Set where this only sets a flag, and a later test of that flag makes code dead for the same reason.
    /// </summary>
    public DecidedCondition? TestOfFlag { get; set; }

    /// <summary>Whether it is a call that throws unless its test passes, such as <c>ThrowIfNullOrEmpty</c>.</summary>
    public bool IsThrowingCheck => Conflicts[0].Test.PassesWhen is not null;

    public bool AlwaysThrows =>
        Conflicts is [{ Test.PassesWhen: { } passing, Decided.Outcome: var result }] && result != passing;

    /// <summary>
    /// Whether it is only a flag that is returned, which says nothing that the tests which set it do not.
    /// </summary>
    public bool IsOnlyResult =>
        Conflicts.TrueForAll(conflict => conflict.Test is { Kind: TestKind.Flag, IsBranch: false });

    public ConditionKind Kind
    {
        get
        {
            if (IsDeadCodeHarmless() && !AlwaysThrows)
                return ConditionKind.Redundant;
            return Conflicts.TrueForAll(conflict => conflict.IsShadow) ? ConditionKind.Shadowed : ConditionKind.Dead;
        }
    }

    private bool IsDeadCodeHarmless()
    {
        if (Dead.Count == 0 || DeadCode.IsPrecaution(Dead))
            return true;
        var covers = Conflicts.SelectMany(conflict => conflict.Covers).ToList();
        return covers.Count > 0 && covers.TrueForAll(cover => DeadCode.LeavesLike(Dead, cover));
    }
}
