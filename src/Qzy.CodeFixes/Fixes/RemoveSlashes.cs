using Qzy.Analyzers.Rules.Patterns;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Takes JavaScript's delimiters off a pattern.</summary>
internal sealed class RemoveSlashes() : PatternFix(PatternMatchesNothing.Descriptor)
{
    protected override string? TitleFor(FixContext context) =>
        context.Kind == FaultKind.Slashes ? "Remove the slashes around the pattern" : null;
}
