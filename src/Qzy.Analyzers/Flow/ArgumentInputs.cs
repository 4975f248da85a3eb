using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// The inputs of a function that get past its guards to a call, and what one of its operands then is. The input is
/// the one unknown string that the operand is made from; for a group, it is the string that was searched.
/// </summary>
internal sealed class ArgumentInputs
{
    private readonly Operand operand;
    private readonly PathCondition path;
    private readonly FunctionAnalysis function;
    private readonly Unknown root;

    private ArgumentInputs(Operand operand, PathCondition path, FunctionAnalysis function, Unknown root)
    {
        this.operand = operand;
        this.path = path;
        this.function = function;
        this.root = root;
    }

    /// <summary>The unknown string that the operand is made from.</summary>
    public Unknown Root => root;

    public bool AreOfGroup => Group is not null;

    /// <summary>Whether the input comes to the call as it is.</summary>
    public bool AreTheArgument => !AreOfGroup && Argument == root;

    /// <summary>Whether they are real, and the operand is no part of a <c>Split</c>, which tells less of what its author expects.</summary>
    public bool AreKnown => !Argument.IsPartOfSplit && Searched?.IsPartOfSplit != true && root.Provenance != Provenance.Edited && AreReal;

    /// <summary>A glance at where the input comes from, which settles most of those that are not <see cref="AreReal"/>.</summary>
    public bool MayBeReal => root is { Provenance: not Provenance.Edited } or LibraryText { Form.Split: not null };

    /// <summary>
    /// False if code that is not understood has made or checked the string, so that an example may not be real.
    /// </summary>
    public bool AreReal
    {
        get
        {
            if (Group is { Input: null } && !IsAnyMatchOfKnownText())
                return false;
            List<Unknown> sources = [root, .. Searched?.Roots ?? []];
            if (sources.Exists(source => source.Provenance == Provenance.Edited) && !IsAnyPartOfUncheckedText())
                return false;
            return !new UnreadChecks(function, sources).StandBefore(operand.Code.Syntax, path);
        }
    }

    /// <summary>
    /// Whether a pattern has captured the operand, or some test on the way has looked at more than its length.
    /// </summary>
    public bool AreTested
    {
        get
        {
            var facts = Solver.RelevantFacts(path, Argument.HasMinLength(1));
            return AreOfGroup || TestFormula.TestsIn(facts).Exists(test => !test.AsksOnlyLength);
        }
    }

    private Value Argument => operand.Value;

    private MatchGroup? Group => (root as CapturedText)?.Group;

    /// <summary>For a match from a loop or an evaluator, the call that finds it. Null if only some of its matches come here.</summary>
    private RegexCall? TracedSearch =>
        field ??= Group?.Match.TracedFrom is { } match ? MatchSources.UnfilteredSearchOf(match, function.Resolver) : null;

    /// <summary>For a group, the string that was searched, if this function has searched it.</summary>
    private Value? Searched => Group?.Input
        ?? function.Seen.Calls.Find(one => one.Call.Invocation.Syntax == TracedSearch?.Invocation.Syntax)?.Call.Named("input");

    private PathSolver Solver => function.Solver;

    /// <summary>Null if the call is in dead code, or its operand is not made from just one unknown string.</summary>
    public static ArgumentInputs? Of(Operand operand, PathCondition path, FunctionAnalysis function) =>
        operand.Value.Roots.Distinct().ToList() is [var root] && !function.Decided.IsDead(path)
            ? new ArgumentInputs(operand, path, function, root)
            : null;

    /// <summary>Whether the operand is shown to match the pattern for some input. The sample is tried first.</summary>
    public bool MayMatch(string pattern, string sample) => Solver.Check(ForRealExample(ArgumentMatches(pattern, sample))).IsPossible;

    /// <summary>Whether the operand is proved never to match the pattern.</summary>
    public bool NeverMatch(string pattern) => Solver.Refutes(ArgumentMatches(pattern));

    /// <summary>An input for which the operand matches the pattern, if one is found.</summary>
    public string? ExampleThatMatches(string pattern) => ExampleFor(ArgumentMatches(pattern))?.Input;

    /// <summary>An input that meets the goal however the tests that are known only in part turn out, and the values then.</summary>
    public (string Input, Valuation Values)? ExampleWhere(Formula goal) => ExampleFor(SureFacts.Of(FactsWith(goal)));

    /// <summary>
    /// The goal, and what holds on the way. To read a group of a failed match is a fault of another kind, so the match is taken to
    /// have succeeded.
    /// </summary>
    public List<Formula> FactsWith(Formula goal)
    {
        goal &= Group?.Match.Success ?? Formula.True;

        // Every string has this length. Asking brings in the guards of one that the match's success says nothing about.
        if (Group is { Input: null } && Searched is { } searched)
            goal &= searched.HasMinLength(0);
        return Solver.RelevantFacts(path, goal);
    }

    /// <summary>What the operand itself then is.</summary>
    public string? ValueThatMatches(string pattern) =>
        AreOfGroup && ExampleThatMatches(pattern) is null ? null : Solver.Example(Argument, ForRealExample(ArgumentMatches(pattern)));

    /// <summary>
    /// The parts of patterns that say what the operand may be: its group, or the whole of each regex that tests it.
    /// </summary>
    public IEnumerable<(KnownRegex Regex, Node Node)> PatternParts() => Group?.Nodes() ?? SearchesOnTheWay()
        .Where(search => search.Input.Roots.Contains(root))
        .Select(search => (search.Regex, search.Regex.Tree.Root));

    /// <summary>Null answers as the empty string does, but a call takes it otherwise, and so may a guard.</summary>
    private List<Formula> ForRealExample(List<Formula> facts) =>
        [.. facts, CultureSearch.AreAllSure(facts), !Argument.IsNull & !root.IsNull];

    /// <summary>Whether a match from a loop or an evaluator may be any that its pattern finds in a string whose guards are known.</summary>
    private bool IsAnyMatchOfKnownText()
    {
        // Such a match is not tied to the other matches in its input.
        if (TracedSearch is null || SearchesOnTheWay().Any())
            return false;
        return Searched is not null || new OuterCode(function).GivesUnchecked(TracedSearch.Input);
    }

    private IEnumerable<RegexSearch> SearchesOnTheWay() =>
        TestFormula.TestsIn(path.Facts()).Select(test => test.Search).OfType<RegexSearch>();

    /// <summary>Whether it is each part in turn of a string that may be anything, so that the example alone would be such a part.</summary>
    private bool IsAnyPartOfUncheckedText()
    {
        if (root is not LibraryText { Form.Split: { Instance: { } whole } split })
            return false;
        if (function.Seen.Calls.Find(site => site.Call.Invocation.Syntax == split.Syntax) is not { } site)
            return new OuterCode(function).GivesUnchecked(whole);

        return Of(site.Call.Operands[0], site.Path, function) is { AreTheArgument: true, Root: not LibraryText, AreReal: true } source
            && TestFormula.TestsIn(source.FactsWith(source.Root.HasMinLength(1))).TrueForAll(test => test.AsksOnlyForBlank);
    }

    private (string Input, Valuation Values)? ExampleFor(List<Formula> wanted)
    {
        var facts = ForRealExample(wanted);
        if (Solver.Solve(facts).Valuation is not { } valuation)
            return null;
        var input = Group is { } group ? GroupExample.Find(group, Searched, valuation, facts, Solver) : valuation[root];
        return input is null ? null : (input, valuation);
    }

    private List<Formula> ArgumentMatches(string pattern, string? sample = null) =>
        FactsWith(Argument.Ask(TextQuestion.IsIn(Pattern.Parse(pattern, RegexOptions.None).Search) with { Sample = sample }));
}
