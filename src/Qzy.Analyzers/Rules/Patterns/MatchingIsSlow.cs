using System.Text.RegularExpressions;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Inputs;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;
using Qzy.Backtracking;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>An input that can come to the regex makes the matcher go over the same text again and again.</summary>
internal sealed class MatchingIsSlow() : PatternRule(Exponential, Steep, Quadratic)
{
    public static readonly DiagnosticDescriptor Exponential = Describe(
        "QZY2001",
        "Matching can take exponential time",
        "Security",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A loop in this pattern can match the same text in many ways, so a short input keeps the matcher busy for hours.");

    public static readonly DiagnosticDescriptor Steep = Describe(
        "QZY2002",
        "Matching can be very slow",
        "Security",
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "Matching takes cubic time or worse on some input, or exponential time until a time-out ends it.");

    public static readonly DiagnosticDescriptor Quadratic = Describe(
        "QZY2003",
        "Matching can take quadratic time",
        "Security",
        DiagnosticSeverity.Info,
        isEnabledByDefault: false,
        "On some input, twice the length takes four times as long.");

    private const int Square = 2, Cube = 3;

    protected override bool ReadsIncompletePatterns => true;

    protected override IEnumerable<Pattern> ReadingsOf(ParsedPattern subject, RuleContext context)
    {
        var readings = new SureReadings(subject, context.Resolver).All();
        return readings.Exists(reading => (reading.Tree.Options & OptionLimits.NonBacktracking) != RegexOptions.None) ? [] : readings;
    }

    protected override IEnumerable<PatternFault> FindFaults(PatternInspection inspection)
    {
        var (context, site) = (inspection.Context, inspection.Subject.Site);
        var runtime = BacktrackingQuestion.OldestRuntime(inspection.Tree, inspection.Codebase.Target);
        var question = new BacktrackingQuestion(inspection.Pattern, runtime, LeastDegree(inspection));
        if (context.Solver.SlowInput(question) is not { } anywhere)
            return [];

        // Few patterns are slow, and only for those are the uses and their guards looked at.
        var inputs = new RegexInputs(context.Resolver, context.Flow, context.Solver).At(inspection.Subject.Written);
        if (SlowInputAmong(inputs, anywhere, question, context.Solver) is not { } blowup)
            return [];

        var isTimed = blowup.IsExponential && context.Resolver.Timeouts.IsSetAt(site);
        var isOnlyOnFramework = runtime == RegexRuntime.Framework && !IsAsSlowOnNewRuntime(blowup, question, context.Solver);
        var wording = new BlowupWording(inspection.Tree, blowup) { IsTimed = isTimed, IsOnlyOnFramework = isOnlyOnFramework };
        var fault = new PatternFault(RuleFor(blowup, isTimed), wording.Span, wording.Message)
        {
            Kind = FaultKind.Backtracking,
            Example = blowup.Input.Repeated(blowup.Repeats),
            IsExampleSure = true,
        };
        return [fault];
    }

    /// <summary>The rule that reports a blow-up.</summary>
    /// <param name="blowup">The blow-up.</param>
    /// <param name="isTimed">Whether the author has set a time-out.</param>
    public static DiagnosticDescriptor RuleFor(Blowup blowup, bool isTimed)
    {
        if (blowup.IsExponential)
            return isTimed ? Steep : Exponential;
        return blowup.Degree == Square ? Quadratic : Steep;
    }

    /// <summary>No polynomial is looked for whose finding nobody would see.</summary>
    private int LeastDegree(PatternInspection inspection)
    {
        var files = FilesOf(inspection.Subject);
        if (inspection.Context.WouldShow(Quadratic, files))
            return Square;
        return inspection.Context.WouldShow(Steep, files) ? Cube : BacktrackingQuestion.OnlyExponential;
    }

    private static Blowup? SlowInputAmong(IInputFilter inputs, Blowup known, BacktrackingQuestion question, BudgetedSolver solver)
    {
        if (inputs == InputFilters.Nothing)
            return null;
        return inputs.Admits(known.Input.Repeated(known.Repeats)) ? known : solver.SlowInput(question, inputs);
    }

    private static bool IsAsSlowOnNewRuntime(Blowup blowup, BacktrackingQuestion question, BudgetedSolver solver)
    {
        var onNew = solver.SlowInput(question with { Runtime = BacktrackingQuestion.NewRuntime(question.Pattern.Tree) });
        return onNew is not null && (onNew.IsExponential || (!blowup.IsExponential && onNew.Degree >= blowup.Degree));
    }
}
