using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;
using Qzy.Analyzers.Validators;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>
/// An alternative that the others cover. It is redundant; or dead, where a longer match or a named group is lost. The
/// matcher tries earlier alternatives first, so they cover a later one under any use. Later ones count only where the
/// order does not. Where the text is also part of another pattern, what stands around it there may need any of them.
/// </summary>
internal sealed class AlternativeIsCovered() : PatternRule(TestIsRedundant.Descriptor, AlternativeIsDead.Descriptor)
{
    /// <summary>Each alternative is held against every other. A longer list is generated.</summary>
    private const int MaxAlternatives = 300;

    protected override IEnumerable<PatternFault> FindFaults(PatternInspection inspection)
    {
        var alternations = inspection.Tree.Alternations();
        if (alternations.Count == 0 || inspection.Tree.UsesGroups)
            return [];
        if (inspection.Yielding.IsKnownToMatchNothing(inspection.Subject))
            return [];

        var faults = new List<PatternFault>();
        foreach (var alternation in alternations.Where(alternation => alternation.Children.Length <= MaxAlternatives))
        {
            if (!faults.Exists(outer => outer.Span.Contains(alternation.Span)))
                faults.AddRange(new AlternationChecker(alternation, inspection).FindFaults());
        }
        return faults.Count > 0 && TestsNothing(inspection) ? [] : faults;
    }

    /// <summary>
    /// A test that every string passes is wrong as a whole. To remove its alternatives would lose what was meant.
    /// </summary>
    private static bool TestsNothing(PatternInspection inspection) =>
        SampleMatcher.FirstMatching([inspection.Tree.Root], "", Anchoring.Both) is not null
        && inspection.Use.IsOnly(PatternUse.Test | PatternUse.Open)
        && inspection.Example(!inspection.Matches(inspection.Pattern)) is null;

    private sealed class AlternationChecker(AlternationNode alternation, PatternInspection inspection)
    {
        private readonly AlternativeCoverage coverage =
            new(inspection.Tree, inspection.DependsOnSearchStart, inspection.Refutes);

        /// <summary>
        /// The ends of an alternative's text that another must reach, for the pattern to find a match still.
        /// </summary>
        private readonly Anchoring neededEnds = alternation.EndsThatMustMeet(inspection.Tree);

        private PatternUse? use;

        private PatternTree Tree => inspection.Tree;

        /// <summary>Costly to find out, so it is asked last.</summary>
        private PatternUse Use => use ??= inspection.Subject.UseOf(alternation.Span);

        public IEnumerable<PatternFault> FindFaults()
        {
            // From the back, so that of two equal alternatives the later one goes. One that goes covers no other.
            var kept = alternation.Children
                .Where(alternative => !inspection.Yielding.IsInDeadAlternative(alternative, inspection.Subject))
                .ToList();
            for (var i = kept.Count - 1; i >= 0 && !inspection.HasGivenUp; i--)
            {
                var alternative = kept[i];
                kept.RemoveAt(i);
                if (FaultOf(alternative, kept, earlierCount: i) is { } fault)
                    yield return fault;
                else
                    kept.Insert(i, alternative);
            }
        }

        private PatternFault? FaultOf(Node alternative, List<Node> others, int earlierCount)
        {
            if (Samples.Of(alternative) is not { } sample || SampleMatcher.FirstMatching(others, sample, neededEnds) is null)
                return null;

            var earlier = others.GetRange(0, earlierCount);
            var fault = TakenWhole(alternative, sample, earlier);

            if (fault is null && !IsLooseForLackOfAnchors())
                fault = TakenByPrefix(alternative, sample, earlier) ?? TakenByAny(alternative, sample, others);
            return fault is null || Use.HasAny(PatternUse.Fragment) ? null : fault with { Example = sample };
        }

        /// <summary>With their anchors, the alternatives would cover each other only by matching the same strings.</summary>
        private bool IsLooseForLackOfAnchors() =>
            neededEnds != Anchoring.Both && (inspection.Yielding.LacksAnchors(alternation, inspection.Subject) || MayBeLooseValidator());

        /// <summary>
        /// QZY1005 is reported where such a pattern is used, which may be in any file. A list of words may well be for a search.
        /// </summary>
        private bool MayBeLooseValidator()
        {
            if (ValueShape.OpenEnds(Tree) == Anchoring.None || !Use.IsOnly(PatternUse.Test | PatternUse.Open))
                return false;

            return !ValueShape.IsListOfWords(Tree) || StatedIntent.IsInValidator(inspection.Subject.Site.Consumer.Syntax);
        }

        /// <summary><c>\w+|cat</c>.</summary>
        private PatternFault? TakenWhole(Node alternative, string sample, List<Node> earlier)
        {
            if (coverage.Of(alternative, sample, earlier, Anchoring.Both) is not { } cover)
                return null;
            var example = Wording.Example(sample);
            if (OwnGroupOf(alternative) is not { } group || Use is PatternUse.Test or PatternUse.WholeValue)
            {
                var fault = Redundant(alternative, $"{NameOf(cover)} already matches all that it does, such as {example}");
                return fault with { IsDoubtful = !IsSurelySpare(alternative, cover) };
            }
            var reason = $"{NameOf(cover)} takes all its strings first, such as {example}, "
                + $"so {Wording.Code(group)} never captures";
            return Dead(alternative, cover, reason);
        }

        /// <summary><c>cat|cats</c>, where the match is complete as soon as an alternative has matched.</summary>
        private PatternFault? TakenByPrefix(Node alternative, string sample, List<Node> earlier)
        {
            if (neededEnds.HasFlag(Anchoring.End) || coverage.Of(alternative, sample, earlier, Anchoring.Start) is not { } cover)
                return null;
            var reason = $"{NameOf(cover)} always matches first, as at the start of {Wording.Example(sample)}";
            if (Use.HasAny(PatternUse.Open))
                return null;
            return Use == PatternUse.Test ? Redundant(alternative, reason) : Dead(alternative, cover, reason);
        }

        /// <summary><c>cats|cat</c>, where the order cannot change anything that is used.</summary>
        private PatternFault? TakenByAny(Node alternative, string sample, List<Node> others)
        {
            var isPinned = IsPinnedToEnd();
            if (!isPinned && (IsInAtomicGroup() || Use != PatternUse.Test))
                return null;
            if (coverage.Of(alternative, sample, others, isPinned ? Anchoring.Both : neededEnds) is not { } cover)
                return null;
            var fault = Redundant(alternative, $"{NameOf(cover)} also matches wherever it does, as in {Wording.Example(sample)}");
            var isTakenWhole = isPinned || neededEnds == Anchoring.Both;
            return fault with { IsDoubtful = !isTakenWhole || !IsSurelySpare(alternative, cover) };
        }

        /// <summary>Of an alternative whose strings another matches in full, whether no typo and no unseen use can need it.</summary>
        private bool IsSurelySpare(Node alternative, AlternativeCover cover)
        {
            // In `a.b|a-b`, the dot is at fault.
            if (cover.Kind != CoverKind.Twin)
                return !Use.HasAny(PatternUse.Open) && !cover.First.Has(IsLoneDot) && !inspection.Yielding.IsMistyped(inspection.Subject);

            // Text that is joined to `a|b|a` changes its first and its last alternative.
            var isAtEdge = alternation == Tree.Root && (alternation.Children[0] == cover.First || !alternative.SiblingsAfter().Any());
            return !isAtEdge || !Use.HasAny(PatternUse.Unknown);
        }

        private bool IsLoneDot(Node part) => part.Parent is not RepeatNode && Tree.TextOf(part.Span) == ".";

        /// <summary>It is doubtful unless shown otherwise: <c>doc|docx</c> may only lack an anchor.</summary>
        private PatternFault Redundant(Node alternative, string reason) =>
            new(TestIsRedundant.Descriptor, alternative.Span, $"This alternative is redundant: {reason}")
            {
                Kind = FaultKind.CoveredAlternative,
                Scope = FaultScope.PartInThisUse,
                IsDoubtful = true,
                Edits = inspection.CanMove(alternative) ? Repairs.RemoveAlternative(Tree, alternative) : [],
            };

        private PatternFault Dead(Node alternative, AlternativeCover cover, string reason) =>
            AlternativeIsDead.Preempted(
                inspection, alternative, cover.First, $"{AlternativeIsDead.Headline}: {reason}");

        private string NameOf(AlternativeCover cover) => cover.Kind switch
        {
            CoverKind.Twin => $"the other {inspection.Quote(cover.First.Span)}",
            CoverKind.One => inspection.Quote(cover.First.Span),
            _ => $"{inspection.Quote(cover.First.Span)} or another alternative",
        };

        /// <summary>
        /// Whether an end anchor follows at once, so that every alternative ends in one place, and none captures.
        /// </summary>
        private bool IsPinnedToEnd()
        {
            if (Tree.Root.Items() is not [.., var last, AnchorNode { Kind: Anchor.End or Anchor.EndOrFinalNewline }])
                return false;
            if (last.WithoutGroups() != alternation || Tree.IsRightToLeft() || alternation.HasCapture())
                return false;

            // Before and after a final newline are two places.
            return !alternation.Has(static part => part is CharacterNode one && one.Set.Contains('\n'));
        }

        /// <summary>
        /// An atomic group keeps its first choice, so there the order decides even whether there is a match.
        /// </summary>
        private bool IsInAtomicGroup() => alternation.Ancestors().Any(outer => outer is AtomicNode);

        /// <summary>The name of a group that only this alternative captures.</summary>
        private string? OwnGroupOf(Node alternative)
        {
            return Tree.GroupNames.Where(name => !Scanner.IsDigit(name[0])).FirstOrDefault(IsOnlyInAlternative);

            bool IsOnlyInAlternative(string name) =>
                Captures.Groups(Tree, Tree.GroupNumber(name)!.Value).All(one => alternative.Span.Contains(one.Span));
        }
    }
}
