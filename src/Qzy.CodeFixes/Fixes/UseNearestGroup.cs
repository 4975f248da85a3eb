using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Tracing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Names the group of which the written name is a near miss.</summary>
internal sealed class UseNearestGroup() : PatternFix(GroupDoesNotExist.Descriptor)
{
    protected override bool SuitsBulk(FixContext context, PatternUse uses) => !IsReadAlready(context) && !MayBeShellVariable(context);

    protected override string? TitleFor(FixContext context) =>
        context[FindingProperties.Intended] is { } name ? $"Use the group {Wording.Code(name)}" : null;

    /// <summary>Where the member reads the group under its right name too, this name may be one that the pattern lacks.</summary>
    private static bool IsReadAlready(FixContext context)
    {
        var name = context[FindingProperties.Intended];
        return MemberIndex.Of(context.Finding).In(context.Root).DescendantTokens()
            .Where(token => token.Parent is LiteralExpressionSyntax)
            .Any(token => token.ValueText == name || token.ValueText.Contains($"${{{name}}}"));
    }

    /// <summary>A replacement may write <c>${USER}</c> into a script.</summary>
    private static bool MayBeShellVariable(FixContext context)
    {
        var written = SourceEdits.Of(context.Finding)[0].Span;
        return context.Text[written.Start - 1] == '{' && !context.Text.ToString(written).Any(char.IsLower);
    }
}
