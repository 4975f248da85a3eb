using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>
/// An operand of <c>||</c> that later ones cover, as in <c>s == "ab" || s.StartsWith("a")</c>. One that earlier ones
/// cover is a decided test, which has rules of its own.
/// </summary>
internal sealed class OperandIsCovered() : FlowRule(TestIsRedundant.Descriptor)
{
    /// <summary>Each operand is held against all the later ones.</summary>
    private const int MaxOperands = 200;

    public override IEnumerable<Finding> Check(FunctionAnalysis subject, RuleContext context)
    {
        var chains = subject.Seen.Tests
            .Where(test => test.Kind == TestKind.Text)
            .Select(test => Conditions.WholeOf(test.Syntax))
            .Distinct()
            .SelectMany(ChainsIn)
            .Select(Conditions.Operands)
            .Where(operands => operands.Count <= MaxOperands);
        var checker = new ChainChecker(subject, context.Yielding);
        return chains.Where(operands => !DecidesItself(operands)).SelectMany(checker.Check);

        // In `s != "a" || s != "b" || s != "c"` the fault is the operator, and every operand is needed.
        bool DecidesItself(List<SyntaxNode> operands) => context.Yielding.ConditionsIn(subject)
            .Exists(condition => condition.Kind == ConditionKind.SelfDeciding && operands.Contains(condition.Code));
    }

    /// <summary>The outermost <c>||</c> of each chain of them in a condition.</summary>
    private static IEnumerable<BinaryExpressionSyntax> ChainsIn(SyntaxNode condition) => condition
        .DescendantNodesAndSelf(node => node is ParenthesizedExpressionSyntax || Conditions.IsLogic(node))
        .OfType<BinaryExpressionSyntax>()
        .Where(node => IsOr(node) && !IsOr(node.Ancestors().First(outer => outer is not ParenthesizedExpressionSyntax)));

    private static bool IsOr(SyntaxNode node) => node.IsKind(SyntaxKind.LogicalOrExpression);

    /// <summary>A test of the length before a regex or a helper is there to save running that.</summary>
    private static bool IsShortcut(Operand operand, List<Test> covers) =>
        operand.Tests.TrueForAll(test => test.AsksOnlyLength) && covers.Exists(IsCostly);

    private static bool IsCostly(Test test) =>
        !test.AsksOnlyLength && test.Operation is not IInvocationOperation { TargetMethod.Name: "IsNullOrWhiteSpace" };

    /// <param name="Tests">The tests in it, in order.</param>
    /// <param name="IsTrue">Its value.</param>
    /// <param name="Risk">When it may throw, or have an effect.</param>
    private sealed record Operand(List<Test> Tests, Formula IsTrue, Formula Risk);

    private sealed class ChainChecker(FunctionAnalysis function, Yielding yielding)
    {
        private PathSolver Solver => function.Solver;

        private ILookup<SyntaxNode, Test> TestsByCode => field ??= function.Seen.Tests.ToLookup(test => test.Syntax);

        public IEnumerable<Finding> Check(List<SyntaxNode> chain)
        {
            // That the operands after the one at hand come to true, and none throws on the way.
            var restIsTrue = Formula.False;
            Operand? next = null;
            foreach (var code in Enumerable.Reverse(chain))
            {
                if (Read(code) is not { } operand)
                {
                    restIsTrue = Formula.False;
                    continue;
                }

                var isDecided = operand.Tests.Exists(function.Decided.Contains);
                var finding = isDecided || restIsTrue == Formula.False
                    ? null
                    : FindingFor(code, operand, restIsTrue, next!);
                if (finding is not null)
                    yield return finding;

                // An operand that may be removed covers no other, so that all can be removed at once.
                var mayBeRemoved = isDecided || finding is not null;
                restIsTrue = !operand.Risk & (mayBeRemoved ? restIsTrue : operand.IsTrue | restIsTrue);
                next = operand;
            }
        }

        /// <summary>Null if some part of it is no test, or may do anything.</summary>
        private Operand? Read(SyntaxNode code)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            code = Conditions.WithoutParentheses(code);
            if (!Conditions.IsLogic(code))
                return ReadTest(code);
            if (code is PrefixUnaryExpressionSyntax not)
                return Read(not.Operand) is { } inner ? inner with { IsTrue = !inner.IsTrue } : null;

            var both = (BinaryExpressionSyntax)code;
            if (Read(both.Left) is not { } left || Read(both.Right) is not { } right)
                return null;
            var isTrue = IsOr(both) ? left.IsTrue | right.IsTrue : left.IsTrue & right.IsTrue;
            var evaluatesRight = IsOr(both) ? !left.IsTrue : left.IsTrue;
            return new Operand([.. left.Tests, .. right.Tests], isTrue, left.Risk | (evaluatesRight & right.Risk));
        }

        private Operand? ReadTest(SyntaxNode code)
        {
            if (TestsByCode[code].LastOrDefault() is not { IsUnreachable: false } test)
                return null;
            return function.Risks.MayDoAnything(test) ? null : new Operand([test], test.Result, function.Risks.RiskOf(test));
        }

        private Finding? FindingFor(SyntaxNode code, Operand operand, Formula restIsTrue, Operand next)
        {
            if (ConflictOf(operand, restIsTrue) is not { } conflict)
                return null;
            var covers = conflict.Covers.FindAll(cover => cover.Syntax.SpanStart >= code.Span.End);
            if (covers.Count == 0 || IsShortcut(operand, covers) || yielding.IsDueToTypo(conflict.Decided, function))
                return null;

            var test = conflict.Test;
            var isTrueHere = Solver.RelevantFacts(operand.Tests[0].Start, operand.IsTrue & !operand.Risk);
            var example = test.Subject is { } subject ? Solver.Example(subject.Value, SureFacts.Of(isTrueHere, test)) : null;
            var strings = $"every value of {TestNames.SubjectOf(test)} that it accepts{Wording.SuchAs(example)}";
            var message = $"This test is redundant: {strings} is also taken by {TestNames.Of(covers, "or")}";

            // No check is lost if the next operand throws whenever this one does.
            var throwsAlone = Solver.RelevantFacts(
                function.Risks.StartOf(operand.Tests[0]), operand.Risk & !function.Risks.RiskOf(next.Tests[0]));
            var finding = new Finding(TestIsRedundant.Descriptor, code.GetLocation(), message)
            {
                Example = example,
                Related = covers.ConvertAll(cover => cover.Syntax.GetLocation()),
            };
            return finding.With(FindingProperties.Outcome, Wording.Boolean(false))
                .WithFlag(FindingProperties.MayThrow, !Solver.Refutes(throwsAlone))
                .WithFlag(FindingProperties.Doubtful, yielding.UseSuspectRegex([.. operand.Tests, .. covers]));
        }

        /// <summary>The proof that the operand can be true, but never without the rest being true too.</summary>
        private Conflict? ConflictOf(Operand operand, Formula restIsTrue)
        {
            var start = operand.Tests[0].Start;
            if (operand.Tests.FindLast(test => test.Kind == TestKind.Text) is not { } test || function.Decided.IsDead(start))
                return null;
            var isTrueAlone = Solver.RelevantFacts(start, operand.IsTrue & !operand.Risk & !restIsTrue);
            if (!Solver.Check(isTrueAlone).IsImpossible || !Solver.Check(start, operand.IsTrue).IsPossible)
                return null;
            return Conflict.Of(
                new DecidedTest(test, test.ResultOnMatch, isTrueAlone), isLeftOut: function.Decided.Contains, Solver);
        }
    }
}
