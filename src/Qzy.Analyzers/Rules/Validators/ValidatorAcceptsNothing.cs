using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Rules.Validators;

/// <summary>Validation attributes, or rules of FluentValidation, that no value meets together.</summary>
internal sealed class ValidatorAcceptsNothing() : ValidatorRule(Descriptor)
{
    /// <summary>The rule on methods that accept nothing reports this too.</summary>
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY0006",
        "Unsatisfiable validator",
        "Reliability",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "The rules of this validator conflict, so no value passes them all.");

    public override IEnumerable<Finding> Check(Validator subject, RuleContext context)
    {
        if (subject is not DeclaredValidator validator || FindConflict(validator.Requirements, context) is not { } conflict)
            yield break;

        var wrongBound = conflict.FindWrongBound();
        var explanation = new ValidatorWording(conflict).Explain(wrongBound);
        var places = conflict.Requirements.Select(requirement => requirement.Location).Distinct().ToList();
        var message =
            $"No value passes these {(validator.IsMadeOfAttributes ? "attributes" : "rules")}: {explanation.Reason}";
        var finding = new Finding(Descriptor, places[places.Count - 1], message)
        {
            Example = explanation.Example,
            Related = places.GetRange(0, places.Count - 1),
            Cause = conflict,
        };
        yield return wrongBound is null ? finding : WithNeededBound(finding, wrongBound);
    }

    /// <summary>A pattern that matches nothing conflicts with anything, and mostly has a finding of its own.</summary>
    private static ValidatorConflict? FindConflict(List<Requirement> requirements, RuleContext context)
    {
        if (ValidatorConflict.Among(requirements, context.Solver) is not { } conflict)
            return null;

        var mended = requirements.ConvertAll(one => WithoutTypos(one, context.Yielding));
        if (!mended.SequenceEqual(requirements) && ValidatorConflict.Among(mended, context.Solver) is null)
            return null;

        var others = requirements.FindAll(
            one => one.Pattern is null || !context.Yielding.IsKnownToMatchNothing(one.Pattern.Regex));
        return others.Count == requirements.Count ? conflict : ValidatorConflict.Among(others, context.Solver);
    }

    private static Requirement WithoutTypos(Requirement requirement, Yielding yielding)
    {
        if (requirement.Pattern is not { } check || yielding.Mended(check.Regex) is not { Pattern: var mended })
            return requirement;

        var passing = check.Searches ? mended.Search : mended.FirstMatchSpansValue;
        return Requirement.Matches(check.Location, check.Regex with { Pattern = mended }, _ => passing);
    }

    /// <summary>A named constant may serve elsewhere, so only a literal gets an edit.</summary>
    private static Finding WithNeededBound(Finding finding, WrongBound wrong)
    {
        var needed = Wording.Number(wrong.Nearest.Length);
        finding = finding.With(FindingProperties.Kind, nameof(FaultKind.LengthBound))
            .With(FindingProperties.Intended, needed);
        return wrong.Bound.Argument is LiteralExpressionSyntax literal
            ? finding.WithEdits(new TextChange(literal.Span, needed))
            : finding;
    }
}
