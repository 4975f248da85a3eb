using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY0005 for a regex test that every string passes.</summary>
internal static class TestAcceptsEverything
{
    /// <summary>Something that no author of a pattern means to let through.</summary>
    private const string Junk = "<?!>";

    /// <returns>
    /// Whether the test is decided by a fault of its pattern: this one, or one that is reported where the pattern is written.
    /// </returns>
    public static bool BlamesPattern(Decision decision, SyntaxNode test, RuleContext context)
    {
        if (decision.Test.Search is not var (regex, _))
            return false;
        if (decision.Outcome == decision.Test.MatchResult)
        {
            var finding = Find(test.GetLocation(), regex, regex.Pattern.Search, context);
            if (finding is not null)
                context.Report(finding);
            return finding is not null;
        }

        var inspection = new Inspection(regex.Pattern, isWholeValue: false, new Lazy<PatternUse>(() => PatternUse.Test), context);
        if (inspection.Refutes(inspection.Matches(regex.Pattern)))
            return true;
        if (regex.Pattern.Tree.Root.Depth <= Probe.MaxDepth)
            AlternativeIsDead.Check(inspection);
        return inspection.Faults.Count > 0;
    }

    /// <param name="test">Where the pattern is used.</param>
    /// <param name="regex">The pattern.</param>
    /// <param name="passing">The strings that pass, under the test's way of matching.</param>
    /// <param name="context">Gives the solver.</param>
    public static Finding? Find(Location test, KnownRegex regex, Language passing, RuleContext context)
    {
        if (passing.Contains(Junk) == false || passing.Contains("\n" + Junk) == false
            || !context.Prover.Refutes(!new StringVariable("value").IsIn(passing)))
        {
            return null;
        }

        var searches = passing == regex.Pattern.Search;
        var reason = searches ? "it finds a match, if only an empty one, in every string" : "it matches every string";
        return new Finding(Descriptors.MatchesEverything, test, $"This pattern refuses nothing: {reason}, such as {Wording.Example(Junk)}")
        {
            Example = Junk,
        }
            .With(FixHints.Kind, nameof(FaultKind.MatchesEverything))
            .WithRepair(regex, searches ? PatternUse.Test : PatternUse.WholeValue, searches ? Anchoring(regex.Pattern.Tree.Root) : []);
    }

    /// <summary>The edits that make a pattern span the string.</summary>
    private static PatternEdit[] Anchoring(Node root)
    {
        var (items, isChoice) = (root.Items(), root is AlternationNode);
        var start = items is [AnchorNode { Kind: Anchor.Start }, ..] ? "" : isChoice ? @"\A(?:" : @"\A";
        var end = items is [.., AnchorNode { Kind: Anchor.End }] ? "" : isChoice ? @")\z" : @"\z";
        PatternEdit[] edits = [PatternEdit.Insert(root.Span.Start, start), PatternEdit.Insert(root.Span.End, end)];
        return Array.FindAll(edits, edit => edit.Text.Length > 0);
    }
}
