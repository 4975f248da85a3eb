using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Rules.Validators;

/// <summary>A pattern in a validation attribute, or in a rule of FluentValidation, that every string passes.</summary>
internal sealed class PatternRefusesNothing() : ValidatorRule(Descriptor)
{
    /// <summary>Something that no author of a pattern means to let through.</summary>
    private const string Junk = "<?!>";

    /// <summary>The rule on tests in methods reports this too.</summary>
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY0005",
        "Pattern matches everything",
        "Reliability",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "Every string matches this pattern, so it tests nothing.");

    public override IEnumerable<Finding> Check(Validator subject, RuleContext context) =>
        subject is DeclaredValidator
            ? subject.Patterns.Select(check => FindingFor(check, context)).OfType<Finding>()
            : [];

    /// <summary>Null unless it is proved that every string passes.</summary>
    public static Finding? FindingFor(PatternCheck check, RuleContext context)
    {
        // Nearly every pattern refuses one of these, which takes no solver.
        if (check.Passing.Contains(Junk) == false || check.Passing.Contains("\n" + Junk) == false)
            return null;
        if (!context.Solver.Refutes(!new StringVariable("value").IsIn(check.Passing)))
            return null;

        var reason = check.Searches
            ? "it finds a match, if only an empty one, in every string"
            : "it matches every string";
        var message = $"This pattern refuses nothing: {reason}, such as {Wording.Example(Junk)}";
        var finding = new Finding(Descriptor, check.Location, message) { Example = Junk }
            .With(FindingProperties.Kind, nameof(FaultKind.MatchesEverything));
        return check.Searches
            ? finding.WithRepair(check.Regex, PatternUse.Test, Repairs.AnchorBothEnds(check.Regex.Tree))
            : finding.WithRepair(check.Regex, PatternUse.WholeValue, edits: []);
    }
}
