using System.Globalization;
using Qzy.Analyzers.Rules.Flow;
using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>
/// Moves a branch, a case or an arm above the first one that shadows it. The solver has shown that all then live. What is
/// left to check is that the order of the tests counts for nothing else.
/// </summary>
internal sealed class MoveTestUp() : Fix(TestIsShadowed.Descriptor, BranchIsDead.Descriptor, TestIsRedundant.Descriptor)
{
    public override FixKind Kind => FixKind.MoveUp;

    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        if (!context.Has(FindingProperties.Movable) || context.Node is not { } test || BranchAround(test) is not { } last)
            yield break;

        // The first guard may be a null check in a branch of its own, which must stay where it is.
        var run = Branch.UpTo(last, context.Model);
        var targets = context.Guards.OfType<SyntaxNode>().Select(guard => run.FindIndex(branch => branch.HasTest(guard)));
        foreach (var target in targets.Where(target => target >= 0 && target < run.Count - 1).Distinct())
        {
            if (MoveLastToFront(run.GetRange(target, run.Count - target), context) is { } proposal)
                yield return proposal;
        }
    }

    /// <summary>The branch that is taken if the test holds, be it alone or with others.</summary>
    private static SyntaxNode? BranchAround(SyntaxNode test)
    {
        while (test.Parent is { } parent && HoldsMoreOftenIfPartDoes(parent))
            test = parent;
        return test.Parent is { } branch && Branch.Of(branch)?.Conditions.Any(test.Contains) == true ? branch : null;
    }

    private static bool HoldsMoreOftenIfPartDoes(SyntaxNode code) => code.Kind()
        is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression or SyntaxKind.ParenthesizedExpression
        or SyntaxKind.ConstantPattern or SyntaxKind.ParenthesizedPattern or SyntaxKind.OrPattern or SyntaxKind.IsPatternExpression
        or SyntaxKind.WhenClause or SyntaxKind.CaseSwitchLabel or SyntaxKind.CasePatternSwitchLabel;

    private static Proposal? MoveLastToFront(List<Branch> branches, FixContext context)
    {
        if (ReusedLocals.In(branches, context) is not { } reused)
            return null;
        if (branches[0].Setter is { } setter && ServesLaterBranches(setter, branches, reused))
            branches[0] = branches[0] with { Setter = null };

        var (front, moved) = (branches[0], branches[^1]);
        if (!branches.SelectMany(branch => branch.Tests).All(test => Purity.Holds(context, test, mayAssign: reused)))
            return null;
        if (context.FunctionAround(moved.Conditions[0]) is not { } function)
            return null;
        var keepsExceptions = ExceptionOrder.IsKept(function, moved.Tests, front.Tests);
        if (!keepsExceptions && !function.Risks.ThrowsOnlyWhere(moved.Tests, front.Tests))
            return null;

        var spans = SpansOf(branches);
        var suitsBulk = keepsExceptions && IsPlainlyMeant(branches, context) && !context.Text.LeavesCommentBehind(context.Root, spans);
        var title = $"Move it above {Wording.Line(front.Setter?.Statement ?? front.Conditions[0])}";
        return Proposal.MoveLastToFront(title, spans) with { SuitsBulk = suitsBulk };
    }

    /// <summary>As in <c>var lower = s.ToLower();</c> before the first of several tests of that.</summary>
    private static bool ServesLaterBranches(Setter setter, List<Branch> branches, List<ILocalSymbol> reused)
    {
        var name = setter.Name.ValueText;
        if (reused.Exists(local => local.Name == name))
            return false;
        return !setter.Declares || branches.Skip(1).Any(branch => branch.Mentions(name));
    }

    /// <summary>
    /// A branch that is partly alive would take other strings along, and a precaution is not meant to run. A branch that
    /// refuses, or that asks something else, may be a check that the moved one must not get around.
    /// </summary>
    private static bool IsPlainlyMeant(List<Branch> branches, FixContext context)
    {
        var isPartlyAlive = !context.Has(FindingProperties.Faded);
        if (context.Finding.Id == TestIsRedundant.Descriptor.Id || isPartlyAlive || context.Has(FindingProperties.PassesCheck))
            return false;
        if (branches[^1].Node is SwitchSectionSyntax { Labels.Count: > 1 } || StaysPartlyShadowed(branches[0], context))
            return false;
        return !branches.Take(branches.Count - 1).Any(branch => branch.Refuses) && !MayConvertOtherwise(branches, context);
    }

    /// <summary>Each <c>?:</c> of a chain has a type of its own, so a number that comes to stand beside another may be widened.</summary>
    private static bool MayConvertOtherwise(List<Branch> branches, FixContext context)
    {
        var types = branches.Select(branch => branch.Node)
            .OfType<ConditionalExpressionSyntax>()
            .Select(choice => context.Model.GetTypeInfo(choice.WhenTrue).Type)
            .ToList();
        return types.Exists(type => type is { IsValueType: true }) && types.Distinct(SymbolEqualityComparer.Default).Count() > 1;
    }

    /// <summary>A move past only some of the tests that take its strings ends the warning, and leaves a part of the bug.</summary>
    private static bool StaysPartlyShadowed(Branch front, FixContext context) =>
        int.Parse(context[FindingProperties.Movable]!, CultureInfo.InvariantCulture) < front.Span.Start;

    /// <summary>Where the moved branch assigns the local that the first one declares, the <c>var</c> stays in front.</summary>
    private static List<TextSpan> SpansOf(List<Branch> branches)
    {
        var spans = branches.ConvertAll(branch => branch.Span);
        if (branches[0].Setter is { Declares: true, Name: var name } && branches[^1].Setter?.Name.ValueText == name.ValueText)
            spans[0] = TextSpan.FromBounds(name.SpanStart, spans[0].End);
        return spans;
    }
}
