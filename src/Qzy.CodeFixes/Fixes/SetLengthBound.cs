using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Rules.Validators;
using Qzy.Analyzers.Tracing;
using Qzy.Analyzers.Validators;
using Qzy.Syntax;

namespace Qzy.CodeFixes.Fixes;

/// <summary>
/// Sets the one length bound that is to blame to what the other rules need. A named constant is left alone.
/// </summary>
internal sealed class SetLengthBound() : Fix(ValidatorAcceptsNothing.Descriptor)
{
    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        var edits = context.Kind == FaultKind.LengthBound ? SourceEdits.Of(context.Finding) : EditsInMethod(context);
        return edits.Select(edit =>
            new Proposal($"Set the length bound to {edit.NewText}", [edit]) { SuitsBulk = LeavesNoChoice(edit, context) });
    }

    /// <summary>Whether a pattern in the conflict takes one length only. If it takes several, the nearest is a guess.</summary>
    private static bool LeavesNoChoice(TextChange edit, FixContext context)
    {
        // A bound that is far too low shows a slip in the pattern, as in `[0-9]{55}`.
        if (!long.TryParse(context.Text.ToString(edit.Span), out var old) || !long.TryParse(edit.NewText, out var now) || now > 2 * old)
            return false;
        var parts = context.Guards.Append(context.Node).OfType<SyntaxNode>().Select(context.OperationOf).OfType<IOperation>();
        return parts.SelectMany(part => part.DescendantsAndSelf())
            .SelectMany(part => PatternsOf(part, context))
            .Any(found => HasOneLength(found.Accepted, context) && (now > old || !MayLackQuantifier(found.Tree)));
    }

    private static IEnumerable<(PatternTree Tree, Language Accepted)> PatternsOf(IOperation part, FixContext context)
    {
        if (RegexCall.Of(part, context.Codebase.Types) is { } call)
            return context.Resolver.PossibleRegexes(call).Select(regex => (regex.Tree, regex.Pattern.Search));
        if (new PatternSites(context.Resolver).At(part) is not { } site)
            return [];
        return ParsedPattern.AllAt(site, context.Resolver, context.CancellationToken)
            .Select(parsed => parsed.Pattern)
            .Select(pattern => (pattern.Tree, site.Use == PatternUse.WholeValue ? pattern.FirstMatchSpansValue : pattern.Search));
    }

    /// <summary>Beside a minimum of 8, the fault of <c>^[a-z0-9]$</c> is its missing <c>+</c>.</summary>
    private static bool MayLackQuantifier(PatternTree tree) => tree.Root.DescendantsAndSelf()
        .OfType<CharacterNode>()
        .Any(single => tree.LiteralOf(single) is null && !single.Ancestors().Any(outer => outer is RepeatNode));

    /// <summary>The newline that a final <c>$</c> lets through does not count.</summary>
    private static bool HasOneLength(Language accepted, FixContext context)
    {
        var input = new StringVariable("input");
        var passes = input.IsIn(accepted) & !input.Contains("\n");
        if (context.Solver.Example(passes, input) is not { } example)
            return false;
        var sameLength = Pattern.Parse($@"\A.{{{Wording.Number(example.Length)}}}\z", RegexOptions.None);
        return context.Solver.Refutes(passes & !input.IsIn(sameLength.Search));
    }

    /// <summary>
    /// Where the conflict is one comparison of <c>s.Length</c> with a number, and patterns that <c>s</c> must match.
    /// </summary>
    private static IEnumerable<TextChange> EditsInMethod(FixContext context)
    {
        var tests = context.Guards.Append(context.Node)
            .Select(node => node is null ? null : WithoutNot(context.OperationOf(node)))
            .ToList();
        if (tests.OfType<IBinaryOperation>().ToList() is not [var comparison])
            yield break;
        if (comparison.LeftOperand is not IPropertyReferenceOperation { Property.Name: "Length", Instance.Syntax: var subject })
            yield break;
        var number = comparison.RightOperand;
        if (number is not ILiteralOperation { ConstantValue.Value: int written and > 0 and < int.MaxValue })
            yield break;
        var patterns = tests.SelectMany(test => PatternOf(test, subject, context)).ToList();
        if (patterns.Count != tests.Count - 1)
            yield break;

        // The comparison parts the lengths in two. The side that passes is the one that conflicts with the patterns.
        foreach (var bound in SidesOf(comparison, written))
        {
            if (ValidatorConflict.Among([.. patterns, bound], context.Solver)?.FindWrongBound() is not { } wrong)
                continue;
            var shift = wrong.Nearest.Length - (bound.MaxLength ?? bound.MinLength!.Value);
            yield return new TextChange(number.Syntax.Span, Wording.Number(written + shift));
        }
    }

    private static IOperation? WithoutNot(IOperation? test) =>
        test is IUnaryOperation not ? WithoutNot(not.Operand) : test;

    /// <summary>None unless the test is an <c>IsMatch</c> of a known regex on all of the subject.</summary>
    private static IEnumerable<Requirement> PatternOf(IOperation? test, SyntaxNode subject, FixContext context)
    {
        if (test is null || RegexCall.Of(test, context.Codebase.Types) is not { Name: "IsMatch", SearchesWholeInput: true } call)
            return [];
        if (!call.Input.Syntax.IsEquivalentTo(subject, topLevel: false))
            return [];
        var requirement = Requirement.Matches(test.Syntax.GetLocation(), context.Resolver.Regex(call), pattern => pattern.Search);
        return requirement.IsExact ? [requirement] : [];
    }

    private static Requirement[] SidesOf(IBinaryOperation comparison, int written)
    {
        var (most, least) = comparison.OperatorKind switch
        {
            BinaryOperatorKind.LessThanOrEqual or BinaryOperatorKind.GreaterThan => (written, written + 1),
            BinaryOperatorKind.LessThan or BinaryOperatorKind.GreaterThanOrEqual => (written - 1, written),
            _ => (written, written),
        };
        var place = comparison.Syntax.GetLocation();
        return [Requirement.AtMost("Length", place, most), Requirement.AtLeast("Length", place, least)];
    }
}
