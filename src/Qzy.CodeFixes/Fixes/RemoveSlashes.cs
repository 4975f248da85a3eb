using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Takes JavaScript's delimiters off a pattern.</summary>
internal sealed class RemoveSlashes() : PatternFix(PatternMatchesNothing.Descriptor)
{
    /// <summary>The same text may also be written into a script.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) => !uses.HasAny(PatternUse.Fragment);

    protected override string? TitleFor(FixContext context) =>
        context.Kind == FaultKind.Slashes ? "Remove the slashes around the pattern" : null;
}
