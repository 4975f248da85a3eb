using Qzy.Analyzers.Code;
using Qzy.CodeFixes.Checks;

namespace Qzy.CodeFixes;

/// <summary>Fixes are offered in this order.</summary>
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
    /// <summary>Those that keep the user's code come before those that remove it.</summary>
    public static IReadOnlyList<Fix> All { get; } =
    [
        .. typeof(Fix).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(Fix)))
            .Select(type => (Fix)Activator.CreateInstance(type))
            .OrderBy(fix => fix.IsFallback)
            .ThenBy(fix => fix.Kind)
            .ThenBy(fix => fix.GetType().Name, StringComparer.Ordinal),
    ];

    public DiagnosticDescriptor[] Rules => rules;

    public virtual FixKind Kind => FixKind.Rewrite;

    /// <summary>Whether it only works around the fault, and so is offered only where no fix mends it.</summary>
    public virtual bool IsFallback => false;

    /// <summary>The ways to write the repair, best first. None if the fix does not apply.</summary>
    public abstract IEnumerable<Proposal> Propose(FixContext context);

    /// <summary>
    /// Whether the edits are also right for code elsewhere in the solution that shares what they change.
    /// </summary>
    public virtual Task<bool> SuitsOtherUsesAsync(FixContext context, Proposal proposal) => Task.FromResult(true);

    /// <summary>The proposals for a finding of any rule that suit all the solution.</summary>
    public async Task<List<Repair>> RepairsAsync(FixContext context)
    {
        var repairs = new List<Repair>();
        if (!Array.Exists(rules, rule => rule.Id == context.Finding.Id))
            return repairs;

        // An edit would change what Razor has generated, and not the markup.
        if (RazorCode.MarkupOf(context.Model.SyntaxTree) is not null)
            return repairs;
        foreach (var proposal in Propose(context).Where(proposal => Kind == FixKind.Rewrite || OtherBuilds.CanBear(proposal, context)))
        {
            if (await SuitsOtherUsesAsync(context, proposal).ConfigureAwait(false))
                repairs.Add(new Repair(context.Finding, Kind, proposal));
        }
        return repairs;
    }
}

/// <summary>A proposal, and the finding that it is to mend.</summary>
internal sealed record Repair(Diagnostic Finding, FixKind Kind, Proposal Proposal)
{
    public MemberIndex Member { get; } = MemberIndex.Of(Finding);
}
