using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary><c>match.Groups.Count > 0</c>, which does not tell whether there was a match: even a failed one has its group 0.</summary>
internal sealed class GroupCountIsNeverZero() : OperationRule(BranchIsDead.Descriptor, TestIsRedundant.Descriptor)
{
    public override OperationKind[] Kinds => [OperationKind.Binary, OperationKind.IsPattern, OperationKind.Invocation];

    public override bool MayApplyTo(IOperation operation) => CountTest.Of(operation) is { Groups.Type.Name: "GroupCollection" };

    public override IEnumerable<Finding> Check(IOperation subject, RuleContext context)
    {
        var test = CountTest.Of(subject)!;
        if (!test.Groups.Type.Is(context.Types.GroupCollection) || test.Limit is not (0 or 1) || test.Outcome is not { } outcome)
            yield break;

        var message = $"This test is always {Wording.Boolean(outcome)}: 'Groups.Count' is at least 1, even after a failed match";
        if (test.Groups is not IPropertyReferenceOperation { Instance: { } match } || !MayHaveFailed(match, subject, context))
        {
            yield return new Finding(TestIsRedundant.Descriptor, subject.Syntax.GetLocation(), message);
            yield break;
        }

        var success = $"{(outcome ? "" : "!")}{match.Syntax}.Success";
        yield return new Finding(BranchIsDead.Descriptor, subject.Syntax.GetLocation(), $"{message}; test 'Success' instead")
            .With(FindingProperties.Kind, nameof(FaultKind.GroupCount))
            .WithEdits(new TextChange(subject.Syntax.Span, success));
    }

    /// <summary>Whether the match comes straight from a search, and nothing up to the test asks for success.</summary>
    private static bool MayHaveFailed(IOperation match, IOperation test, RuleContext context)
    {
        var sources = context.Resolver.NewTracer().SourcesOf(TracedValue.Of(match)).ConvertAll(source => source.Operation);
        if (sources.Count == 0 || !sources.TrueForAll(IsSearch))
            return false;

        var whole = Conditions.WholeOf(test.Syntax);
        return !DeadCode.IsAsserted(whole) && !Enclosing.Member(whole).DescendantNodes()
            .OfType<MemberAccessExpressionSyntax>()
            .Where(access => access.SpanStart < whole.Span.End)
            .Any(access => access.Name.Identifier.ValueText == "IsMatch" || AsksForSuccess(access));

        static bool IsSearch(IOperation source) =>
            source.Syntax is InvocationExpressionSyntax call && call.Expression.GetLastToken().ValueText == "Match";

        bool AsksForSuccess(MemberAccessExpressionSyntax access) =>
            access.Name.Identifier.ValueText == "Success" && access.Expression.GetFirstToken().Text == match.Syntax.GetFirstToken().Text;
    }

    /// <summary>A comparison of the count of some groups with a number.</summary>
    private sealed record CountTest(IOperation Groups, BinaryOperatorKind Comparison, int Limit)
    {
        /// <summary>For a limit of 0 or 1: the result, if it is the same for every count from 1 on, and another for a count of 0.</summary>
        public bool? Outcome => ResultFor(1) == ResultFor(2) && ResultFor(1) != ResultFor(0) ? ResultFor(1) : null;

        public static CountTest? Of(IOperation test) => test switch
        {
            IBinaryOperation both => Of(both.LeftOperand, both.OperatorKind, both.RightOperand)
                ?? Of(both.RightOperand, both.OperatorKind.Mirrored(), both.LeftOperand),
            IIsPatternOperation { Pattern: IRelationalPatternOperation relation } check =>
                Of(check.Value, relation.OperatorKind, relation.Value),
            IIsPatternOperation { Pattern: IConstantPatternOperation equal } check =>
                Of(check.Value, BinaryOperatorKind.Equals, equal.Value),
            IInvocationOperation { TargetMethod: { Name: "Any", ContainingType.Name: "Enumerable" }, Arguments: [var groups] } =>
                new(groups.Value.WithoutConversions(), BinaryOperatorKind.GreaterThan, Limit: 0),
            _ => null,
        };

        private static CountTest? Of(IOperation count, BinaryOperatorKind comparison, IOperation limit) =>
            count is IPropertyReferenceOperation { Property.Name: "Count", Instance: { } groups }
            && limit is ILiteralOperation { ConstantValue.Value: int number }
                ? new(groups, comparison, number)
                : null;

        private bool? ResultFor(int count) => RangeQuestion.Compares(count, Comparison, Limit);
    }
}
