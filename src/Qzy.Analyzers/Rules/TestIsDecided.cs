using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Rules;

/// <summary>
/// A test that goes one way only: QZY0006 if nothing then passes the method, QZY0002 if nothing of weight is dead, QZY0003 if earlier
/// tests take its strings, and else QZY0001. A condition gets one finding, however many of its operands are decided.
/// </summary>
internal sealed class TestIsDecided(Decisions decisions)
{
    private readonly Explainer explainer = new(decisions.Decider);

    private Decider Decider => decisions.Decider;

    public void Check()
    {
        var placed = decisions.All.Select(Place).OfType<Placed>().ToList();
        var verdicts = new List<DecidedCondition>();
        foreach (var operands in placed.GroupBy(one => Conditions.WholeOf(one.Code), (whole, own) => (Whole: whole, Own: own.ToList())))
        {
            var forced = Conditions.Evaluate(operands.Whole, code => operands.Own.Find(one => one.Code == code)?.Outcome);
            if (forced is var (outcome, due))
                Add(operands.Own.FindAll(one => due.Contains(one.Code)), operands.Whole, outcome);
            else
                operands.Own.ForEach(one => Add([one], whole: null, one.Outcome));
        }

        var fatal = MethodAcceptsNothing.Culprit(decisions, [.. verdicts.SelectMany(verdict => verdict.Causes)]);

        // A flag that is only returned says nothing new, unless it is what makes the method refuse everything.
        foreach (var verdict in verdicts.Where(one => one.Causes.Contains(fatal!) || one.Causes.Exists(IsMoreThanAResult)))
            decisions.Context.Report(FindingOf(verdict, isFatal: verdict.Causes.Contains(fatal!)));

        bool IsDeadLabel(SwitchLabelSyntax label) =>
            placed.Exists(one => !one.Outcome && (one.Code == label || one.Code == (label as CasePatternSwitchLabelSyntax)?.Pattern));

        void Add(List<Placed> operands, SyntaxNode? whole, bool outcome)
        {
            var dead = whole is null ? [] : DeadCode.Of(whole, outcome, IsDeadLabel);
            var causes = operands.ConvertAll(operand => CauseOf(operand.Decision, dead.Count == 0 ? null : verdicts));
            if (causes.Contains(null))
                return;
            var (code, value) = operands is [var only] ? (only.Code, only.Outcome) : (Conditions.WithoutParentheses(whole!), outcome);
            if (!IsLastChoice(code, value, causes!))
                verdicts.Add(new DecidedCondition(code, value, causes!, dead, IsBranchDead: !outcome));
        }
    }

    private static bool IsMoreThanAResult(Cause cause) => cause.Test.IsBranch || cause.Test.Kind != TestKind.Flag;

    /// <summary>Where the decision stands. Null if another rule, or the compiler, speaks of it.</summary>
    private Placed? Place(Decision decision)
    {
        var test = decision.Test;
        var isInDecidedPattern = test.Operation is IPatternOperation
            && (decision.Outcome || decisions.All.Exists(other => other != decision && other.Test.Syntax.Contains(test.Syntax)));
        return isInDecidedPattern || Conditions.Around(test.Syntax, decision.Outcome) is not var (code, outcome)
            || TestAcceptsEverything.BlamesPattern(decision, code, decisions.Context) || CompilerSaysSo(test)
                ? null
                : new Placed(decision, code, outcome);
    }

    private bool CompilerSaysSo(Test test) =>
        (test.Operation is IIsPatternOperation or IPatternOperation || test.Syntax.Parent is CaseSwitchLabelSyntax)
        && decisions.Context.Facts.Declarations.ModelOf(test.Syntax)
            .GetDiagnostics(test.Syntax.Parent!.Span, decisions.Context.CancellationToken)
            .Any(said => said.Location.SourceSpan.IntersectsWith(test.Syntax.Span)
                && (said.DefaultSeverity == DiagnosticSeverity.Error
                    || said.Id is "CS8519" or "CS8520" or "CS8793" or "CS8794" or "CS9336"));

    /// <param name="decision">The decision.</param>
    /// <param name="earlier">
    /// The findings so far, if the test makes code dead. It then takes over those on the tests that set its flag.
    /// </param>
    private Cause? CauseOf(Decision decision, List<DecidedCondition>? earlier)
    {
        if (Cause.Of(decision, guard => decisions[guard] is not null, Decider) is { } own)
            return own.Guards.Count == 0 && IsDueToDeclarations(own) ? null : own;
        if (decision.Test.Kind != TestKind.Flag || earlier is null)
            return null;

        var setters = Cause.GuardsIn([decision.Test.Meaning]);
        var kept = earlier.FindAll(verdict => verdict.Dead.Count == 0 && verdict.Causes.Exists(cause => setters.Contains(cause.Test)));
        var inner = kept.SelectMany(verdict => verdict.Causes).ToList();
        bool IsLeftOut(Test guard) => decisions[guard] is not null && !inner.Exists(one => one.Test == guard);
        if (inner.Count == 0 || Cause.Of(decision, IsLeftOut, Decider) is not { } cause)
            return null;
        earlier.RemoveAll(kept.Contains);
        return cause with { Setter = inner[inner.Count - 1] };
    }

    /// <summary>
    /// Whether a test is decided in itself by a constant that someone may change, or by a helper, which has its own finding.
    /// </summary>
    private bool IsDueToDeclarations(Cause cause) =>
        (cause.Test.Subject is not var (subject, _)
            || Decider.Refutes([Rewriter.Replacing(subject, Unknown.String()).Apply(cause.Facts[0])]))
        && cause.Test.Operation.DescendantsAndSelf().Any(part => part switch
        {
            IInvocationOperation call => !call.TargetMethod.DeclaringSyntaxReferences.IsEmpty,
            IMemberReferenceOperation member => member.Member.IsStatic || member.Type?.SpecialType == SpecialType.System_Boolean,
            _ => part is ILocalReferenceOperation { Local.IsConst: true },
        });

    /// <summary>A case that takes all that is left makes only the <c>default</c> dead, which is there on purpose.</summary>
    private static bool IsLastChoice(SyntaxNode code, bool outcome, List<Cause> causes) => outcome && Conditions.WholeOf(code) switch
    {
        SwitchLabelSyntax or PatternSyntax => true,
        { Parent: WhenClauseSyntax { Parent: { } choice } } =>
            causes.Exists(cause => cause.Guards.Exists(guard => !choice.Contains(guard.Syntax) && SwitchOf(choice).Contains(guard.Syntax))),
        _ => false,
    };

    private static SyntaxNode SwitchOf(SyntaxNode choice) =>
        choice.Ancestors().First(node => node is SwitchStatementSyntax or SwitchExpressionSyntax);

    private Finding FindingOf(DecidedCondition verdict, bool isFatal)
    {
        var (causes, dead) = (verdict.Causes, verdict.Dead);
        var guards = causes.SelectMany(cause => cause.Guards).Distinct().OrderBy(guard => guard.Syntax.SpanStart).ToList();
        var covers = causes.SelectMany(cause => cause.Covers).ToList();
        var isShadow = causes.TrueForAll(cause => cause.IsShadow);
        var isHarmless = dead.Count == 0 || DeadCode.IsPrecaution(dead)
            || (covers.Count > 0 && covers.TrueForAll(one => DeadCode.LeavesLike(dead, one)));
        var alwaysThrows = causes is [{ Test.PassesWhen: { } passing, Decision.Outcome: var result }] && passing != result;
        var rule = isFatal ? Descriptors.UnsatisfiableValidator
            : isHarmless && !alwaysThrows ? Descriptors.Redundant
            : isShadow ? Descriptors.Shadowed
            : Descriptors.DeadBranch;

        var (headline, isAboutFailing) = Headline(verdict, rule, alwaysThrows);
        var reasons = causes.Take(2).Select(cause => Explain(cause, isFatal, isOnly: causes.Count == 1, isAboutFailing)).ToList();
        var place = isFatal && causes is [{ Test.Kind: TestKind.Flag } flag] ? flag.Main.Syntax : verdict.Code;
        var finding = new Finding(rule, place.GetLocation(), $"{headline}: {string.Join("; ", reasons.Select(one => one.Reason))}")
        {
            Example = reasons[0].Example,
            Related = [.. guards.Where(guard => guard.Syntax != place).Select(guard => guard.Syntax.GetLocation())],
            Faded = dead.Count == 0 || isFatal ? [] : [FirstStretch(dead)],
        };
        if (isFatal || causes[0].Test.PassesWhen is not null)
            return finding;

        finding = finding.With(FindingProperties.Outcome, verdict.Outcome ? "true" : "false");
        var tests = decisions.Reading.Tests.Where(test => verdict.Code.Contains(test.Syntax));
        if (tests.Any(test => !Decider.Refutes(Decider.Slice(test.Start, test.Risk))))
            finding = finding.With(FindingProperties.MayThrow, bool.TrueString);
        return rule == Descriptors.Shadowed && causes is [var shadow] && !verdict.Outcome && IsMovable(shadow)
            ? finding.With(FindingProperties.Movable, bool.TrueString)
            : finding;
    }

    /// <summary>The first of some nodes, and those beside it.</summary>
    private static Location FirstStretch(List<SyntaxNode> code) => Location.Create(
        code[0].SyntaxTree, TextSpan.FromBounds(code[0].SpanStart, code.FindLast(one => one.Parent == code[0].Parent).Span.End));

    /// <returns>The start of the message, and whether what cannot happen is that the test is false.</returns>
    private (string Text, bool IsAboutFailing) Headline(DecidedCondition verdict, DiagnosticDescriptor rule, bool alwaysThrows)
    {
        var isCase = verdict.Code is SwitchLabelSyntax or PatternSyntax;
        var always = $"This test is always {(verdict.Outcome ? "true" : "false")}";
        return rule == Descriptors.UnsatisfiableValidator ? (MethodAcceptsNothing.Headline(decisions), false)
            : verdict.Causes[0].Test.PassesWhen is not null ? (alwaysThrows ? "This check always throws" : "This check never throws", false)
            : isCase ? (verdict.Code.Parent is BinaryPatternSyntax ? "This pattern never matches" : "This case never matches", false)
            : rule == Descriptors.Redundant ? (always, verdict.Outcome)
            : rule == Descriptors.Shadowed && !verdict.Outcome ? ("This test never succeeds", false)
            : verdict is { IsBranchDead: true, Outcome: false } ? ("This branch never runs", false)
            : ($"{always}, so {Describe(verdict.Dead[0])} never runs", verdict.Outcome);

        string Describe(SyntaxNode dead) => Wording.Line(dead.GetLocation()) is var line && line != Wording.Line(verdict.Code.GetLocation())
            ? line
            : Wording.Code(dead);
    }

    private Explanation Explain(Cause cause, bool isFatal, bool isOnly, bool isAboutFailing)
    {
        if (cause.IsShadow && isOnly && !isFatal)
            return explainer.Shadow(cause, isAboutFailing);
        var (told, who) = cause.Setter is { } setter ? (setter, Explainer.Names([setter.Test], "and"))
            : (cause, isOnly ? "it" : Wording.Code(cause.Test.Syntax));
        return explainer.Conflict(told, (who == "it" ? isAboutFailing : told.Decision.Outcome) ? $"to be false, {who}" : who);
    }

    private bool IsMovable(Cause shadow) =>
        shadow.Guards.TrueForAll(guard => guard.Meaning == Formula.True || shadow.Covers.Contains(guard))
        && Decider.Check(shadow.Guards[0].Start, shadow.Test.Meaning).Status == Status.Satisfiable
        && shadow.Covers.TrueForAll(guard =>
            Decider.Check(guard.Path, guard.Meaning.Is(guard.MatchResult) & !shadow.Test.Meaning).Status == Status.Satisfiable);

    /// <summary>A decision, the code that it stands at, and the value of that code.</summary>
    private sealed record Placed(Decision Decision, SyntaxNode Code, bool Outcome);

    /// <param name="Code">A test, or a condition that several tests decide together.</param>
    /// <param name="Outcome">Its value.</param>
    /// <param name="Causes">One for each of those tests.</param>
    /// <param name="Dead">The code that never runs.</param>
    /// <param name="IsBranchDead">Whether that is the code which the condition guards.</param>
    private sealed record DecidedCondition(SyntaxNode Code, bool Outcome, List<Cause> Causes, List<SyntaxNode> Dead, bool IsBranchDead);
}
