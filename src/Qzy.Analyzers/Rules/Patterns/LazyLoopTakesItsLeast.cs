using Qzy.Analyzers.Code;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Matches;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>A lazy loop that nothing after it can make go on, as in <c>[0-9]+?</c>, where that cuts short a text that is used.</summary>
internal sealed class LazyLoopTakesItsLeast() : PatternRule(Descriptor)
{
    /// <summary>Each final loop takes a copy of the pattern and a question. A written pattern seldom has more than one.</summary>
    private const int MaxLoops = 8;

    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY0009",
        "Matcher's order leaves a part nothing to take",
        "Reliability",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "A group that is read is always empty, or a lazy loop at the end of a match that is used always takes its least.");

    /// <summary>Null unless this final lazy loop is to be reported.</summary>
    public static PatternFault? FaultOf(RepeatNode loop, PatternInspection inspection)
    {
        // The groups that have the loop's text, the innermost first, and those that start where it ends.
        var followers = new Priorities(inspection.Tree).Followers(loop).ToList();
        var used = UsedGroups(loop, inspection);
        var holding = GroupsAmong(loop.Ancestors().Concat(loop.DescendantsAndSelf())).Append(0).Intersect(used).ToList();
        var groups = holding.Union(GroupsAmong(followers.SelectMany(item => item.DescendantsAndSelf())).Intersect(used)).ToList();
        if (groups.Count == 0 || inspection.Yielding.IsNeverMatched(loop, inspection.Subject))
            return null;

        // It matters only if a greedy loop would give other text. The optional parts after it may take up the rest.
        var edit = PatternEdit.SwitchGreed(loop);
        if (inspection.Edited(edit) is not { } greedy)
            return null;
        var comparison = inspection.CompareMatches(greedy, new MatchUse { Groups = groups });
        var isLast = followers.Count == 0;
        if (comparison.AreSame == true || (comparison.AreSame is null && !isLast))
            return null;

        var after = isLast ? "nothing has to match after it" : "all that comes after it is optional";
        var message = $"{inspection.Quote(loop.Span)} always takes {Least(loop)}, since it is lazy and {after}";
        var shown = Shown(comparison.Difference, holding, inspection.Tree);
        return new PatternFault(Descriptor, loop.Span, message + shown)
        {
            Kind = FaultKind.LoopIsLazy,
            Example = shown.Length > 0 ? comparison.Difference?.Text : null,
            Edits = isLast ? [edit] : [],
            Intended = inspection.IsWholeValue ? greedy.FirstMatchSpansValue : null,
        };
    }

    /// <summary>The groups whose text is used in a way that shows how much a final loop takes. The whole match is 0.</summary>
    public static List<int> UsedGroups(RepeatNode loop, PatternInspection inspection)
    {
        var reads = inspection.Subject.Reads.TextReads.Where(read => !RemovesEveryRound(read, loop, inspection)).ToList();
        if (IsWholePattern(loop))
            RemoveReadsOfEvaluators(reads);
        if (!inspection.Tree.IsRightToLeft() && loop.IsLast())
        {
            // To replace "# (.*?)" by "$1" loses nothing: what the loop leaves comes right after the replacement.
            var around = GroupsAmong(loop.Ancestors()).Append(0).ToList();
            foreach (var last in reads.FindAll(read => around.Contains(read.Group) && read.PutBackBy is not null))
                reads.RemoveAll(read => read == last || read == new TextRead(0, last.PutBackBy!));
        }
        return reads.ConvertAll(read => read.Group);
    }

    protected override IEnumerable<PatternFault> FindFaults(PatternInspection inspection)
    {
        if (inspection.Subject.Site.Use == PatternUse.Test || inspection.Tree.Text.IndexOf('?') < 0)
            return [];
        var loops = inspection.Tree.Root.DescendantsAndSelf().OfType<RepeatNode>().Where(loop => loop.IsLazy);
        var final = loops.Take(Priorities.MaxParts).Where(new Priorities(inspection.Tree).IsFinalLazyLoop);
        return final.Take(MaxLoops).Select(loop => FaultOf(loop, inspection)).OfType<PatternFault>();
    }

    private static IEnumerable<int> GroupsAmong(IEnumerable<Node> nodes) =>
        nodes.Select(node => (node as GroupNode)?.Capture).OfType<int>();

    /// <summary>Whether each round is a match of its own, so that what one match leaves, the next takes.</summary>
    private static bool IsWholePattern(RepeatNode loop) =>
        loop.Min == 1 && loop.Ancestors().All(outer => outer is GroupNode or AlternationNode);

    /// <summary>An evaluator gets every round of <c>[A-Z]+?</c>, and may well be meant to get them one by one.</summary>
    private static void RemoveReadsOfEvaluators(List<TextRead> reads)
    {
        foreach (var call in reads.ConvertAll(read => read.Place))
        {
            if (call.CallArguments().Named("count") is not null || call.CallArguments().Named("evaluator") is not { } evaluator)
                continue;
            var method = ((evaluator as IDelegateCreationOperation)?.Target as IMethodReferenceOperation)?.Method;
            var code = method?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() ?? evaluator.Syntax;
            reads.RemoveAll(read => read.Place == call || code.Contains(read.Place.Syntax));
        }
    }

    /// <summary>To remove <c>\s+?</c> everywhere is to remove <c>\s+</c>.</summary>
    private static bool RemovesEveryRound(TextRead read, RepeatNode loop, PatternInspection inspection)
    {
        if (!IsWholePattern(loop))
            return false;
        var arguments = read.Place.CallArguments();
        return arguments.Named("count") is null
            && arguments.Named("replacement") is { } replacement
            && inspection.Resolver.Text(replacement) is { Value: "" };
    }

    private static string Least(RepeatNode loop) => (loop.Min, loop.Body.WithoutGroups()) switch
    {
        (0, _) => "nothing",
        (var count, CharacterNode) => $"just {Wording.Characters(count)}",
        (1, _) => "just 1 round",
        var (count, _) => $"just {Wording.Number(count)} rounds",
    };

    /// <summary>Such as <c>: in "Season 00", the match is "Season 0"</c>. Empty if there is no example with text to show.</summary>
    private static string Shown(MatchExample? example, List<int> groups, PatternTree tree)
    {
        if (example is null)
            return "";
        foreach (var group in groups)
        {
            var (lazy, greedy) = (example.ValueOf(pattern: 0, group), example.ValueOf(pattern: 1, group));
            var part = group == 0 ? "the match" : $"group {Wording.Group(tree.GroupName(group)!)}";
            if (lazy != greedy)
                return $": in {Wording.Example(example.Text)}, {part} is {(lazy.Length == 0 ? "empty" : Wording.Example(lazy))}";
        }
        return "";
    }
}
