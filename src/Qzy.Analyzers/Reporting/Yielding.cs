using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;
using Qzy.Analyzers.Validators;
using Qzy.Syntax;

namespace Qzy.Analyzers.Reporting;

/// <summary>The findings that the user gets to see.</summary>
internal interface IShownFindings
{
    /// <summary>
    /// Those with this id about a function, a pattern or a validator. Their rules run now, if they have not yet.
    /// </summary>
    IEnumerable<Finding> About<TSubject>(TSubject subject, string id)
        where TSubject : class;
}

/// <summary>
/// Says which finding yields to which, so that one mistake gets one warning. A finding yields only to another that the
/// user gets to see, and that has the same cause: mending that one would make this one go too.
/// </summary>
internal sealed class Yielding(IShownFindings shown, Resolver resolver, BudgetedSolver solver, CancellationToken token)
{
    private const string Redundant = "QZY0002";
    private const string MatchesNothing = "QZY0004";
    private const string MatchesEverything = "QZY0005";
    private const string AcceptsNothing = "QZY0006";
    private const string DeadAlternative = "QZY0007";
    private const string MissingGroup = "QZY0008";
    private const string LooseAnchor = "QZY1003";
    private const string Typo = "QZY1004";
    private const string Unanchored = "QZY1005";
    private const string MisplacedArgument = "QZY1009";

    private static readonly string[] OnConditions = ["QZY0001", Redundant, "QZY0003", AcceptsNothing];

    /// <summary>The compiler's warnings that a pattern never matches, always matches, or is redundant.</summary>
    private static readonly string[] CompilerWarnings = ["CS8519", "CS8520", "CS8793", "CS8794", "CS9336"];

    private readonly Dictionary<KnownRegex, List<ParsedPattern>> patterns = [];
    private readonly Dictionary<KnownRegex, MendedPattern?> mendedRegexes = [];
    private readonly Dictionary<IAttributeOperation, Validator?> validators = [];
    private readonly Dictionary<FunctionAnalysis, (List<DecidedCondition> Conditions, string? WhyOpen)> conditions = [];

    /// <summary>
    /// The decided conditions of a function, without the tests whose pattern or syntax is reported instead.
    /// </summary>
    public List<DecidedCondition> ConditionsIn(FunctionAnalysis function)
    {
        if (function.Decided.All.Count == 0)
            return [];
        if (!conditions.TryGetValue(function, out var known))
        {
            var found = DecidedConditions.Of(function.Decided, function.Solver, test => Yields(test, function));
            conditions[function] = known = (found, solver.TakeOpenReason());
        }

        // A question that stayed open here is open for each rule that asks.
        if (known.WhyOpen is { } reason)
            solver.LeaveOpen(reason);
        return known.Conditions;
    }

    /// <summary>
    /// A condition yields to the finding that its function accepts nothing, and to that on the flag which it sets.
    /// </summary>
    public bool Yields(DecidedCondition condition, FunctionAnalysis function)
    {
        if (IsReported(condition, function, AcceptsNothing))
            return true;
        return condition.TestOfFlag is { } flag && Array.Exists(OnConditions, id => IsReported(flag, function, id));
    }

    /// <summary>A dead alternative or a lazy loop in an attribute yields to the conflict of attributes that it brings about.</summary>
    public bool Yields(PatternFault fault, ParsedPattern pattern)
    {
        if (fault is not { Intended: { } intended } || (fault.DeadAlternative is null && fault.Kind != FaultKind.LoopIsLazy))
            return false;
        if (pattern.Site is not { Use: PatternUse.WholeValue, Consumer.Parent: IAttributeOperation attribute })
            return false;
        if (!validators.TryGetValue(attribute, out var validator))
            validators[attribute] = validator = new DataAnnotations(resolver).ValidatorAround(attribute, solver);
        return validator is not null
            && CausesOf<Validator, ValidatorConflict>(validator, AcceptsNothing).Any(one => one.MayEndIfPatternAccepts(intended));
    }

    /// <summary>Whether a pattern matches nothing, and either its author means that or a finding says so.</summary>
    public bool IsKnownToMatchNothing(ParsedPattern pattern) =>
        FailsOnPurpose(pattern.Pattern) || shown.About(pattern, MatchesNothing).Any();

    /// <inheritdoc cref="IsKnownToMatchNothing(ParsedPattern)"/>
    public bool IsKnownToMatchNothing(KnownRegex regex) =>
        FailsOnPurpose(regex.Pattern)
        || PatternsBehind(regex).Exists(pattern => shown.About(pattern, MatchesNothing).Any());

    /// <summary>Whether a part of a pattern lies in an alternative that is reported as dead.</summary>
    public bool IsInDeadAlternative(Node part, ParsedPattern pattern) =>
        FaultsIn(pattern, DeadAlternative, Redundant).Any(fault => fault.DeadAlternative?.Contains(part.Span) == true);

    /// <summary>Whether a part is known to take part in no match, as its whole pattern or its alternative is dead.</summary>
    public bool IsNeverMatched(Node part, ParsedPattern pattern) => IsKnownToMatchNothing(pattern) || IsInDeadAlternative(part, pattern);

    /// <summary>
    /// Whether these alternatives, or some around them, are reported as lacking their anchors.
    /// </summary>
    public bool LacksAnchors(AlternationNode alternation, ParsedPattern pattern) =>
        CausesOf<ParsedPattern, PatternFault>(pattern, LooseAnchor).Any(fault => fault.Span.Contains(alternation.Span));

    /// <summary>For each dead alternative that is reported in a regex, what the regex was meant to match.</summary>
    public IEnumerable<Language> IntendedLanguagesOf(KnownRegex regex) => PatternsBehind(regex)
        .SelectMany(pattern => CausesOf<ParsedPattern, PatternFault>(pattern, DeadAlternative))
        .Select(fault => fault.Intended)
        .OfType<Language>();

    /// <summary>Whether a pattern is reported as not saying what was meant. What it makes redundant may be needed once it does.</summary>
    public bool IsMistyped(ParsedPattern pattern) =>
        shown.About(pattern, Typo).Any() || shown.About(pattern, LooseAnchor).Any();

    /// <summary>The pattern without its reported typos. Null if it has none that can be mended.</summary>
    public MendedPattern? Mended(ParsedPattern pattern) =>
        MendedPattern.Of(pattern.Pattern.Tree, FaultsIn(pattern, Typo, LooseAnchor).SelectMany(typo => typo.Edits));

    /// <inheritdoc cref="Mended(ParsedPattern)"/>
    public MendedPattern? Mended(KnownRegex regex)
    {
        if (mendedRegexes.TryGetValue(regex, out var known))
            return known;

        var typos = PatternsBehind(regex).SelectMany(pattern => FaultsIn(pattern, Typo, LooseAnchor));
        return mendedRegexes[regex] = MendedPattern.Of(regex.Tree, typos.SelectMany(typo => typo.Edits)) ?? WithIntendedOptions(regex);
    }

    /// <summary>Whether a test could go both ways once the typos in the patterns that decide it are mended.</summary>
    public bool IsDueToTypo(DecidedTest decided, FunctionAnalysis function)
    {
        var mended = MendedPattern.InPlaceOfTypos(regex => Mended(regex) ?? Anchored(regex)).Apply(decided.Facts);
        return !mended.SequenceEqual(decided.Facts) && !function.Solver.Refutes(mended);

        MendedPattern? Anchored(KnownRegex regex) =>
            CausesOf<Validator, (KnownRegex Regex, PatternEdit[] Anchors)>(new MethodValidator(function), Unanchored)
                .Where(loose => loose.Regex.MeansTheSameAs(regex))
                .Select(loose => MendedPattern.Of(regex.Tree, loose.Anchors))
                .FirstOrDefault();
    }

    /// <summary>Whether the pattern's file reads a group of this name, and a finding there says that it lacks its question mark.</summary>
    public bool IsReadInVain(string group, ParsedPattern pattern) => pattern.Written.Expression.SyntaxTree.GetRoot(token)
        .DescendantNodes()
        .OfType<LiteralExpressionSyntax>()
        .Where(literal => literal.Token.ValueText == group || literal.Token.ValueText.Contains($"${{{group}}}"))
        .Select(literal => resolver.Codebase.Declarations.OperationOf(literal)?.Parent?.Parent)
        .OfType<IOperation>()
        .Any(read => shown.About(read, MissingGroup).Any(finding => pattern.Pattern.Tree.Text.Equals(finding.Cause)));

    /// <summary>Whether a regex is mistyped, has a dead alternative, or seems to match everything.</summary>
    public bool IsSuspect(KnownRegex regex)
    {
        if (regex.Pattern.Search.Contains("") == true && regex.Pattern.Search.Contains("<?!>") == true)
            return true;
        return PatternsBehind(regex).Exists(pattern => IsMistyped(pattern) || shown.About(pattern, DeadAlternative).Any());
    }

    /// <summary>Whether one of the tests searches with a suspect regex, or reads one of its groups.</summary>
    public bool UseSuspectRegex(IEnumerable<Test> tests)
    {
        var regexes = new HashSet<KnownRegex>();
        Formula.Visit(tests.Select(test => test.Meaning), part =>
        {
            if (part is ValueFormula { Question: TextQuestion { Regex: { } regex } })
                regexes.Add(regex);
            for (var value = (part as ValueFormula)?.Subject; value is not null; value = value.Source)
                regexes.UnionWith((value as CapturedText)?.Group.Regexes ?? []);
            return true;
        });
        return regexes.Any(IsSuspect);
    }

    private IEnumerable<TCause> CausesOf<TSubject, TCause>(TSubject subject, string id)
        where TSubject : class =>
        shown.About(subject, id).Select(finding => finding.Cause).OfType<TCause>();

    private IEnumerable<PatternFault> FaultsIn(ParsedPattern pattern, params string[] ids) =>
        ids.SelectMany(id => CausesOf<ParsedPattern, PatternFault>(pattern, id));

    private bool IsReported(object cause, FunctionAnalysis function, string id) =>
        shown.About(function, id).Any(finding => ReferenceEquals(finding.Cause, cause));

    private List<ParsedPattern> PatternsBehind(KnownRegex regex) =>
        patterns.TryGetValue(regex, out var known)
            ? known
            : patterns[regex] = [.. ParsedPattern.Behind(regex, resolver, token)];

    /// <summary>Null unless the options of the regex are reported as joined by <c>&amp;</c>.</summary>
    private MendedPattern? WithIntendedOptions(KnownRegex regex)
    {
        var meant = (regex.Maker?.Operation.Syntax.DescendantNodes() ?? [])
            .Where(code => code.IsKind(SyntaxKind.BitwiseAndExpression))
            .Select(resolver.Codebase.Declarations.OperationOf)
            .OfType<IOperation>()
            .SelectMany(options => CausesOf<IOperation, RegexOptions>(options, MisplacedArgument))
            .FirstOrDefault();
        return meant != RegexOptions.None && Pattern.TryParse(regex.Text.Value, regex.Tree.Options | meant, out var pattern, out _)
            ? new MendedPattern(pattern, Edits: [])
            : null;
    }

    private bool FailsOnPurpose(Pattern pattern) =>
        !pattern.Tree.IsTooDeep()
        && pattern.Tree.FailsOnPurpose()
        && solver.Refutes(new StringVariable("input").IsIn(pattern.Search));

    private bool Yields(DecidedTest decided, FunctionAnalysis function)
    {
        if (IsDueToTypo(decided, function))
            return true;
        if (decided.Test.Search is not { } search)
            return CompilerReports(decided.Test);
        if (!decided.NeverMatches)
            return IsReported(decided, function, MatchesEverything) || AlwaysExtracts(decided, function.Solver);
        return IsKnownToMatchNothing(search.Regex)
            || IntendedLanguagesOf(search.Regex).Any(intended => MayMatchWith(intended, search, decided, function.Solver));
    }

    /// <summary>A pattern that takes a string apart into optional parts is meant to match every string.</summary>
    private static bool AlwaysExtracts(DecidedTest decided, PathSolver paths) => decided.Test.TakesTextApart && paths.Refutes(decided.Goal);

    /// <summary>Whether a test that never matches might do so if its regex matched these strings instead.</summary>
    private static bool MayMatchWith(Language intended, RegexSearch search, DecidedTest decided, PathSolver paths) =>
        !paths.Refutes([search.Input.Ask(TextQuestion.IsIn(intended)), .. decided.Facts.Skip(1)]);

    private bool CompilerReports(Test test)
    {
        if (test.Operation is not (IIsPatternOperation or IPatternOperation) && test.Syntax.Parent is not CaseSwitchLabelSyntax)
            return false;
        return resolver.Codebase.Declarations.ModelOf(test.Syntax).GetDiagnostics(test.Syntax.Parent!.Span, token)
            .Where(complaint => !complaint.IsSuppressed && complaint.Location.SourceSpan.IntersectsWith(test.Syntax.Span))
            .Any(complaint => complaint.DefaultSeverity == DiagnosticSeverity.Error || CompilerWarnings.Contains(complaint.Id));
    }
}
