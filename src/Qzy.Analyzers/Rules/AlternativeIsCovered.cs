using System.Text.RegularExpressions;
using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>
/// QZY0002 for an alternative that the others cover, and QZY0007 where that loses something: a longer match, or a named group.
/// The matcher tries earlier alternatives first, so they cover a later one under any use. Later ones count only where order does not.
/// </summary>
internal sealed class AlternativeIsCovered(Inspection inspection, AlternationNode alternation)
{
    /// <summary>Each alternative is held against every other. A longer list is generated.</summary>
    private const int MaxAlternatives = 300;

    /// <summary>The match is complete once an alternative has matched, so one that matches a prefix pre-empts the rest.</summary>
    private readonly bool endsMatch = !inspection.Tree.IsRightToLeft() && HasOnlyOptionalBeside(alternation, after: true);

    private readonly bool startsMatch = HasOnlyOptionalBeside(alternation, after: false);

    private PatternTree Tree => inspection.Tree;

    public static void Check(Inspection inspection)
    {
        if (inspection.Tree.UsesGroups)
            return;
        foreach (var alternation in inspection.Alternations)
        {
            if (alternation.Children.Length <= MaxAlternatives && !inspection.IsReported(alternation))
                new AlternativeIsCovered(inspection, alternation).Check();
        }
    }

    /// <summary>The edits that take an alternative out, unless that changes an option or the number of a group that is read.</summary>
    /// <param name="inspection">The pattern.</param>
    /// <param name="alternative">The alternative.</param>
    /// <param name="from">The first of the alternatives whose options must be the same.</param>
    public static PatternEdit[] Removal(Inspection inspection, Node alternative, Node from)
    {
        var all = alternative.Parent!.Children;
        var index = Array.IndexOf(all, alternative);
        var gap = index > 0
            ? new PatternSpan(all[index - 1].Span.End, alternative.Span.Start)
            : new(alternative.Span.End, all[1].Span.Start);
        var span = new PatternSpan(Math.Min(gap.Start, alternative.Span.Start), Math.Max(gap.End, alternative.Span.End));
        var keepsGroups = !alternative.HasCapture()
            || (!inspection.Tree.UsesGroups && inspection.Use is PatternUse.Test or PatternUse.WholeValue);
        if (!keepsGroups || SetsOptions(inspection.Tree, new(Math.Min(from.Span.Start, span.Start), span.End)))
            return [];

        // Comments between the alternatives stay, and may have bars of their own.
        var between = inspection.Tree.TextOf(gap);
        if (between.Trim() == "|")
            return [new(span, "")];
        var bar = gap.Start + Regex.Match(between, @"\A(?:\s|\(\?#[^)]*\)|#.*)*").Length;
        return [.. new PatternEdit[] { new(new(bar, bar + 1), ""), new(alternative.Span, "") }.OrderBy(edit => edit.Span.Start)];
    }

    private static bool SetsOptions(PatternTree tree, PatternSpan span) =>
        tree.TextOf(span).Split(["(?"], StringSplitOptions.None).Skip(1)
            .Any(rest => rest is [var first, ..] && (char.IsLetter(first) || first is '-' or '+'));

    private static bool HasOnlyOptionalBeside(Node node, bool after)
    {
        for (; node.Parent is { } parent; node = parent)
        {
            var beside = after ? parent.Children.SkipWhile(item => item != node).Skip(1) : parent.Children.TakeWhile(item => item != node);
            var isFree = parent switch
            {
                SequenceNode => beside.All(item => item is RepeatNode { Min: 0 }),
                RepeatNode repeat => repeat.Min <= 1,
                _ => parent is GroupNode or AlternationNode,
            };
            if (!isFree)
                return false;
        }
        return true;
    }

    private void Check()
    {
        // From the back, so that of two equal alternatives the later one goes.
        var rest = alternation.Children.Where(alternative => !inspection.IsReported(alternative)).ToList();
        for (var i = rest.Count - 1; i >= 0 && inspection.MayAsk; i--)
        {
            var alternative = rest[i];
            rest.RemoveAt(i);
            if (Probe.Sample(alternative) is { } sample && Probe.FirstMatching(rest, sample, !startsMatch, !endsMatch) is not null
                && Judge(alternative, sample, rest.GetRange(0, i), rest) is { } fault && !TestsNothing())
            {
                inspection.Faults.Add(fault);
            }
            else
            {
                rest.Insert(i, alternative);
            }
        }
    }

    private PatternFault? Judge(Node alternative, string sample, List<Node> earlier, List<Node> others)
    {
        var example = Wording.Example(sample);
        if (Cover(alternative, sample, earlier, fromStart: true, toEnd: true) is { } same)
        {
            return OwnGroup(alternative) is { } group && inspection.Use is not (PatternUse.Test or PatternUse.WholeValue)
                ? Dead(alternative, sample, same, $"{same.Name} takes all its strings first, such as {example}, so {group} never captures")
                : Redundant(alternative, sample, $"{same.Name} already matches all that it does, such as {example}");
        }
        if (endsMatch && Cover(alternative, sample, earlier, fromStart: true, toEnd: false) is { } prefix)
        {
            var reason = $"{prefix.Name} always matches first, as at the start of {example}";
            return inspection.Use switch
            {
                PatternUse.Test => Redundant(alternative, sample, reason),
                PatternUse.Unknown => Redundant(alternative, sample, reason + "; if the longer match is wanted, put it first"),
                _ => Dead(alternative, sample, prefix, reason),
            };
        }

        var isPinned = IsPinned();
        return (isPinned || (inspection.Use == PatternUse.Test && !IsCommitted()))
            && Cover(alternative, sample, others, isPinned || !startsMatch, isPinned || !endsMatch) is { } any
                ? Redundant(alternative, sample, $"{any.Name} also matches wherever it does, as in {example}")
                : null;
    }

    private PatternFault Redundant(Node alternative, string sample, string reason) =>
        new(Descriptors.Redundant, FaultKind.CoveredAlternative, alternative.Span, $"This alternative is redundant: {reason}")
        {
            Example = sample,
            Edits = Removal(inspection, alternative, from: alternative),
        };

    private PatternFault Dead(Node alternative, string sample, Covering cover, string reason) =>
        new(Descriptors.DeadAlternative, FaultKind.PreemptedAlternative, alternative.Span, $"This alternative never matches: {reason}")
        {
            Example = sample,
            Edits = AlternativeIsDead.MoveBefore(inspection, alternative, cover.First),
        };

    /// <summary>Proves that one of the candidates, or all together, match each string of the alternative, or a part of it.</summary>
    private Covering? Cover(Node alternative, string sample, List<Node> candidates, bool fromStart, bool toEnd)
    {
        if (Probe.FirstMatching(candidates, sample, fromStart, toEnd) is not { } first)
            return null;
        var name = inspection.Quote(first.Span);
        if (Tree.TextOf(first.Span) == Tree.TextOf(alternative.Span) && MeansTheSame([first], [alternative]))
            return new(first, $"the other {name}");

        // An assertion looks outside its alternative, so it can be judged apart only where the alternation is the whole pattern.
        var isWhole = !fromStart && !toEnd && Tree.Root.WithoutGroups() == alternation
            && !PatternMatchesNothing.DependsOnStartPosition(inspection);
        candidates = isWhole ? candidates : candidates.FindAll(candidate => !candidate.HasAssertion());
        if ((!isWhole && alternative.HasAssertion()) || Alone([alternative], fromStart, toEnd) is not { } covered)
            return null;
        return candidates.Count > 1 && !Covers(candidates) ? null
            : candidates.Contains(first) && Covers([first]) ? new(first, name)
            : candidates.Count > 1 ? new(first, $"{name} or another alternative")
            : null;

        bool Covers(List<Node> nodes) =>
            Alone(nodes, fromStart, toEnd) is { } cover && inspection.Refutes(inspection.Matches(covered) & !inspection.Matches(cover));
    }

    /// <summary>Some alternatives as a pattern of their own. Null if they mean something else without the options around them.</summary>
    private Pattern? Alone(List<Node> nodes, bool fromStart, bool toEnd)
    {
        var options = Tree.Text.Substring(0, Tree.Root.Span.Start);
        var body = string.Join("|", nodes.Select(node => Tree.TextOf(node.Span)));
        var text = $"{options}{(fromStart ? @"\A" : "")}(?:{body}){(toEnd ? @"\z" : "")}";
        return inspection.Parse(text) is { Tree.UsesGroups: false } pattern
            && MeansTheSame(nodes, [pattern.Tree.Root.Items()[fromStart ? 1 : 0]])
                ? pattern
                : null;
    }

    /// <summary>Whether two spellings of the same text came out with the same sets and anchors.</summary>
    private static bool MeansTheSame(List<Node> some, List<Node> others)
    {
        return Leaves(some).SequenceEqual(Leaves(others));

        static IEnumerable<object> Leaves(List<Node> nodes) => nodes.SelectMany(node => node.DescendantsAndSelf())
            .Select(node => node is CharacterNode one ? one.Set : (object?)(node as AnchorNode)?.Kind)
            .OfType<object>();
    }

    /// <summary>Whether an end anchor follows at once, so that every alternative ends in one place, and none captures.</summary>
    private bool IsPinned()
    {
        Node node = alternation;
        while (node.Parent is GroupNode group)
            node = group;
        return Tree.Root is SequenceNode { Children: [.., var last, AnchorNode { Kind: Anchor.End or Anchor.EndOrFinalNewline }] }
            && last == node
            && !Tree.IsRightToLeft()
            && !alternation.HasCapture()
            && !alternation.Has(static part => part is CharacterNode one && one.Set.Contains('\n'));
    }

    /// <summary>Whether an atomic group keeps the first choice, so that order decides even whether there is a match.</summary>
    private bool IsCommitted() => Tree.Root.Has(node => node is AtomicNode && node.Span.Contains(alternation.Span));

    /// <summary>A named group that only this alternative captures, quoted for a message.</summary>
    private string? OwnGroup(Node alternative)
    {
        var captures = Tree.Root.DescendantsAndSelf().OfType<GroupNode>().ToLookup(group => group.Capture);
        return Tree.GroupNames.Where(name => name[0] is < '0' or > '9')
            .Where(name => captures[Tree.GroupNumber(name)].All(group => alternative.Span.Contains(group.Span)))
            .Select(Wording.Code)
            .FirstOrDefault();
    }

    /// <summary>A test that every string passes is one fault, QZY0005, and not one for each alternative.</summary>
    private bool TestsNothing() =>
        inspection.Use is PatternUse.Test or PatternUse.Unknown
        && Probe.FirstMatching([Tree.Root], "", fromStart: true, toEnd: true) is not null
        && inspection.Example(!inspection.Matches(inspection.Pattern)) is null;

    /// <param name="First">The first alternative that takes the sample.</param>
    /// <param name="Name">What covers, in words.</param>
    private sealed record Covering(Node First, string Name);
}
