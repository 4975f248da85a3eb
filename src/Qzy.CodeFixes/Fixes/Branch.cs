using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>One of some branches, cases or arms of which only the first that matches is taken.</summary>
/// <param name="Node">The <c>if</c>, the <c>?:</c>, the section or the arm.</param>
/// <param name="OwnSpan">Its test and its code, without what follows when the test fails.</param>
/// <param name="Conditions">What is evaluated in it to choose it.</param>
internal sealed record Branch(SyntaxNode Node, TextSpan OwnSpan, SyntaxNode[] Conditions)
{
    /// <summary>The statement right before it, if that only sets a local for its test, as <c>m = Regex.Match(...);</c> does.</summary>
    public Setter? Setter { get; init; }

    /// <summary>With its setter.</summary>
    public TextSpan Span => Setter is null ? OwnSpan : TextSpan.FromBounds(Setter.Statement.SpanStart, OwnSpan.End);

    /// <summary>All that is evaluated to choose it.</summary>
    public SyntaxNode[] Tests => Setter is null ? Conditions : [Setter.Value, .. Conditions];

    /// <summary>Whether it shows a sign of turning its input away, or does nothing but leave.</summary>
    public bool Refuses => Code.Any(Refusal.IsIn) || Code.Take(1).Any(OnlyLeaves);

    /// <summary>What runs once it is chosen.</summary>
    public IEnumerable<SyntaxNode> Code => Node switch
    {
        IfStatementSyntax choice => [choice.Statement],
        ConditionalExpressionSyntax choice => [choice.WhenTrue],
        SwitchExpressionArmSyntax arm => [arm.Expression],
        _ => Node.ChildNodes().OfType<StatementSyntax>(),
    };

    public static Branch? Of(SyntaxNode node) => node switch
    {
        IfStatementSyntax choice => new(node, TextSpan.FromBounds(choice.SpanStart, choice.Statement.Span.End), [choice.Condition]),
        ConditionalExpressionSyntax choice =>
            new(node, TextSpan.FromBounds(choice.SpanStart, choice.WhenTrue.Span.End), [choice.Condition]),
        SwitchExpressionArmSyntax { WhenClause: { } clause } arm => new(node, arm.Span, [arm.Pattern, clause.Condition]),
        SwitchExpressionArmSyntax arm => new(node, arm.Span, [arm.Pattern]),
        SwitchSectionSyntax section => new(node, section.Span, [.. section.Labels]),
        _ => null,
    };

    /// <summary>The branches in a row that end in this one.</summary>
    public static List<Branch> UpTo(SyntaxNode last, SemanticModel model)
    {
        if (last is IfStatementSyntax { Parent: not ElseClauseSyntax } exit)
            return EarlyExitsUpTo(exit, model);
        var nodes = last switch
        {
            IfStatementSyntax choice when WouldTakeElse(choice.Statement) => [],
            IfStatementSyntax or ConditionalExpressionSyntax => ChainUpTo(last),
            _ => last.Parent!.ChildNodes().Where(other => other.RawKind == last.RawKind && other.SpanStart <= last.SpanStart),
        };
        return [.. nodes.Select(Of).OfType<Branch>()];
    }

    public bool HasTest(SyntaxNode test) => Array.Exists(Tests, own => own.Span.Contains(test.Span));

    /// <summary>The nodes in its setter, its test and its code.</summary>
    public IEnumerable<SyntaxNode> Parts() => Node.Parent!.DescendantNodes(Span).Where(part => Span.Contains(part.Span));

    public bool Mentions(string name) => Parts().Any(part => part is IdentifierNameSyntax own && own.Identifier.ValueText == name);

    private static bool OnlyLeaves(SyntaxNode code) => code switch
    {
        BlockSyntax block => block.Statements is [] || OnlyLeaves(block.Statements[0]),
        ReturnStatementSyntax exit => exit.Expression is null || OnlyLeaves(exit.Expression),
        MemberAccessExpressionSyntax value => value.Name.Identifier.ValueText == nameof(Task.CompletedTask),
        CollectionExpressionSyntax list => list.Elements is [],
        BreakStatementSyntax or ContinueStatementSyntax or GotoStatementSyntax or EmptyStatementSyntax => true,
        _ => code.IsKind(SyntaxKind.YieldBreakStatement),
    };

    /// <summary>The statements in a row that each have the form <c>if (...) return ...;</c> or the like.</summary>
    private static List<Branch> EarlyExitsUpTo(IfStatementSyntax last, SemanticModel model)
    {
        var scope = last.Parent is GlobalStatementSyntax ? last.Parent.Parent : last.Parent;
        var earlier = new Stack<StatementSyntax>(Statements.ListIn(scope).Where(statement => statement.SpanStart <= last.SpanStart));
        var branches = new List<Branch>();
        while (earlier.Count > 0 && earlier.Pop() is IfStatementSyntax { Else: null } exit && Leaves(exit.Statement, model))
        {
            var setter = earlier.Count > 0 ? Setter.For(exit.Condition, earlier.Peek()) : null;
            if (setter is not null)
                earlier.Pop();
            branches.Add(Of(exit)! with { Setter = setter });
        }
        branches.Reverse();
        return branches;
    }

    /// <summary>To ask the compiler takes a pass over the whole member, so the syntax is asked first.</summary>
    private static bool Leaves(StatementSyntax code, SemanticModel model) => code switch
    {
        ReturnStatementSyntax or ThrowStatementSyntax or BreakStatementSyntax or ContinueStatementSyntax => true,
        BlockSyntax { Statements: [.., ReturnStatementSyntax or ThrowStatementSyntax] } => true,
        _ => model.AnalyzeControlFlow(code) is { EndPointIsReachable: false },
    };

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
}

/// <summary>A statement that declares or assigns one variable.</summary>
internal sealed record Setter(StatementSyntax Statement, SyntaxToken Name, ExpressionSyntax Value)
{
    public bool Declares => Statement is LocalDeclarationStatementSyntax;

    /// <summary>Null unless the statement is a setter of a variable in the condition.</summary>
    public static Setter? For(ExpressionSyntax condition, StatementSyntax statement)
    {
        if (statement.Parent is GlobalStatementSyntax || Of(statement) is not { } setter)
            return null;
        var names = condition.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>();
        return names.Any(name => name.Identifier.ValueText == setter.Name.ValueText) ? setter : null;
    }

    private static Setter? Of(StatementSyntax statement) => statement switch
    {
        LocalDeclarationStatementSyntax { UsingKeyword.RawKind: 0, Declaration.Variables: [{ Initializer: { } start } local] } =>
            new(statement, local.Identifier, start.Value),
        ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax { Left: IdentifierNameSyntax name } assignment }
            when assignment.IsKind(SyntaxKind.SimpleAssignmentExpression) => new(statement, name.Identifier, assignment.Right),
        _ => null,
    };
}
