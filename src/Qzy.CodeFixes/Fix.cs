namespace Qzy.CodeFixes;

/// <summary>Fixes are offered in this order. Fix All keeps to one rule, and to one of these.</summary>
internal enum FixKind
{
    MoveUp,
    Rewrite,
    Remove,
}

/// <summary>
/// One way to repair a finding. It only proposes edits: the <see cref="FixVerifier"/> decides whether they are offered.
/// Each class that derives from it is found by reflection.
/// </summary>
internal abstract class Fix(params DiagnosticDescriptor[] rules)
{
    public DiagnosticDescriptor[] Rules => rules;

    public virtual FixKind Kind => FixKind.Rewrite;

    /// <summary>The ways to write the repair, best first. None if the fix does not apply.</summary>
    public abstract IEnumerable<Proposal> Propose(FixContext context);

    /// <summary>
    /// Whether the edits are also right for code elsewhere in the solution that shares what they change.
    /// </summary>
    public virtual Task<bool> SuitsOtherUsesAsync(FixContext context, Proposal proposal) => Task.FromResult(true);
}

/// <param name="Title">What the user reads in the menu.</param>
/// <param name="Edits">Changes to the finding's file, none overlapping another.</param>
internal sealed record Proposal(string Title, IReadOnlyList<TextChange> Edits)
{
    /// <summary>Whether statements after the edits may be left unreachable, and should then go too.</summary>
    public bool StrandsCode { get; init; }
}
