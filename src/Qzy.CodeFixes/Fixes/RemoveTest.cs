using Qzy.Analyzers.Code;
using Qzy.Analyzers.Rules.Flow;
using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Puts the constant that a test comes to in its place, and folds the code around it.</summary>
internal sealed class RemoveTest() : Fix(BranchIsDead.Descriptor, TestIsRedundant.Descriptor, TestIsShadowed.Descriptor)
{
    private const string RemoveDeadCode = "Remove the dead code";
    private const string RemoveRedundantTest = "Remove the redundant test";

    public override FixKind Kind => FixKind.Remove;

    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        if (!bool.TryParse(context[FindingProperties.Outcome], out var outcome) || context.Has(FindingProperties.MayThrow))
            return [];
        if (context.Node is not { } test || context.Has(FindingProperties.WrongCase))
            return [];

        // The constant in 'case "a":' or '"a" =>' is a string, and the test is the label or the pattern.
        if (test.Parent is CaseSwitchLabelSyntax or ConstantPatternSyntax)
            test = test.Parent;

        // Where several tests decide a condition, the finding vouches for those, and not for the operands between.
        var folder = new Folder(context);
        var canGo = IsCompound(test) ? folder.CanSkip(test) : Purity.Holds(context, test);
        if (!canGo)
            return [];

        // Whether one operand can throw depends on the others, so a condition loses one at a time.
        var condition = test.Parent is SwitchSectionSyntax ? test.Parent : WholeConditionOf(test);
        var isSure = !context.Has(FindingProperties.Doubtful);
        return folder.Fold(test, outcome).Select(proposal => proposal with
        {
            SuitsBulk = isSure && !LeavesLiteral(proposal) && !context.Root.HasCommentUnder(proposal.Edits),
            ReliesOn = proposal.ReliesOn ?? condition.Span,
        });
    }

    private static SyntaxNode WholeConditionOf(SyntaxNode test) =>
        Conditions.WholeOf(test.AncestorsAndSelf().First(part => part is not PatternSyntax || part.Parent is not PatternSyntax));

    /// <summary>A result that is always the same is a mistake, which a <c>false</c> in its place would hide.</summary>
    private static bool LeavesLiteral(Proposal proposal) => proposal.Edits is [{ NewText: "true" or "false" }];

    private static bool IsCompound(SyntaxNode test) => test
        .DescendantNodesAndSelf(node => node is ParenthesizedExpressionSyntax or PrefixUnaryExpressionSyntax)
        .Any(node => node is BinaryExpressionSyntax && Conditions.IsLogic(node));

    private sealed class Folder(FixContext context)
    {
        private SourceText Text => context.Text;

        /// <summary>Whether nothing is lost if the code is not evaluated: no effect, and no exception.</summary>
        public bool CanSkip(SyntaxNode code) =>
            Purity.Holds(context, code) && context.RisksAround(code)?.MayThrow(code) == false;

        /// <summary>The ways to get rid of code that has this value, and that can be skipped.</summary>
        public IEnumerable<Proposal> Fold(SyntaxNode test, bool value) => test.Parent switch
        {
            ParenthesizedExpressionSyntax or ParenthesizedPatternSyntax => Fold(test.Parent, value),
            PrefixUnaryExpressionSyntax not when Conditions.IsLogic(not) => Fold(not, !value),
            BinaryExpressionSyntax both when Conditions.IsLogic(both) => FoldOperand(both, test, value),
            BinaryPatternSyntax both => FoldSubpattern(both, test, value),
            IfStatementSyntax choice => FoldIf(choice, value),
            WhileStatementSyntax loop when !value => [new(RemoveDeadCode, Text.EraseStatement(loop))],
            ForStatementSyntax loop when !value && StartsWithTest(loop, test) =>
                [new(RemoveDeadCode, Text.EraseStatement(loop))],
            ConditionalExpressionSyntax choice when choice.Condition == test =>
                KeepArm(choice, value ? choice.WhenTrue : choice.WhenFalse),
            WhenClauseSyntax or CatchFilterClauseSyntax when value =>
                [new(RemoveRedundantTest, Text.EraseClause(test.Parent))],
            WhenClauseSyntax { Parent: { } owner } => CanSkip(owner.ChildNodes().First()) ? [RemoveCase(owner)] : [],
            SwitchExpressionArmSyntax arm when arm.Pattern == test => value ? KeepAsLastArm(arm) : [RemoveCase(arm)],
            SwitchLabelSyntax label => value ? [] : [RemoveCase(label)],
            SwitchSectionSyntax => value ? [] : [RemoveCase(test)],
            ArgumentSyntax { Parent.Parent.Parent: ExpressionStatementSyntax call } when value && IsPlainAssertion(call, test) =>
                [new(RemoveRedundantTest, Text.EraseStatement(call))],
            _ => test is ExpressionSyntax ? [ReplaceWithLiteral(test, value)] : [],
        };

        private static Proposal ReplaceWithLiteral(SyntaxNode test, bool value)
        {
            var literal = Wording.Boolean(value);
            return new($"Replace the test with '{literal}'", [new TextChange(test.Span, literal)])
            {
                StrandsCode = test.Parent is StatementSyntax,
            };
        }

        private static bool IsSameOrMissing(ITypeSymbol? one, ITypeSymbol? other) =>
            one is null || SymbolEqualityComparer.Default.Equals(one, other);

        /// <summary>As in <c>(test ? one : other).MoveNext()</c>.</summary>
        private static bool MayChangeCopy(ConditionalExpressionSyntax choice, ITypeSymbol? type) =>
            type is { IsReferenceType: false, IsReadOnly: false } && Conditions.WholeOf(choice).Parent is MemberAccessExpressionSyntax;

        private IEnumerable<Proposal> FoldIf(IfStatementSyntax choice, bool value)
        {
            var title = context.Finding.Id == TestIsRedundant.Descriptor.Id ? RemoveRedundantTest : RemoveDeadCode;

            // A statement in the branch that stays will stand elsewhere, so its own fix must wait.
            var needed = value ? choice.Span : choice.Condition.Span;
            return Text.KeepBranch(choice, value).Select(edits => new Proposal(title, edits) { StrandsCode = true, ReliesOn = needed });
        }

        private IEnumerable<Proposal> FoldSubpattern(BinaryPatternSyntax both, SyntaxNode test, bool value)
        {
            if (value == both.IsKind(SyntaxKind.AndPattern))
                yield return new Proposal(
                    RemoveRedundantTest, Text.KeepOnly(both, both.Left == test ? both.Right : both.Left));
        }

        private IEnumerable<Proposal> FoldOperand(BinaryExpressionSyntax both, SyntaxNode test, bool value)
        {
            var operation = context.OperationOf(both);
            if (operation is not IBinaryOperation { OperatorMethod: null } || !operation.Type.IsBoolean())
                return [];

            // Where the test decides the whole, what comes after it never ran, but what comes before it did.
            var other = both.Left == test ? both.Right : both.Left;
            var decidesWhole = value == both.IsKind(SyntaxKind.LogicalOrExpression);
            if (decidesWhole)
                return other == both.Right || CanSkip(other) ? Fold(both, value) : [];

            var otherIsEnough = context.Model.GetTypeInfo(other).Type.IsBoolean() && KeepsException(test);
            return otherIsEnough ? [new Proposal(RemoveRedundantTest, Text.KeepOperand(both, other))] : [];
        }

        /// <summary>
        /// An operand that later ones cover may throw, if the next one then does too. That must be the same exception.
        /// </summary>
        private bool KeepsException(SyntaxNode test)
        {
            var bar = test.GetLastToken().GetNextToken();
            while (bar.IsKind(SyntaxKind.CloseParenToken))
                bar = bar.GetNextToken();

            var isCoveredByLater = context.Guards.Any(cover => cover?.SpanStart >= test.Span.End);
            if (!isCoveredByLater || bar.Parent is not BinaryExpressionSyntax { OperatorToken.Text: "||" } either)
                return true;
            return context.RisksAround(test)?.ThrowsLike(test, next: either.Right) == true;
        }

        private bool IsPlainAssertion(ExpressionStatementSyntax statement, SyntaxNode test)
        {
            if (context.OperationOf(statement.Expression) is not IInvocationOperation { TargetMethod.Name: "Assert" } call)
                return false;
            var (type, types) = (call.TargetMethod.ContainingType, context.Codebase.Types);
            return (type.Is(types.Debug) || type.Is(types.Trace))
                && call.Arguments.All(argument => argument.Syntax.Contains(test) || argument.Value.ConstantValue.HasValue);
        }

        /// <summary>
        /// Whether the test is the loop's condition, and all that runs before it is to give counters constant values.
        /// </summary>
        private bool StartsWithTest(ForStatementSyntax loop, SyntaxNode test)
        {
            var counters = loop.Declaration?.Variables ?? default;
            var values = counters.Select(counter => counter.Initializer?.Value).OfType<ExpressionSyntax>();
            return loop.Condition == test
                && loop.Initializers.Count == 0
                && values.All(one => context.Model.GetConstantValue(one).HasValue);
        }

        /// <summary>
        /// The other arm may have widened the type, as in <c>test ? 1 : 0.5</c>, and <c>?:</c> copies a struct. Where either can
        /// show, a cast keeps it.
        /// </summary>
        private IEnumerable<Proposal> KeepArm(ConditionalExpressionSyntax choice, ExpressionSyntax arm)
        {
            var whole = context.Model.GetTypeInfo(choice);
            var isStored = choice.Parent is ReturnStatementSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax
                || choice.Parent.IsKind(SyntaxKind.SimpleAssignmentExpression);
            var isWidenedAnyway = isStored && IsSameOrMissing(whole.Type, whole.ConvertedType);
            var keepsType = isWidenedAnyway || IsSameOrMissing(whole.Type, context.Model.GetTypeInfo(arm).Type);
            if (keepsType && !MayChangeCopy(choice, whole.Type))
                yield return new Proposal(RemoveDeadCode, Text.KeepOperand(choice, arm));

            if (whole.Type?.ToMinimalDisplayString(context.Model, choice.SpanStart) is { } type)
                yield return new Proposal(RemoveDeadCode, [.. Text.KeepOnly(choice, arm), Expressions.Cast(arm, type)]);
        }

        private Proposal RemoveCase(SyntaxNode labelOrArm)
        {
            var edits = labelOrArm.Parent switch
            {
                SwitchSectionSyntax { Labels.Count: 1 } section => Text.Erase(section.Span),
                SwitchSectionSyntax => Text.Erase(labelOrArm.Span),
                _ => Text.EraseItem(labelOrArm),
            };
            return new Proposal(RemoveDeadCode, edits) { StrandsCode = labelOrArm is SwitchLabelSyntax };
        }

        /// <summary>An arm that always matches leaves nothing for those after it.</summary>
        private IEnumerable<Proposal> KeepAsLastArm(SwitchExpressionArmSyntax arm)
        {
            if (arm.WhenClause is not null)
                yield break;

            // The first thing after the arm is its own comma, which stays.
            var armsAndCommas = ((SwitchExpressionSyntax)arm.Parent!).Arms.GetWithSeparators()
                .Select(item => item.Span);
            var later = armsAndCommas.Where(span => span.Start >= arm.Span.End).Skip(1);
            yield return new Proposal(RemoveDeadCode, [new TextChange(arm.Pattern.Span, "_"), .. Text.Erase(later)]);
        }
    }
}
