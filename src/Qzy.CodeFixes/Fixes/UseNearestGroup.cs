using Qzy.Analyzers.Rules.Patterns;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Names the group whose name is most like the one written.</summary>
internal sealed class UseNearestGroup() : PatternFix(GroupDoesNotExist.Descriptor)
{
    protected override string? TitleFor(FixContext context) =>
        context[FindingProperties.Intended] is { } name ? $"Use the group {Wording.Code(name)}" : null;
}
