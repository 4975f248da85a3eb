namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY1001: writes <c>[0-9]</c> for a <c>\d</c> that feeds <c>Parse</c>. Offered only if the number then always parses.</summary>
internal sealed class UseAsciiDigits() : PatternFix(Descriptors.ParseCanThrow)
{
    protected override string TitleAt(Site site) => @"Write [0-9] for \d";
}
