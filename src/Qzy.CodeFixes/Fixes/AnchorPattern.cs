using Qzy.Analyzers.Code;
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

    protected override bool SuitsBulk(FixContext context, PatternUse uses)
    {
        if (Parse(context, FindingProperties.FixedPattern) is not { } anchored || IsPlaceholder(anchored))
            return false;
        var test = context.Root.FindNode(context.Finding.Location.SourceSpan, getInnermostNodeForTie: true);
        var hasOtherFault = anchored.Tree.Alternations().Exists(HasStrayBar) || IsOnlyAnOption(anchored.Tree);
        return !hasOtherFault && !LooksForIngredient(test, context);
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

    /// <summary>Where <c>[A-Z]*</c> is to say that a password has a capital, its fault is the star.</summary>
    private static bool LooksForIngredient(SyntaxNode test, FixContext context) =>
        NamesAround(test).Any(AsksWhatItHas) || IsOneOfSeveralRules(test) || IsOneOfSeveralDemands(test, context);

    /// <summary>The names in the test, and those of the variable and the method that get its result.</summary>
    private static IEnumerable<SyntaxToken> NamesAround(SyntaxNode test) => test.Ancestors()
        .Where(outer => outer is VariableDeclaratorSyntax or MethodDeclarationSyntax or LocalFunctionStatementSyntax)
        .SelectMany(holder => holder.ChildTokens())
        .Concat(test.DescendantTokens())
        .Where(token => token.IsKind(SyntaxKind.IdentifierToken));

    private static bool AsksWhatItHas(SyntaxToken name) => name.ValueText.TrimStart('_')
        is ['H' or 'h', 'a', 's', >= 'A' and <= 'Z', ..]
        or ['C' or 'c', 'o', 'n', 't', 'a', 'i', 'n', 's', >= 'A' and <= 'Z', ..];

    /// <summary>As in FluentValidation's <c>.Matches("[A-Z]*").Matches("[0-9]*")</c>.</summary>
    private static bool IsOneOfSeveralRules(SyntaxNode test) =>
        test.FirstAncestorOrSelf<ExpressionStatementSyntax>()?.DescendantTokens().Count(token => token.ValueText == "Matches") > 1;

    /// <summary>Whether the same string must match another regex too.</summary>
    private static bool IsOneOfSeveralDemands(SyntaxNode test, FixContext context)
    {
        if (context.OperationOf(test) is not { } operation || CallsIn(operation, context).FirstOrDefault() is not { } own)
            return false;
        var onSameString = CallsIn(operation.Root(), context)
            .Where(call => call.Input.Syntax.IsEquivalentTo(own.Input.Syntax, topLevel: false));
        return onSameString.Count(IsDemanded) > 1;
    }

    private static IEnumerable<RegexCall> CallsIn(IOperation code, FixContext context) =>
        code.DescendantsAndSelf().Select(part => RegexCall.Of(part, context.Codebase.Types)).OfType<RegexCall>();

    private static bool IsDemanded(RegexCall call) => call.Invocation.Syntax.Ancestors()
        .TakeWhile(outer => outer is ExpressionSyntax)
        .Any(outer => outer.Kind() is SyntaxKind.LogicalNotExpression or SyntaxKind.LogicalAndExpression);
}
