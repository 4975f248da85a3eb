using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>
/// QZY0003: moves a branch, case or arm above the first one that shadows it. The solver has shown that all then live; left to check is
/// that the order of the tests counts for nothing else.
/// </summary>
internal sealed class MoveTestUp() : Fix(Descriptors.Shadowed)
{
    public override FixKind Kind => FixKind.MoveUp;

    public override IEnumerable<Proposal> Propose(Site site)
    {
        if (site.Node is not { } test || site.Guards.FirstOrDefault() is not { } guard)
            yield break;

        if (!site.Has(FindingProperties.Movable))
            yield break;

        // Moving 'a || b' for the sake of b would move a as well.
        while (test.Parent?.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.ParenthesizedExpression or SyntaxKind.WhenClause
            or SyntaxKind.ConstantPattern or SyntaxKind.ParenthesizedPattern
            or SyntaxKind.CaseSwitchLabel or SyntaxKind.CasePatternSwitchLabel)
        {
            test = test.Parent;
        }
        if (test.Parent is not { } owner || BranchOf(owner)?.Tests.Any(test.Contains) != true
            || owner is SwitchSectionSyntax { Labels.Count: > 1 })
        {
            yield break;
        }

        var branches = UpTo(site, owner).Select(BranchOf).OfType<Branch>().ToList();
        branches = [.. branches.SkipWhile(branch => !branch.Tests.Any(one => one.Span.Contains(guard.Span)))];
        if (branches is not [var first, .., var moved] || !branches.SelectMany(branch => branch.Tests).All(one => Purity.Holds(site, one))
            || site.OperationOf(first.Tests[0].Parent as SwitchExpressionArmSyntax ?? first.Tests[0]) is not { } front
            || !moved.Tests.All(one => new Throwing(site).IsRuledOutBefore(site.OperationOf(one)!, front)))
        {
            yield break;
        }

        var edits = site.Text.MoveLastToFront(site.Root, branches.ConvertAll(branch => branch.Span));
        if (edits.Count > 0)
            yield return new($"Move it above {Wording.Line(guard.GetLocation())}", edits);
    }

    private static Branch? BranchOf(SyntaxNode node) => node switch
    {
        IfStatementSyntax choice => new(TextSpan.FromBounds(choice.SpanStart, choice.Statement.Span.End), [choice.Condition]),
        ConditionalExpressionSyntax choice => new(TextSpan.FromBounds(choice.SpanStart, choice.WhenTrue.Span.End), [choice.Condition]),
        SwitchExpressionArmSyntax arm => new(arm.Span, arm.WhenClause is { } clause ? [arm.Pattern, clause.Condition] : [arm.Pattern]),
        SwitchSectionSyntax section => new(section.Span, [.. section.Labels]),
        _ => null,
    };

    /// <summary>The branches, up to this one, of which only the first that matches is taken.</summary>
    private static IEnumerable<SyntaxNode> UpTo(Site site, SyntaxNode last) => last switch
    {
        IfStatementSyntax { Parent: ElseClauseSyntax } choice => WouldTakeElse(choice.Statement) ? [] : Chain(last),
        IfStatementSyntax => Statements.ListIn(last.Parent is GlobalStatementSyntax ? site.Root : last.Parent)
            .Where(statement => statement.SpanStart <= last.SpanStart)
            .Reverse()
            .TakeWhile(statement => statement is IfStatementSyntax { Else: null } exit
                && site.Model.AnalyzeControlFlow(exit.Statement) is { EndPointIsReachable: false })
            .Reverse(),
        ConditionalExpressionSyntax => Chain(last),
        _ => last.Parent!.ChildNodes().Where(other => other.RawKind == last.RawKind && other.SpanStart <= last.SpanStart),
    };

    private static Stack<SyntaxNode> Chain(SyntaxNode last)
    {
        var chain = new Stack<SyntaxNode>();
        for (var link = last; link is not null;)
        {
            chain.Push(link);
            link = link.Parent is ElseClauseSyntax clause ? clause.Parent
                : link.Parent is ConditionalExpressionSyntax outer && outer.WhenFalse == link ? outer
                : null;
        }
        return chain;
    }

    /// <summary>Whether the statement ends in an <c>if</c> without <c>else</c>, which would take the next one for its own.</summary>
    private static bool WouldTakeElse(StatementSyntax statement) => statement.GetLastToken().Parent!.AncestorsAndSelf()
        .TakeWhile(node => node != statement.Parent)
        .Any(node => node is IfStatementSyntax { Else: null });

    /// <param name="Span">Its test and its code, without what follows when the test fails.</param>
    /// <param name="Tests">What is evaluated to choose it.</param>
    private sealed record Branch(TextSpan Span, SyntaxNode[] Tests);
}
