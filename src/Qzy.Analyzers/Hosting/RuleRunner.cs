using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Hosting;

/// <summary>
/// Runs rules during one callback from the compiler. A rule runs at most once on a subject, be it for its own sake or
/// because another asks what it reports. A rule that is off does not run, and one that throws silences only itself.
/// </summary>
internal sealed class RuleRunner : IShownFindings
{
    /// <summary>No chain of findings that yield to each other is this long, unless it goes round in a circle.</summary>
    private const int MaxNesting = 8;

    private readonly AnalyzedCompilation compilation;
    private readonly Action<Diagnostic> report;
    private Dictionary<(Rule Rule, object Subject), RuleResult>? results;
    private HashSet<(SyntaxNode? Code, string Reason)>? reportedQuestions;
    private RuleResult? running;

    /// <param name="compilation">The compilation.</param>
    /// <param name="file">The file that the callback is for, which sets the budget.</param>
    /// <param name="report">Hands a diagnostic to the compiler.</param>
    /// <param name="token">Cancels the work.</param>
    public RuleRunner(
        AnalyzedCompilation compilation, SyntaxTree? file, Action<Diagnostic> report, CancellationToken token)
    {
        this.compilation = compilation;
        this.report = report;
        Context = new RuleContext(this, compilation, file, token);
    }

    public RuleContext Context { get; }

    /// <summary>Runs each rule for this kind of subject, and reports what it finds.</summary>
    /// <param name="subject">The subject.</param>
    /// <param name="isWanted">Leaves some findings out.</param>
    public void Run<TSubject>(TSubject subject, Func<Finding, bool>? isWanted = null)
        where TSubject : class
    {
        foreach (var rule in compilation.RulesFor<TSubject>())
            Run(rule, subject, isWanted);
    }

    /// <summary>Runs each rule for this kind of subject, and reports what is made of each finding, unless that is null.</summary>
    public void RunAndRevise<TSubject>(TSubject subject, Func<Finding, Finding?> revise)
        where TSubject : class
    {
        foreach (var rule in compilation.RulesFor<TSubject>())
            RunAndRevise(rule, subject, revise);
    }

    /// <summary>Runs one rule, and reports what it finds.</summary>
    public void Run<TSubject>(Rule<TSubject> rule, TSubject subject, Func<Finding, bool>? isWanted = null)
        where TSubject : class
    {
        RunAndRevise(rule, subject, isWanted is null ? null : OnlyIf(isWanted));

        static Func<Finding, Finding?> OnlyIf(Func<Finding, bool> isWanted) => finding => isWanted(finding) ? finding : null;
    }

    public IEnumerable<Finding> About<TSubject>(TSubject subject, string id)
        where TSubject : class => compilation.RulesFor<TSubject>()
        .Where(rule => Array.Exists(rule.Descriptors, descriptor => descriptor.Id == id))
        .SelectMany(rule => ResultOf(rule, subject)?.Findings ?? [])
        .Where(finding => finding.Descriptor.Id == id && compilation.Settings.IsShown(finding, Context.CancellationToken));

    /// <inheritdoc cref="RuleContext.BlameOpenQuestionOn"/>
    public void NoteOpenQuestion(SyntaxNode? code)
    {
        if (running is not null && Context.TakeOpenReason() is { } reason)
            running.OpenQuestions.Add(new OpenQuestion(code, reason, [running.Rule]));
    }

    /// <summary>Several rules may be stopped by one thing, which the user is told once.</summary>
    public void Report(OpenQuestion question)
    {
        compilation.Setup.OnOpenQuestion?.Invoke(question);
        if ((reportedQuestions ??= []).Add((question.Code, question.Reason)))
            Report(question.ToFinding());
    }

    /// <summary>A rule whose suggestions the compiler would drop runs only if another asks, so that each warning stays the same.</summary>
    private void RunAndRevise<TSubject>(Rule<TSubject> rule, TSubject subject, Func<Finding, Finding?>? revise)
        where TSubject : class
    {
        if (!compilation.IsWorthRunning(rule, rule.FilesOf(subject)) || ResultOf(rule, subject) is not { } result)
            return;
        result.OpenQuestions.ForEach(Report);
        foreach (var finding in result.Findings)
        {
            if ((revise is null ? finding : revise(finding)) is { } revised)
                Report(revised);
        }
    }

    private void Report(Finding finding)
    {
        if (compilation.Settings.DiagnosticOf(finding, Context.CancellationToken) is { } diagnostic)
            report(diagnostic);
    }

    /// <summary>
    /// Null if the rule is off. A rule that asks about its own findings gets those that it has given so far.
    /// </summary>
    private RuleResult? ResultOf<TSubject>(Rule<TSubject> rule, TSubject subject)
        where TSubject : class
    {
        results ??= [];
        if (results.TryGetValue((rule, subject), out var known))
            return known;
        if (!rule.FilesOf(subject).Any(file => compilation.IsOn(rule, file)))
            return null;
        if (running?.Nesting == MaxNesting)
            throw new InvalidOperationException($"{rule.GetType().Name} is one of some rules that yield to each other.");

        // The rule that asks must keep its own open question, and not get this rule's.
        var (asking, whyOpen) = (running, Context.TakeOpenReason());
        var result = running = results[(rule, subject)] = new RuleResult(rule, nesting: (asking?.Nesting ?? 0) + 1);
        Check(rule, subject, result);
        running = asking;
        if (whyOpen is not null)
            Context.Solver.LeaveOpen(whyOpen);
        return result;
    }

    private void Check<TSubject>(Rule<TSubject> rule, TSubject subject, RuleResult result)
    {
        Context.CancellationToken.ThrowIfCancellationRequested();
        try
        {
            foreach (var finding in rule.Check(subject, Context))
                result.Findings.Add(finding);
        }
        catch (Exception exception) when (!Context.CancellationToken.IsCancellationRequested)
        {
            // The compiler would make AD0001 of it, which breaks a build that treats warnings as errors.
            result.Findings.Clear();
            result.OpenQuestions.Add(OpenQuestion.Of(exception, rule.CodeOf(subject), [rule]));
        }
        NoteOpenQuestion(rule.CodeOf(subject));
    }

    private sealed class RuleResult(Rule rule, int nesting)
    {
        public Rule Rule => rule;

        /// <summary>How many rules were running, one for the sake of the other, when this one ran.</summary>
        public int Nesting => nesting;

        public List<Finding> Findings { get; } = [];

        public List<OpenQuestion> OpenQuestions { get; } = [];
    }
}
