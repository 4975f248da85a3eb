using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Names the group of which the written name is a near miss.</summary>
internal sealed class UseNearestGroup() : PatternFix(GroupDoesNotExist.Descriptor)
{
    /// <summary>Where the member reads that group already, this name may be one that the pattern lacks.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) =>
        !MemberIndex.Of(context.Finding).In(context.Root).DescendantTokens()
            .Any(token => token.Value is string text && token.Parent is LiteralExpressionSyntax && Names(text, context));

    protected override string? TitleFor(FixContext context) =>
        context[FindingProperties.Intended] is { } name ? $"Use the group {Wording.Code(name)}" : null;

    /// <summary>As an index of <c>Groups</c>, or in a replacement.</summary>
    private static bool Names(string text, FixContext context) =>
        text == context[FindingProperties.Intended] || text.Contains($"${{{context[FindingProperties.Intended]}}}");
}
