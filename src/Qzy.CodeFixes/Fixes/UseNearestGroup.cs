using Qzy.Analyzers.Rules;

namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY0008: names the group whose name is most like the one written.</summary>
internal sealed class UseNearestGroup() : PatternFix(Descriptors.NoSuchGroup)
{
    protected override string? TitleAt(Site site) => site[FixHints.Intended] is { } name ? $"Use the group {Wording.Code(name)}" : null;
}
