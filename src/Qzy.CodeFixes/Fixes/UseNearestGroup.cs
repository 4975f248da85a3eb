using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Names the group of which the written name is a near miss.</summary>
internal sealed class UseNearestGroup() : PatternFix(GroupDoesNotExist.Descriptor)
{
    /// <summary>The rule names a group only if nothing else can be meant.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) => true;

    protected override string? TitleFor(FixContext context) =>
        context[FindingProperties.Intended] is { } name ? $"Use the group {Wording.Code(name)}" : null;
}
