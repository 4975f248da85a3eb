using Qzy.Analyzers.Rules.Flow;

namespace Qzy.CodeFixes.Fixes;

/// <summary>
/// Writes <c>[0-9]</c> for a <c>\d</c> that feeds <c>Parse</c>. Offered only if the number then always parses.
/// </summary>
internal sealed class UseAsciiDigits() : PatternFix(ParseCanThrow.Descriptor)
{
    protected override string TitleFor(FixContext context) => @"Write [0-9] for \d";
}
