using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Rules.Validators;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Makes a pattern that finds a match in anything span the whole string.</summary>
internal sealed class AnchorPattern() : PatternFix(PatternRefusesNothing.Descriptor)
{
    /// <summary>A pattern that always matches is quite right for taking a text apart.</summary>
    protected override bool Suits(PatternUse uses) => uses.IsOnly(PatternUse.Test | PatternUse.WholeValue);

    /// <summary>A placeholder, such as <c>.*</c> or <c>^</c>, is meant to let everything through.</summary>
    protected override bool SuitsBulk(FixContext context, PatternUse uses) =>
        Parse(context, FindingProperties.FixedPattern) is { } anchored
        && anchored.Tree.Root.Has(part => part is CharacterNode)
        && anchored.Search.Contains("a <?!> 0") == false;

    protected override string TitleFor(FixContext context) => "Anchor the pattern at both ends";
}
