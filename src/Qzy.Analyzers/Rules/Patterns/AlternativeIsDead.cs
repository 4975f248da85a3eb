using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>
/// An alternative that no match goes through; or, in <c>[RegularExpression]</c>, none that the attribute accepts.
/// </summary>
internal sealed class AlternativeIsDead() : PatternRule(Descriptor, TestIsRedundant.Descriptor)
{
    public const string Headline = "This alternative never matches";

    /// <summary>The rule on covered alternatives reports this too.</summary>
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY0007",
        "Dead alternative",
        "Reliability",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "This alternative can never take part in an accepted match.");

    /// <summary>The fault of an alternative that is never chosen, since an earlier one always matches first.</summary>
    public static PatternFault Preempted(PatternInspection inspection, Node alternative, Node? earlier, string message)
    {
        var canMove = earlier is not null && inspection.CanMove(alternative);
        return new PatternFault(Descriptor, alternative.Span, message)
        {
            Kind = FaultKind.PreemptedAlternative,
            Edits = canMove ? Repairs.MoveAlternative(inspection.Tree, alternative, earlier!) : [],
            DeadAlternative = alternative.Span,
            Intended = inspection.IsWholeValue ? inspection.Pattern.WholeValueThrough(alternative) : null,
        };
    }

    protected override IEnumerable<PatternFault> FindFaults(PatternInspection inspection)
    {
        var dead = new Dictionary<Node, PatternFault>();
        foreach (var alternative in Suspects(inspection).TakeWhile(_ => !inspection.HasGivenUp))
        {
            if (!dead.Keys.Any(outer => outer.Span.Contains(alternative.Span)) && FaultOf(alternative, inspection) is { } fault)
                dead[alternative] = fault with { DeadAlternative = alternative.Span };
        }

        return dead.GroupBy(one => one.Key.Parent!, one => one.Value).SelectMany(same => AsOneIfAllAreDead(same.Key, [.. same]));
    }

    /// <summary>Where the pattern around a group rules out all its alternatives, that is one mistake.</summary>
    private static List<PatternFault> AsOneIfAllAreDead(Node alternation, List<PatternFault> faults)
    {
        if (faults.Count < alternation.Children.Length || !faults.TrueForAll(fault => fault.Kind == FaultKind.Conflict))
            return faults;

        var message = faults[0].Message.Replace($"{Headline}: it", "None of these alternatives ever matches: the first");
        return [faults[0] with { Span = alternation.Span, DeadAlternative = alternation.Span, Message = message }];
    }

    /// <summary>People paste a list like <c>(\s|\b|_|-)</c> between any words, whichever of them can be there.</summary>
    private static bool IsStockSeparator(Node alternative) =>
        alternative is AnchorNode or CharacterNode
        && !alternative.Parent!.Has(part => part.MayBeLetterOrDigit() && part is CharacterNode one && !one.Set.Contains(' '));

    /// <summary>
    /// The alternatives that are meant to match, and that no sample shows to do so. Outer ones come first.
    /// </summary>
    private static IEnumerable<Node> Suspects(PatternInspection inspection)
    {
        var (root, alternations) = (inspection.Tree.Root, inspection.Tree.Alternations());
        if (alternations.Count == 0 || !(inspection.IsWholeValue || root.HasAssertion()))
            return [];
        if (inspection.DependsOnSearchStart || inspection.Yielding.IsKnownToMatchNothing(inspection.Subject))
            return [];

        // A sample does not show which match comes first. That is no matter where an end anchor makes the matcher try all.
        var endsInAnchor = root.Items() is [.., var last] && last.IsEndAnchor();
        var samplesCount = !inspection.IsWholeValue || endsInAnchor;
        var anchoring = inspection.IsWholeValue ? Anchoring.Both : Anchoring.None;
        return alternations.Where(IsMeantToMatch)
            .SelectMany(alternation => alternation.Children)
            .Where(alternative => !alternative.HasFail())
            .Where(alternative => !samplesCount || !SampleMatcher.FindsMatchThrough(alternative, anchoring));
    }

    private static bool IsMeantToMatch(Node node)
    {
        for (; node.Parent is { } parent; node = parent)
        {
            var isCondition = node == (parent as ExpressionConditionalNode)?.Test;
            if (isCondition || parent is LookaroundNode { IsNegated: true } or RepeatNode { Max: 0 })
                return false;
        }
        return true;
    }

    private static PatternFault? FaultOf(Node alternative, PatternInspection inspection)
    {
        var (pattern, input) = (inspection.Pattern, inspection.Input);
        if (!inspection.IsWholeValue)
        {
            // The text of a regex does not take its options along, and under others the alternative may match.
            var isDead = inspection.Refutes(input.IsIn(pattern.SearchThrough(alternative)));
            return isDead && !inspection.Use.HasAny(PatternUse.Fragment) ? Impossible(alternative, inspection) : null;
        }

        var spansValue = input.IsIn(pattern.WholeValueThrough(alternative));
        if (!inspection.Refutes(spansValue & input.IsIn(pattern.FirstMatchSpansValue)))
            return null;
        return inspection.Example(spansValue) is { } refused
            ? StopsShort(alternative, refused, inspection)
            : Impossible(alternative, inspection);
    }

    private static PatternFault Impossible(Node alternative, PatternInspection inspection)
    {
        if (PatternMatchesNothing.LiteralAnchor(inspection, alternative, Descriptor, Headline) is { } literalAnchor)
            return literalAnchor;

        var sample = alternative.HasAssertion() ? null : Samples.Through(alternative);
        var reason = sample is null
            ? $"no string satisfies both {inspection.Quote(alternative.Span)} and the pattern around it"
            : $"it needs a string like {Wording.Example(sample)}, which the rest of the pattern rules out";
        var fault = new PatternFault(Descriptor, alternative.Span, $"{Headline}: {reason}")
        {
            Kind = FaultKind.Conflict,
            Scope = FaultScope.PartInThisPattern,
            Example = sample,
        };
        if (!IsStockSeparator(alternative))
        {
            var relaxed = inspection.Edited(Repairs.RelaxAll(inspection.Tree));
            return fault with { Intended = relaxed is null ? null : inspection.Accepted(relaxed) };
        }

        return fault with
        {
            Descriptor = TestIsRedundant.Descriptor,
            Kind = FaultKind.CoveredAlternative,
            Edits = Repairs.RemoveAlternative(inspection.Tree, alternative),
            IsDoubtful = true,
        };
    }

    /// <summary>The attribute does not go back for a longer match, so <c>a|ab</c> refuses "ab".</summary>
    private static PatternFault StopsShort(Node alternative, string refused, PatternInspection inspection)
    {
        var sample = Samples.Of(alternative);
        var earlier = sample is null
            ? null
            : SampleMatcher.FirstMatching(alternative.SiblingsBefore(), sample, Anchoring.Start);
        var cause = earlier is null
            ? "the first match stops short"
            : $"{inspection.Quote(earlier.Span)} matches first and stops short";
        var message =
            $"This alternative never accepts a value: {cause}, so RegularExpression refuses {Wording.Example(refused)}";
        return Preempted(inspection, alternative, earlier, message) with { Example = refused };
    }
}
