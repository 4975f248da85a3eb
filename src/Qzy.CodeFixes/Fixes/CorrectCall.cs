using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Rules.Patterns;

namespace Qzy.CodeFixes.Fixes;

/// <summary>
/// Makes the edits that a rule has worked out in code that uses a regex. They are for one place, since the code around it has only
/// ever run with the mistake.
/// </summary>
internal sealed class CorrectCall() : Fix(BranchIsDead.Descriptor, ArgumentIsMisplaced.Descriptor)
{
    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        var title = context.Kind switch
        {
            FaultKind.GroupCount => "Test 'Success'",
            FaultKind.OptionsJoinedByAnd => "Join the options with '|'",
            FaultKind.SwappedArguments => "Swap the input and the pattern",
            _ => null,
        };
        return title is null ? [] : [new Proposal(title, SourceEdits.Of(context.Finding))];
    }
}
