using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Solving;
using Qzy.Automata;
using Qzy.Backtracking;
using Qzy.Backtracking.Reducing;
using Qzy.Backtracking.Repairing;
using Qzy.Cli.Scanning;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Cli.Checking;

/// <summary>What a repair is proved to keep, from the most to the least. The names, in lower case, are in the JSON.</summary>
internal enum Kept
{
    /// <summary>Every match, with all captures of all groups.</summary>
    Groups,

    /// <summary>The first match, with the last capture of each group.</summary>
    First,

    /// <summary>Where every match starts and ends.</summary>
    Matches,

    /// <summary>Which strings have a match.</summary>
    Verdict,
}

/// <summary>All that the tool can say of one pattern, whose uses it does not know.</summary>
/// <param name="Tree">The pattern.</param>
/// <param name="Growth">How slow it can be.</param>
/// <param name="Findings">In the order of their places, which are in the pattern's text.</param>
/// <param name="Repair">The repair that keeps most, if there is one.</param>
internal sealed record PatternCheck(PatternTree Tree, BacktrackingReport Growth, List<ScanFinding> Findings, (Repair, Kept)? Repair)
{
    /// <summary>The steps for each kind of repair: a second or two.</summary>
    private const long RepairSteps = 50_000_000;

    public static PatternCheck Of(PatternTree tree, bool isFramework)
    {
        var runtime = isFramework ? RegexRuntime.Framework : BacktrackingQuestion.NewRuntime(tree);
        var growth = BacktrackingAnalysis.Analyze(tree, runtime, new Budget(SolverOptions.DefaultBudget));
        var source = new PatternSource(tree);
        var findings = source.RunRules();
        if (growth.Blowup is not { } blowup)
            return new PatternCheck(tree, growth, findings, Repair: null);

        // The rule would look again, on a smaller budget and only for what it shows by default.
        var wording = new BlowupWording(tree, blowup);
        findings.Add(source.Finding(MatchingIsSlow.RuleFor(blowup, isTimed: false), wording.Span, wording.Message, SlowInputOf(growth)));
        return new PatternCheck(tree, growth, [.. findings.OrderBy(finding => finding.Place)], FindRepair(tree, runtime, blowup));
    }

    /// <summary>With as many repeats as the message names. Null if no input is known to be slow.</summary>
    public static string? SlowInputOf(BacktrackingReport growth) => growth.SlowInput(growth.Blowup?.Repeats ?? 0);

    private static (Repair, Kept)? FindRepair(PatternTree tree, RegexRuntime runtime, Blowup blowup)
    {
        foreach (var kept in Enum.GetValues<Kept>())
        {
            if (RepairSearch.Find(tree, runtime, blowup, UseOf(kept), new Budget(RepairSteps)) is { } repair)
                return (repair, kept);
        }
        return null;
    }

    private static MatchUse UseOf(Kept kept) => kept switch
    {
        Kept.Groups => MatchUse.Everything,
        Kept.First => MatchUse.FirstMatchAndGroups,
        Kept.Matches => new MatchUse { ReadsMatch = true, ReadsLaterMatches = true },
        _ => MatchUse.Verdict,
    };
}
