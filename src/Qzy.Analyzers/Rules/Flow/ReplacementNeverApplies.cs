using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Replacements;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>A <c>Replace</c> for which earlier steps or guards leave nothing. Where that does no harm, it is only redundant.</summary>
internal sealed class ReplacementNeverApplies() : FlowRule(Descriptor, TestIsRedundant.Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY0010",
        "Replacement never applies",
        "Reliability",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Earlier replacements, a change of case or a guard leave nothing in the string that this call looks for.");

    public override IEnumerable<Finding> Check(FunctionAnalysis subject, RuleContext context)
    {
        // A pattern that captures too little is one fault, however many replacements wait for the rest.
        var blamedGroups = new HashSet<CapturedText>();
        foreach (var dead in DeadEdits.In(subject).Where(dead => !IsDueToTypo(dead, subject, context.Yielding)))
        {
            if (dead is { IsHarmless: false, Origin: CapturedText group } && !blamedGroups.Add(group))
                continue;
            var wording = new ReplacementWording(dead, subject);
            var (descriptor, headline) = dead.IsHarmless
                ? (TestIsRedundant.Descriptor, "This replacement is redundant")
                : (Descriptor, "This replacement never applies");
            yield return new Finding(descriptor, ReplacementWording.LocationOf(dead.Edit.Site), $"{headline}: {wording.Reason()}")
            {
                Example = dead.IsHarmless || dead.Becomes is null ? null : dead.Sought,
                Related = wording.Related,
            };
        }
    }

    /// <summary>A pattern that is reported as mistyped may take out less, or look for something else, once it is mended.</summary>
    private static bool IsDueToTypo(DeadEdit dead, FunctionAnalysis function, Yielding yielding)
    {
        if (dead.Guards is { } conflict)
            return yielding.IsDueToTypo(conflict.Decided, function);
        var edits = dead.Gone.Select(gone => gone.By).Append(dead.Edit);
        return edits.Any(edit => edit.Regex is { } regex && yielding.Mended(regex) is not null);
    }
}
