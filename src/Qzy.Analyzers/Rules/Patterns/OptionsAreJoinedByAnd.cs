using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary><c>RegexOptions.IgnoreCase &amp; RegexOptions.Multiline</c>, which is neither of them.</summary>
internal sealed class OptionsAreJoinedByAnd() : OperationRule(ArgumentIsMisplaced.Descriptor)
{
    public override OperationKind[] Kinds => [OperationKind.Binary];

    public override bool MayApplyTo(IOperation operation) => IsAnd(operation) && !IsAnd(operation.Parent);

    public override IEnumerable<Finding> Check(IOperation subject, RuleContext context)
    {
        var parts = subject.DescendantsAndSelf().Where(part => part.Kind != OperationKind.None).ToList();
        var options = parts.OfType<IFieldReferenceOperation>().Select(option => option.Field).ToList();
        if (subject.ConstantValue.Value is not 0 || !parts.TrueForAll(part => part is IBinaryOperation or IFieldReferenceOperation))
            yield break;

        // A named set of options may well be masked.
        if (!options.TrueForAll(option => option.ContainingType.Is(context.Types.RegexOptions)))
            yield break;

        var meant = options.Aggregate(RegexOptions.None, (all, option) => all | (RegexOptions)(int)option.ConstantValue!);
        var example = PatternGiven(subject, context) is { } actual ? OptionExample.MatchedOnlyWith(meant, actual, context.Solver) : null;
        var missed = example is null ? "" : $" and {Wording.Example(example)} does not match";
        var message = $"'&' keeps only what both sides have, so none of these options is set{missed}; join them with '|'";
        var signs = parts.Where(IsAnd).Select(part => ((BinaryExpressionSyntax)part.Syntax).OperatorToken.Span);
        yield return new Finding(ArgumentIsMisplaced.Descriptor, subject.Syntax.GetLocation(), message) { Example = example, Cause = meant }
            .With(FindingProperties.Kind, nameof(FaultKind.OptionsJoinedByAnd))
            .WithEdits(signs.Select(sign => new TextChange(sign, "|")));
    }

    private static bool IsAnd(IOperation? operation) =>
        operation is IBinaryOperation { OperatorKind: BinaryOperatorKind.And, Type.Name: nameof(RegexOptions) };

    /// <summary>The pattern of the call that the options are given to, as it really is.</summary>
    private static Pattern? PatternGiven(IOperation options, RuleContext context)
    {
        if (options.Ancestors().FirstOrDefault(outer => outer is not IBinaryOperation) is not IArgumentOperation { Parent: { } call })
            return null;

        return new PatternSites(context.Resolver).At(call) is { } site
            ? ParsedPattern.AllAt(site, context.Resolver, context.CancellationToken).FirstOrDefault(one => one.Written.IsComplete)?.Pattern
            : null;
    }
}
