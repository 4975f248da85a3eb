using Qzy.Automata;
using Qzy.Backtracking.Matching;
using Qzy.Backtracking.Reducing;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Backtracking.Repairing;

/// <summary>Looks for a proved repair of a slow pattern.</summary>
/// <remarks>
/// Each <see cref="Proposal"/> meets three tests, the cheapest first: the slow input must take far fewer steps; the analysis tells
/// what is left; and <see cref="MatchComparer"/> must prove that nothing changes which the code looks at. A pattern may be slow in
/// several places, so the search goes on from the best edit, with the input that is still slow there.
/// </remarks>
/// <param name="runtime">The matcher that runs the pattern.</param>
/// <param name="use">What must stay the same.</param>
/// <param name="goal">The degree that needs no more edits.</param>
/// <param name="budget">Pays for the work.</param>
internal sealed class RepairSearch(RegexRuntime runtime, MatchUse use, int goal, Budget budget)
{
    /// <summary>More edits than this make a fix that nobody can review.</summary>
    private const int MaxRounds = 8;

    /// <summary>After an edit that helps, so many more that help are tried in the hope of one that does more.</summary>
    private const int MaxRivals = 6;

    /// <summary>One question may take this share of the steps that are left, so that a hard one does not end the search.</summary>
    private const int ShareOfOneQuestion = 4;

    /// <summary>Once a pattern is no longer exponential, a lower degree is worth about a tenth of a second more.</summary>
    private const long StepsBeyondExponential = 10_000_000;

    /// <summary>Few patterns that search are better than this.</summary>
    private const int Quadratic = 2;

    /// <summary>Above this degree, an input as short as an exponential one is still slow.</summary>
    private const int HighestDegree = 6;

    // A pattern that may still be exponential is slow in another loop, or in the edited one, or has no slow input to go on from.
    private const int OtherLoop = int.MaxValue - 2, SameLoop = int.MaxValue - 1, DeadEnd = int.MaxValue;

    /// <summary>
    /// A repair makes a quadratic pattern linear, and any other quadratic at most. Failing that, an exponential one may become a
    /// polynomial of up to <see cref="HighestDegree"/>. Null if none was proved before the budget ran out.
    /// </summary>
    /// <exception cref="OperationCanceledException">The budget's token was cancelled.</exception>
    public static Repair? Find(PatternTree tree, RegexRuntime runtime, Blowup blowup, MatchUse use, Budget budget)
    {
        // For the verdict alone, any edit of an optional part would do, however little sense it leaves.
        var faithful = use.ReadsMatch
            ? null
            : Within(budget, budget.Left / 2, part => Find(tree, runtime, blowup, use with { ReadsMatch = true }, part));
        if (faithful is not null)
            return faithful;

        var goal = blowup.Degree == Quadratic ? 1 : Quadratic;
        var start = new Draft(tree, new EditedText(tree.Text), Kind: null, BacktrackingReport.Of(blowup, GrowthBound.None));
        var draft = Mend(start, blowup.IsExponential ? HighestDegree : goal, budget.Left);
        if (draft?.Degree > goal)
            draft = Mend(draft, goal, Math.Min(budget.Left, StepsBeyondExponential)) ?? draft;
        return draft is { Kind: { } kind, Degree: { } degree } ? new Repair(draft.Tree.Text, draft.Text.AllEdits(), kind, degree) : null;

        Draft? Mend(Draft from, int enough, long steps) =>
            Within(budget, steps, part => new RepairSearch(runtime, use, goal, part).ImproveUntil(from, enough));
    }

    private Draft? ImproveUntil(Draft start, int enough)
    {
        var draft = start;
        for (var round = 0; round < MaxRounds && draft?.Report.Blowup is { } blowup; round++)
        {
            draft = Improve(draft, blowup);
            if (draft?.Degree <= enough)
                return draft;
        }
        return null;
    }

    /// <summary>The first edit that reaches the goal, or else the one that leaves least to do.</summary>
    private Draft? Improve(Draft draft, Blowup blowup)
    {
        // Short enough to count quickly, and long enough that a lower growth shows as a quarter of the steps.
        var input = blowup.Input.Repeated(blowup.IsExponential ? 24 : 64);
        var fewSteps = Steps(draft.Tree, input, budget) / 4;

        Draft? best = null;
        var (leastLeft, rivals) = (DeadEnd, 0);
        var seen = new HashSet<string>();
        foreach (var proposal in Proposal.For(new Suspects(draft.Tree, blowup, budget)))
        {
            if (Parse(draft.Tree, proposal, seen) is not { } tree || !Ask(part => Steps(tree, input, part) < fewSteps))
                continue;
            if (leastLeft < SameLoop && ++rivals > MaxRivals)
                break;

            if (Ask(part => BacktrackingAnalysis.Analyze(tree, runtime, part)) is not { } report || WorkLeft(report, proposal) >= leastLeft)
                continue;
            if (!Ask(part => MatchComparer.Compare(draft.Tree, tree, use, part).Holds == true))
                continue;

            var kind = draft.Kind is null || draft.Kind == proposal.Kind ? proposal.Kind : RepairKind.Several;
            best = new Draft(tree, draft.Text.After(proposal.Edits), kind, report);
            leastLeft = WorkLeft(report, proposal);
            if (best.Degree <= goal)
                break;
        }
        return best;
    }

    /// <summary>The degree that is left after an edit, or one of the ranks above all degrees.</summary>
    private static int WorkLeft(BacktrackingReport report, Proposal proposal)
    {
        if (report.Bound.Degree is { } degree)
            return degree;
        if (report.Blowup is null)
            return DeadEnd;
        var edited = proposal.Edits[0].Span.Start;
        return report.Blowup.Cause.Loops.Any(loop => loop.Span.Start <= edited && edited < loop.Span.End) ? SameLoop : OtherLoop;
    }

    /// <summary>The edited pattern. Null if it is not valid, has lost a comment, or was tried before.</summary>
    private PatternTree? Parse(PatternTree tree, Proposal proposal, HashSet<string> seen)
    {
        const int StepsPerCharacter = 10;
        budget.Spend(StepsPerCharacter * Math.Min(tree.Text.Length, Limits.PatternLength));
        if (proposal.DeletesComment(tree))
            return null;
        var text = PatternEdit.Apply(tree.Text, proposal.Edits);
        return seen.Add(text) && PatternParser.TryParse(text, tree.Options, tree.Casing, out var edited, out _, budget.Cancellation)
            ? edited
            : null;
    }

    private double Steps(PatternTree tree, string input, Budget part) =>
        StepCounter.Count(MatcherProgram.Of(tree, runtime, part), input, part).Steps;

    private T? Ask<T>(Func<Budget, T> question) => Within(budget, budget.Left / ShareOfOneQuestion, question);

    /// <summary>The default if the work runs into a limit.</summary>
    private static T? Within<T>(Budget whole, long steps, Func<Budget, T> work)
    {
        var part = whole.Part(steps);
        try
        {
            var result = work(part);
            part.Settle();
            return result;
        }
        catch (Exception limit) when (limit is LimitException or InsufficientExecutionStackException)
        {
            return default;
        }
    }

    /// <summary>A pattern that is proved to match as the first one does, and how slow it is.</summary>
    private sealed record Draft(PatternTree Tree, EditedText Text, RepairKind? Kind, BacktrackingReport Report)
    {
        /// <summary>Null if it may be exponential.</summary>
        public int? Degree => Report.Bound.Degree;
    }
}
