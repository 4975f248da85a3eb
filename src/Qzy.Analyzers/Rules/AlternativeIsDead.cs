using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY0007: no match goes through an alternative; or, in <c>[RegularExpression]</c>, none that the attribute accepts.</summary>
internal static class AlternativeIsDead
{
    private const string Verdict = "This alternative never matches";

    public static void Check(Inspection inspection)
    {
        var root = inspection.Tree.Root;
        if (inspection.Alternations.Count == 0 || !(inspection.IsWholeValue || root.HasAssertion())
            || PatternMatchesNothing.DependsOnStartPosition(inspection))
        {
            return;
        }

        // An anchor at the end makes the matcher go back and try each alternative, so their order is no matter.
        var orderCounts = inspection.IsWholeValue && !(root.Items() is [.., var last] && last.IsEndAnchor());
        foreach (var alternation in inspection.Alternations.Where(IsMeantToMatch))
        {
            foreach (var alternative in alternation.Children)
            {
                if (!inspection.MayAsk)
                    return;
                if (!inspection.IsReported(alternative) && (orderCounts || !Probe.FindsWayThrough(alternative, inspection.IsWholeValue)))
                    Check(inspection, alternative);
            }
        }
    }

    /// <summary>The edits that put an alternative before an earlier one, where that renumbers no group that is read.</summary>
    public static PatternEdit[] MoveBefore(Inspection inspection, Node alternative, Node earlier) =>
        AlternativeIsCovered.Removal(inspection, alternative, from: earlier) is [_, ..] removal
            ? [PatternEdit.Insert(earlier.Span.Start, inspection.Tree.TextOf(alternative.Span) + "|"), .. removal]
            : [];

    private static bool IsMeantToMatch(Node node)
    {
        for (; node.Parent is { } parent; node = parent)
        {
            if (parent is LookaroundNode { IsNegated: true } or RepeatNode { Max: 0 }
                || node == (parent as ExpressionConditionalNode)?.Test)
            {
                return false;
            }
        }
        return true;
    }

    private static void Check(Inspection inspection, Node alternative)
    {
        var pattern = inspection.Pattern;
        var through = inspection.Input.IsIn(
            inspection.IsWholeValue ? pattern.WholeValueThrough(alternative) : pattern.SearchThrough(alternative));
        var accepted = inspection.IsWholeValue ? through & inspection.Input.IsIn(pattern.FirstMatchSpansValue) : through;
        if (PatternMatchesNothing.FailsOnPurpose(alternative) || !inspection.Refutes(accepted))
            return;

        inspection.Faults.Add(
            inspection.IsWholeValue && inspection.Example(through) is { } refused
                ? Preempted(inspection, alternative, refused)
                : PatternMatchesNothing.LiteralAnchor(inspection, alternative, Descriptors.DeadAlternative, Verdict)
                    ?? Impossible(inspection, alternative));
    }

    private static PatternFault Impossible(Inspection inspection, Node alternative)
    {
        var sample = alternative.HasAssertion() ? null : Probe.SampleThrough(alternative);
        var reason = sample is null
            ? $"no string satisfies both {inspection.Quote(alternative.Span)} and the pattern around it"
            : $"it needs a string like {Wording.Example(sample)}, which the rest of the pattern rules out";
        return new(Descriptors.DeadAlternative, FaultKind.Conflict, alternative.Span, $"{Verdict}: {reason}") { Example = sample };
    }

    private static PatternFault Preempted(Inspection inspection, Node alternative, string refused)
    {
        var before = alternative.Parent!.Children.TakeWhile(other => other != alternative);
        var earlier = Probe.Sample(alternative) is { } sample ? Probe.FirstMatching(before, sample, fromStart: true, toEnd: false) : null;
        var cause = earlier is null ? "the first match stops short" : $"{inspection.Quote(earlier.Span)} matches first and stops short";
        var message = $"This alternative never accepts a value: {cause}, so RegularExpression refuses {Wording.Example(refused)}";
        return new(Descriptors.DeadAlternative, FaultKind.PreemptedAlternative, alternative.Span, message)
        {
            Example = refused,
            Edits = earlier is null ? [] : MoveBefore(inspection, alternative, earlier),
        };
    }
}
