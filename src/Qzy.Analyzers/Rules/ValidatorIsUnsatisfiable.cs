using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY0006 for validation attributes and FluentValidation, and QZY0005 and QZY1002 for a pattern among their rules.</summary>
internal static class ValidatorIsUnsatisfiable
{
    public static void AnalyzeAttribute(RuleContext context, IOperation operation)
    {
        if (DataAnnotations.IsLastValidator((IAttributeOperation)operation, context))
            Check(context, DataAnnotations.RulesBeside((IAttributeOperation)operation, context), "these attributes");
    }

    public static void AnalyzeRuleChains(RuleContext context, IOperation operation)
    {
        foreach (var rules in FluentChains.RulesThatApplyTogether(operation, context))
            Check(context, rules, "these rules");
    }

    private static void Check(RuleContext context, List<ValueRule> rules, string subject)
    {
        foreach (var rule in rules)
        {
            if (rule is { Pattern: { } regex, Language: { } language }
                && TestAcceptsEverything.Find(rule.Location, regex, language, context) is { } pointless)
            {
                context.Report(pointless);
            }
        }
        TrailingNewlineGetsThrough.Check(context, rules);
        if (Conflict.Among(rules, context) is not { } conflict)
            return;

        var explanation = conflict.Explain();
        var last = conflict.Rules[conflict.Rules.Count - 1].Location;
        var finding = new Finding(Descriptors.UnsatisfiableValidator, last, $"No value passes {subject}: {explanation.Reason}")
        {
            Example = explanation.Example,
            Related = [.. conflict.Rules.Select(rule => rule.Location).Where(location => location != last).Distinct()],
        };
        if (explanation is { WrongBound.Argument: { } argument, NeededBound: { } needed })
        {
            finding = finding.With(FixHints.Kind, nameof(FaultKind.LengthBound)).With(FixHints.Intended, Wording.Number(needed))
                .WithEdits(argument is LiteralExpressionSyntax ? [new TextChange(argument.Span, Wording.Number(needed))] : []);
        }
        context.Report(finding);
    }
}
