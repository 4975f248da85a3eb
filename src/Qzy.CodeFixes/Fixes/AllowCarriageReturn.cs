using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Lets the <c>$</c> of a pattern for lines match before <c>\r\n</c> too.</summary>
internal sealed class AllowCarriageReturn() : PatternFix(LineEndMissesCarriageReturn.Descriptor)
{
    /// <summary>Under other options, the same text may be about the end of a whole value.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) => !uses.HasAny(PatternUse.Open);

    protected override string TitleFor(FixContext context) => "Allow for a carriage return";
}
