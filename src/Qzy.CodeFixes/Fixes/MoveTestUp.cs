using Qzy.Analyzers.Rules.Flow;
using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>
/// Moves a branch, a case or an arm above the first one that shadows it. The solver has shown that all then live. What is
/// left to check is that the order of the tests counts for nothing else.
/// </summary>
internal sealed class MoveTestUp() : Fix(TestIsShadowed.Descriptor)
{
    public override FixKind Kind => FixKind.MoveUp;

    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        if (!context.Has(FindingProperties.Movable))
            yield break;
        if (context.Node is not { } test || context.Guards.FirstOrDefault() is not { } guard)
            yield break;
        if (BranchChosenBy(test) is not { } last)
            yield break;

        var branches = BranchesUpTo(last, context)
            .Select(Branch.Of)
            .OfType<Branch>()
            .SkipWhile(branch => !branch.HasTest(guard))
            .ToList();
        if (branches.Count < 2 || !CanPutLastFirst(branches, context))
            yield break;

        var edits = context.Text.MoveLastToFront(context.Root, branches.ConvertAll(branch => branch.Span));
        if (edits.Count > 0)
            yield return new Proposal($"Move it above {Wording.Line(guard)}", edits);
    }

    /// <summary>
    /// The branch that is taken only if the test holds. To move <c>a || b</c> for the sake of b would move a as well.
    /// </summary>
    private static SyntaxNode? BranchChosenBy(SyntaxNode test)
    {
        while (test.Parent is { } parent && HoldsOnlyIfPartDoes(parent))
            test = parent;
        if (test.Parent is not { } branch || branch is SwitchSectionSyntax { Labels.Count: > 1 })
            return null;
        return Branch.Of(branch)?.Tests.Any(test.Contains) == true ? branch : null;
    }

    private static bool HoldsOnlyIfPartDoes(SyntaxNode code) => code.Kind()
        is SyntaxKind.LogicalAndExpression or SyntaxKind.ParenthesizedExpression or SyntaxKind.WhenClause
        or SyntaxKind.ConstantPattern or SyntaxKind.ParenthesizedPattern
        or SyntaxKind.CaseSwitchLabel or SyntaxKind.CasePatternSwitchLabel;

    private static bool CanPutLastFirst(List<Branch> branches, FixContext context)
    {
        if (!branches.SelectMany(branch => branch.Tests).All(test => Purity.Holds(context, test)))
            return false;
        var (front, moved) = (branches[0].Tests, branches[branches.Count - 1].Tests);
        return context.RisksAround(moved[0])?.ThrowsOnlyWhere(moved, front) == true;
    }

    /// <summary>The branches, up to this one, of which only the first that matches is taken.</summary>
    private static IEnumerable<SyntaxNode> BranchesUpTo(SyntaxNode last, FixContext context) => last switch
    {
        IfStatementSyntax { Parent: ElseClauseSyntax } choice => WouldTakeElse(choice.Statement) ? [] : ChainUpTo(last),
        IfStatementSyntax => EarlyExitsUpTo(last, context),
        ConditionalExpressionSyntax => ChainUpTo(last),
        _ => last.Parent!.ChildNodes()
            .Where(other => other.RawKind == last.RawKind && other.SpanStart <= last.SpanStart),
    };

    /// <summary>The statements in a row that each have the form <c>if (...) return ...;</c> or the like.</summary>
    private static IEnumerable<SyntaxNode> EarlyExitsUpTo(SyntaxNode last, FixContext context)
    {
        var statements = Statements.ListIn(last.Parent is GlobalStatementSyntax ? context.Root : last.Parent);
        return statements.Where(statement => statement.SpanStart <= last.SpanStart)
            .Reverse()
            .TakeWhile(IsEarlyExit)
            .Reverse();

        bool IsEarlyExit(StatementSyntax statement) =>
            statement is IfStatementSyntax { Else: null } exit
            && context.Model.AnalyzeControlFlow(exit.Statement) is { EndPointIsReachable: false };
    }

    /// <summary>The links of a chain of <c>else if</c>, or of <c>?:</c>.</summary>
    private static Stack<SyntaxNode> ChainUpTo(SyntaxNode last)
    {
        var chain = new Stack<SyntaxNode>();
        for (var link = last; link is not null; link = LinkBefore(link))
            chain.Push(link);
        return chain;

        static SyntaxNode? LinkBefore(SyntaxNode link) => link.Parent switch
        {
            ElseClauseSyntax clause => clause.Parent,
            ConditionalExpressionSyntax outer when outer.WhenFalse == link => outer,
            _ => null,
        };
    }

    /// <summary>
    /// Whether the statement ends in an <c>if</c> without <c>else</c>, which would take the next one for its own.
    /// </summary>
    private static bool WouldTakeElse(StatementSyntax statement) => statement.GetLastToken().Parent!.AncestorsAndSelf()
        .TakeWhile(node => node != statement.Parent)
        .Any(node => node is IfStatementSyntax { Else: null });

    /// <param name="Span">Its test and its code, without what follows when the test fails.</param>
    /// <param name="Tests">What is evaluated to choose it.</param>
    private sealed record Branch(TextSpan Span, SyntaxNode[] Tests)
    {
        public static Branch? Of(SyntaxNode node) => node switch
        {
            IfStatementSyntax choice =>
                new(TextSpan.FromBounds(choice.SpanStart, choice.Statement.Span.End), [choice.Condition]),
            ConditionalExpressionSyntax choice =>
                new(TextSpan.FromBounds(choice.SpanStart, choice.WhenTrue.Span.End), [choice.Condition]),
            SwitchExpressionArmSyntax { WhenClause: { } clause } arm => new(arm.Span, [arm.Pattern, clause.Condition]),
            SwitchExpressionArmSyntax arm => new(arm.Span, [arm.Pattern]),
            SwitchSectionSyntax section => new(section.Span, [.. section.Labels]),
            _ => null,
        };

        public bool HasTest(SyntaxNode test) => Array.Exists(Tests, own => own.Span.Contains(test.Span));
    }
}
