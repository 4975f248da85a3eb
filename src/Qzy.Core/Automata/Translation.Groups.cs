using System.Text.RegularExpressions;
using Qzy.Syntax;

namespace Qzy.Automata;

// Backreferences, conditionals on a group, and balancing groups. Where it can, the translation splits into a case for each value of
// the group, and in each case the references are plain text: (["'])x\1 is "x"|'x'. All the values give an exact term, and a sample
// of them gives a lower bound.
internal sealed partial class Translation
{
    /// <summary>The most values of one group that are all written out.</summary>
    private const int MaxValues = 64;

    /// <summary>The most characters of pattern that the cases of all groups together may come to.</summary>
    private const int MaxCaseText = 40_000;

    private List<Split>? splits;
    private Dictionary<int, Term>? groupValues;

    private void PlanCases()
    {
        splits = [];
        required = [];
        var copies = 1L;
        foreach (var scope in Captures.Scopes(tree))
        {
            var split = PlanSplit(scope);
            var cases = split.Values.Count + (scope.IsOptional ? 1 : 0);
            if (cases * copies * scope.Sequence.Span.Length > MaxCaseText)
                continue;
            copies *= Math.Max(cases, 1);
            splits.Add(split);
        }
    }

    private Split PlanSplit(CaptureScope scope)
    {
        if (!scope.NeedsValue)
            return new Split(scope, [null], isComplete: true);

        var inner = new Translation(tree, cancellation);
        var body = inner.Translate(scope.Group.Body, Side.Lower, scope.Direction);
        return body.LooksAround ? new Split(scope, [], isComplete: false)
            : inner.cause is null && TermStrings.All(body, MaxValues) is { } all ? new Split(scope, [.. all], isComplete: true)
            : new Split(scope, [.. TermStrings.Samples(body)], isComplete: false);
    }

    private bool HasCases(SequenceNode sequence) => splits is not null && splits.Exists(split => split.Scope.Sequence == sequence);

    private Term ByCases(SequenceNode sequence, Side side, Direction way)
    {
        var split = splits!.Find(s => s.Scope.Sequence == sequence && s.Case == Case.Open && (s.IsComplete || side == Side.Lower));
        if (split is null)
            return Term.Sequence(TranslateEach(sequence.Children, side, way));

        var cases = new List<Term>();
        var path = split.Scope.Path;
        required!.AddRange(path);
        foreach (var value in split.Values)
        {
            (split.Case, split.Value) = (Case.Captured, value);
            cases.Add(ByCases(sequence, side, way));
        }
        required.RemoveRange(required.Count - path.Count, path.Count);

        split.Case = Case.Skipped;
        if (split.Scope.IsOptional)
            cases.Add(ByCases(sequence, side, way));
        split.Case = Case.Open;
        return split.IsComplete ? Term.Union([.. cases]) : Sampled(Term.Union([.. cases]));
    }

    private Term Sampled(Term lower)
    {
        cause ??= "a backreference is not modelled exactly";
        return lower;
    }

    private Split? Decided(int? group) => splits?.Find(split => split.Scope.Group.Capture == group && split.Case != Case.Open);

    private Term Group(GroupNode group, Side side, Direction way) => Decided(group.Capture) switch
    {
        { Case: Case.Skipped } => Term.Nothing,
        { Value: { } value } => Term.Literal(value),
        _ when group.Uncapture is null => Translate(group.Body, side, way),
        _ => Bounded(Translate(group.Body, side, way), side, "a balancing group"),
    };

    private Term Backreference(BackreferenceNode reference, Side side)
    {
        // To ECMAScript, a group that has not captured is empty.
        var ifSkipped = (tree.Options & RegexOptions.ECMAScript) != 0 ? Term.Empty : Term.Nothing;
        return Decided(reference.Group) switch
        {
            { Case: Case.Skipped } => ifSkipped,
            { Value: { } value } => Fold(Term.Literal(value)),
            _ when dropsContext => Term.Anything,
            _ => Bounded(Term.Union(Fold(ValuesOf(reference.Group)), ifSkipped), side, "a backreference"),
        };

        Term Fold(Term term) =>
            reference.IgnoresCase ? term.ReplaceCharacters(set => Term.Character(CaseFolding.Close(set, tree.Casing))) : term;
    }

    private Term ValuesOf(int group)
    {
        groupValues ??= [];
        if (groupValues.TryGetValue(group, out var values))
            return values;
        workLeft -= tree.Text.Length / 8;
        return groupValues[group] = new Translation(tree, cancellation).GroupValues(group);
    }

    private Term GroupConditional(GroupConditionalNode node, Side side, Direction way) => Decided(node.Group) is { } split
        ? Translate(split.Case == Case.Captured ? node.Yes : node.No, side, way)
        : Bounded(Choice(node.Children, TranslateEach(node.Children, side, way)), side, "a conditional on a group");

    private enum Case
    {
        Open,
        Captured,
        Skipped,
    }

    /// <summary>The cases of one group, and the one that is being translated. A null value stands for any, where none is needed.</summary>
    private sealed class Split(CaptureScope scope, List<string?> values, bool isComplete)
    {
        public CaptureScope Scope { get; } = scope;
        public List<string?> Values { get; } = values;
        public bool IsComplete { get; } = isComplete;
        public Case Case { get; set; }
        public string? Value { get; set; }
    }
}
