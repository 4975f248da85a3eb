using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Rules.Validators;
using Qzy.Analyzers.Tracing;
using Qzy.CodeFixes.Checks;
using Qzy.Syntax;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Makes a pattern that finds a match in anything span the whole string.</summary>
internal sealed class AnchorPattern() : PatternFix(PatternRefusesNothing.Descriptor)
{
    /// <summary>A pattern that always matches is quite right for taking a text apart.</summary>
    protected override bool Suits(PatternUse uses) => uses.IsOnly(PatternUse.Test | PatternUse.WholeValue);

    protected override bool SuitsBulk(FixContext context, PatternUse uses)
    {
        if (Parse(context, FindingProperties.FixedPattern) is not { } anchored || IsPlaceholder(anchored))
            return false;
        var test = context.Root.FindNode(context.Finding.Location.SourceSpan, getInnermostNodeForTie: true);
        var hasOtherFault = anchored.Tree.Alternations().Exists(HasStrayBar) || IsOnlyAnOption(anchored.Tree);
        return !hasOtherFault && !Ingredient.MayBeSoughtBy(test, context);
    }

    protected override string TitleFor(FixContext context) => "Anchor the pattern at both ends";

    /// <summary><c>.*</c> and <c>^</c> are meant to let everything through.</summary>
    private static bool IsPlaceholder(Pattern anchored) =>
        !anchored.Tree.Root.Has(part => part is CharacterNode) || anchored.Search.Contains("a <?!> 0") != false;

    /// <summary>As in <c>bot|crawler|</c>, which lacks no anchor.</summary>
    private static bool HasStrayBar(AlternationNode choice) => Array.Exists(choice.Children, one => one.Items().Length == 0);

    /// <summary>The fault of <c>^(https?://)?</c> may be its last question mark.</summary>
    private static bool IsOnlyAnOption(PatternTree tree) =>
        Array.FindAll(tree.Root.Items(), item => item is not AnchorNode) is [RepeatNode { Max: 1 }];
}
