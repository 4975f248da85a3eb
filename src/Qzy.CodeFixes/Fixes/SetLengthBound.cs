using Qzy.Analyzers.Patterns;
using Qzy.Analyzers.Rules;
using Qzy.Analyzers.Validators;

namespace Qzy.CodeFixes.Fixes;

/// <summary>QZY0006: sets the one length bound that is to blame to what the other rules need. A named constant is left alone.</summary>
internal sealed class SetLengthBound() : Fix(Descriptors.UnsatisfiableValidator)
{
    public override IEnumerable<Proposal> Propose(Site site) =>
        (site.Kind == FaultKind.LengthBound ? FixHints.EditsOf(site.Finding) : InMethod(site))
        .Select(edit => new Proposal($"Set the length bound to {edit.NewText}", [edit]));

    /// <summary>Where the conflict is one comparison of <c>s.Length</c> with a number, and patterns that <c>s</c> must match.</summary>
    private static IEnumerable<TextChange> InMethod(Site site)
    {
        var tests = site.Guards.Append(site.Node).Select(node => node is null ? null : site.OperationOf(node)).Select(WithoutNot).ToList();
        if (tests.OfType<IBinaryOperation>().ToList() is not [var comparison]
            || comparison is not
            {
                LeftOperand: IPropertyReferenceOperation { Property.Name: "Length", Instance.Syntax: var subject },
                RightOperand: ILiteralOperation { ConstantValue.Value: int written and > 0 and < int.MaxValue, Syntax: var number },
            })
        {
            yield break;
        }

        var place = number.GetLocation();
        var patterns = tests.Select(test => test is null ? null : RegexCall.Of(test, site.Facts.Types))
            .Where(call => call is { Name: "IsMatch", SearchesWholeInput: true }
                && call.Input.Syntax.IsEquivalentTo(subject, topLevel: false))
            .SelectMany(call => ValueRule.Matches(place, site.Facts.Resolver.Regex(call!), pattern => pattern.Search))
            .ToList();
        if (patterns.Count != tests.Count - 1)
            yield break;

        // The comparison parts the lengths in two. The side that passes is the one that conflicts with the patterns.
        var (most, least) = comparison.OperatorKind switch
        {
            BinaryOperatorKind.LessThanOrEqual or BinaryOperatorKind.GreaterThan => (written, written + 1),
            BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThanOrEqual => (written - 1, written),
            _ => (written, written),
        };
        foreach (var bound in new[] { ValueRule.AtMost("Length", place, most), ValueRule.AtLeast("Length", place, least) })
        {
            if (Conflict.Among([.. patterns, bound], site.Context)?.Explain().NeededBound is { } needed)
                yield return new(number.Span, Wording.Number(needed + written - (bound.MaxLength ?? least)));
        }
    }

    private static IOperation? WithoutNot(IOperation? test) => test is IUnaryOperation not ? WithoutNot(not.Operand) : test;
}
