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
        if (!MayBeOfFailedMatch(test.Groups, subject.Syntax, context.Resolver.NewTracer()))
        {
            yield return new Finding(TestIsRedundant.Descriptor, subject.Syntax.GetLocation(), message);
            yield break;
        }

        var finding = new Finding(BranchIsDead.Descriptor, subject.Syntax.GetLocation(), $"{message}; test the match's 'Success' instead");
        yield return test.Groups.Syntax is MemberAccessExpressionSyntax { Expression: var match }
            ? finding.With(FindingProperties.Kind, nameof(FaultKind.GroupCount))
                .WithEdits(new TextChange(subject.Syntax.Span, $"{(outcome ? "" : "!")}{match}.Success"))
            : finding;
    }

    /// <summary>Whether the groups come straight from a search, and no other code up to the end of the condition looks at them.</summary>
    private static bool MayBeOfFailedMatch(IOperation groups, SyntaxNode test, Tracer tracer)
    {
        var matches = SourcesOf(groups).Select(source => (source as IPropertyReferenceOperation)?.Instance).ToList();
        if (matches.Count == 0 || !matches.TrueForAll(match => match is not null && SourcesOf(match).All(IsSearch)))
            return false;

        var whole = Conditions.WholeOf(test);
        var holders = matches.Append(groups).Select(read => read!.Variable()?.Name).ToList();
        var others = Enclosing.Member(whole).DescendantNodes()
            .OfType<IdentifierNameSyntax>()
            .Where(name => name.SpanStart < whole.Span.End && !test.Contains(name) && name.Parent is not AssignmentExpressionSyntax)
            .Where(name => !matches.Exists(match => match!.Syntax == name))
            .Select(name => name.Identifier.Text);
        return !DeadCode.IsAsserted(whole) && !others.Any(name => name == "IsMatch" || holders.Contains(name));

        IEnumerable<IOperation> SourcesOf(IOperation value) => tracer.SourcesOf(TracedValue.Of(value)).Select(source => source.Operation);

        static bool IsSearch(IOperation source) =>
            source.Syntax is InvocationExpressionSyntax call && call.Expression.GetLastToken().ValueText == "Match";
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
