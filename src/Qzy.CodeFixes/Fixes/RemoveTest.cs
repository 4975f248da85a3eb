using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY0001, QZY0002, QZY0003: puts the constant that a test comes to in its place, and folds the code around it.</summary>
internal sealed class RemoveTest() : Fix(Descriptors.DeadBranch, Descriptors.Redundant, Descriptors.Shadowed)
{
    private const string DeadCode = "Remove the dead code", Test = "Remove the redundant test";

    public override FixKind Kind => FixKind.Remove;

    public override IEnumerable<Proposal> Propose(Site site)
    {
        if (!bool.TryParse(site[FindingProperties.Outcome], out var outcome) || site.Has(FindingProperties.MayThrow)
            || site.Node is not { } test)
        {
            return [];
        }

        // The constant in 'case "a":' or '"a" =>' is a string, and the test is the label or the pattern.
        if (test.Parent is CaseSwitchLabelSyntax or ConstantPatternSyntax)
            test = test.Parent;

        // Of a condition that several tests decide together, the analyzer vouches only for those, and not for the operands between.
        var isCompound = test.DescendantNodesAndSelf(node => node is ParenthesizedExpressionSyntax or PrefixUnaryExpressionSyntax)
            .Any(node => node.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression);
        return (isCompound ? CanSkip(site, test) : Purity.Holds(site, test)) ? Fold(site, test, outcome) : [];
    }

    private static bool CanSkip(Site site, SyntaxNode code) =>
        site.OperationOf(code) is { } operation && Purity.Holds(site, operation) && new Throwing(site).IsRuledOut(operation);

    /// <summary>The ways to get rid of code that has this value, and can be left unevaluated.</summary>
    private static IEnumerable<Proposal> Fold(Site site, SyntaxNode test, bool value) => test.Parent switch
    {
        ParenthesizedExpressionSyntax or ParenthesizedPatternSyntax => Fold(site, test.Parent, value),
        PrefixUnaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalNotExpression } not => Fold(site, not, !value),
        BinaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalAndExpression or (int)SyntaxKind.LogicalOrExpression } both =>
            FoldOperand(site, both, test, value),
        BinaryPatternSyntax both => value == both.IsKind(SyntaxKind.AndPattern)
            ? [new(Test, site.Text.KeepOnly(both, both.Left == test ? both.Right : both.Left))]
            : [],
        IfStatementSyntax choice => site.Text.KeepBranch(choice, value).Select(edits =>
            new Proposal(site.Finding.Id == Descriptors.Redundant.Id ? Test : DeadCode, edits) { StrandsCode = true }),
        WhileStatementSyntax loop when !value => [new(DeadCode, site.Text.EraseStatement(loop))],
        ForStatementSyntax { Initializers: [] } loop when !value && loop.Condition == test && OnlyCounts(site, loop) =>
            [new(DeadCode, site.Text.EraseStatement(loop))],
        ConditionalExpressionSyntax choice when choice.Condition == test =>
            KeepArm(site, choice, value ? choice.WhenTrue : choice.WhenFalse),
        WhenClauseSyntax or CatchFilterClauseSyntax when value =>
            [new(Test, site.Text.Cut(test.Parent.GetFirstToken().GetPreviousToken().Span.End, test.Parent.Span.End, test.Parent.Span))],
        WhenClauseSyntax { Parent: { } owner } => CanSkip(site, owner.ChildNodes().First()) ? RemoveCase(site, owner) : [],
        SwitchExpressionArmSyntax arm when arm.Pattern == test => value ? KeepAsLastArm(site, arm) : RemoveCase(site, arm),
        SwitchLabelSyntax label => value ? [] : RemoveCase(site, label),
        SwitchSectionSyntax => value ? [] : RemoveCase(site, test),
        ArgumentSyntax { Parent.Parent.Parent: ExpressionStatementSyntax call } when value && IsPlainAssertion(site, call, test) =>
            [new(Test, site.Text.EraseStatement(call))],
        _ when test is ExpressionSyntax && (value ? "true" : "false") is var literal =>
            [new($"Replace the test with '{literal}'", [new(test.Span, literal)]) { StrandsCode = test.Parent is StatementSyntax }],
        _ => [],
    };

    private static IEnumerable<Proposal> FoldOperand(Site site, BinaryExpressionSyntax both, SyntaxNode test, bool value)
    {
        if (site.OperationOf(both) is not IBinaryOperation { OperatorMethod: null, Type.SpecialType: SpecialType.System_Boolean } operation)
            return [];
        var other = both.Left == test ? both.Right : both.Left;
        if (value == both.IsKind(SyntaxKind.LogicalAndExpression))
        {
            return site.Model.GetTypeInfo(other).Type.Is(operation.Type) && KeepsException(site, test)
                ? [new(Test, Keep(site, both, other))]
                : [];
        }

        // The test decides the whole. What comes after it never ran, but what comes before it did.
        return other == both.Right || CanSkip(site, other) ? Fold(site, both, value) : [];
    }

    /// <summary>An operand that later ones cover may throw, if the next one then does too. That must be the same exception.</summary>
    private static bool KeepsException(Site site, SyntaxNode test)
    {
        var bar = test.GetLastToken().GetNextToken();
        while (bar.IsKind(SyntaxKind.CloseParenToken))
            bar = bar.GetNextToken();
        return bar.Parent is not BinaryExpressionSyntax { RawKind: (int)SyntaxKind.LogicalOrExpression, Right: var next }
            || !site.Guards.Any(cover => cover?.SpanStart >= test.Span.End)
            || new Throwing(site).IsAlike(site.OperationOf(test)!, site.OperationOf(next)!);
    }

    private static bool IsPlainAssertion(Site site, ExpressionStatementSyntax statement, SyntaxNode test) =>
        site.OperationOf(statement.Expression) is IInvocationOperation { TargetMethod: { Name: "Assert", ContainingType: var type } } call
        && (type.Is(site.Facts.Types.Debug) || type.Is(site.Facts.Types.Trace))
        && call.Arguments.All(argument => argument.Syntax.Contains(test) || argument.Value.ConstantValue.HasValue);

    private static bool OnlyCounts(Site site, ForStatementSyntax loop) => loop.Declaration is null
        || loop.Declaration.Variables.All(one => one.Initializer is null || site.Model.GetConstantValue(one.Initializer.Value).HasValue);

    /// <summary>The other arm may have widened the type, as in <c>test ? 1 : 0.5</c>. Where that can show, a cast keeps it.</summary>
    private static IEnumerable<Proposal> KeepArm(Site site, ConditionalExpressionSyntax choice, ExpressionSyntax arm)
    {
        var whole = site.Model.GetTypeInfo(choice);
        var isStored = choice.Parent is ReturnStatementSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax
            || choice.Parent.IsKind(SyntaxKind.SimpleAssignmentExpression);
        if (AreSame(whole.Type, site.Model.GetTypeInfo(arm).Type) || (isStored && AreSame(whole.Type, whole.ConvertedType)))
            yield return new(DeadCode, Keep(site, choice, arm));
        if (whole.Type is not null)
        {
            var cast = $"({whole.Type.ToMinimalDisplayString(site.Model, choice.SpanStart)})";
            yield return new(DeadCode, [.. site.Text.KeepOnly(choice, arm), new(arm.Span, IsPrimary(arm) ? cast + arm : $"{cast}({arm})")]);
        }

        static bool AreSame(ITypeSymbol? one, ITypeSymbol? other) => one is null || SymbolEqualityComparer.Default.Equals(one, other);
    }

    /// <summary>Leaves one operand of an expression, without the parentheses that only the rest called for.</summary>
    private static List<TextChange> Keep(Site site, ExpressionSyntax whole, ExpressionSyntax part)
    {
        var text = site.Text;
        return whole.Parent switch
        {
            ParenthesizedExpressionSyntax { Parent: BinaryExpressionSyntax or PrefixUnaryExpressionSyntax } outer when IsPrimary(part) =>
                text.KeepOnly(outer, part),
            StatementSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax or ParenthesizedExpressionSyntax
                when part is ParenthesizedExpressionSyntax inner => text.KeepOnly(whole, inner.Expression),
            _ => text.KeepOnly(whole, part),
        };
    }

    private static bool IsPrimary(ExpressionSyntax expression) => expression is LiteralExpressionSyntax or IdentifierNameSyntax
        or InvocationExpressionSyntax or MemberAccessExpressionSyntax or ParenthesizedExpressionSyntax;

    private static IEnumerable<Proposal> RemoveCase(Site site, SyntaxNode labelOrArm) =>
    [
        new(DeadCode, labelOrArm.Parent switch
        {
            SwitchSectionSyntax { Labels.Count: 1 } section => site.Text.Erase(section.Span),
            SwitchSectionSyntax => site.Text.Erase(labelOrArm.Span),
            _ => site.Text.EraseItem(labelOrArm),
        })
        {
            StrandsCode = labelOrArm is SwitchLabelSyntax,
        },
    ];

    /// <summary>An arm that always matches leaves nothing for those after it.</summary>
    private static IEnumerable<Proposal> KeepAsLastArm(Site site, SwitchExpressionArmSyntax arm)
    {
        var later = ((SwitchExpressionSyntax)arm.Parent!).Arms.GetWithSeparators().Select(item => item.Span)
            .Where(span => span.Start >= arm.Span.End).Skip(1);
        return arm.WhenClause is null ? [new(DeadCode, [new(arm.Pattern.Span, "_"), .. site.Text.Erase(later)])] : [];
    }
}
