using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>
/// Writes <c>[0-9]</c> for a <c>\d</c> that feeds <c>Parse</c>. Offered only if the number then always parses.
/// </summary>
internal sealed class UseAsciiDigits() : PatternFix(ParseCanThrow.Descriptor)
{
    /// <summary>What else is done with the pattern may be meant for all digits.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) => !uses.HasAny(PatternUse.Edit | PatternUse.Fragment);

    protected override string TitleFor(FixContext context) => @"Write [0-9] for \d";
}
