using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Inputs;

// The guards on a variable or a member that are written on the way to a read of it: a bound on its length, or a list of allowed values.
internal sealed partial class TextLimits
{
    /// <summary>A chain of <c>&amp;&amp;</c> may be thousands long. One that people write is not.</summary>
    private const int MaxConditionDepth = 32;

    /// <summary>Whether both name the same variable, or the same member of the same object.</summary>
    private static bool AreSamePlace(IOperation? one, IOperation? other)
    {
        (one, other) = (one?.WithoutConversions(), other?.WithoutConversions());
        while (one is IMemberReferenceOperation left && other is IMemberReferenceOperation right)
        {
            if (!left.Member.Is(right.Member) || !left.CallArguments().IsEmpty)
                return false;
            (one, other) = (left.Instance, right.Instance);
        }
        return (one is null && other is null) || (one.IsThis() && other.IsThis()) || one?.Variable().Is(other?.Variable()) == true;
    }

    /// <summary>The string in <c>s.Length</c>, <c>s?.Length</c> and <c>(uint)s.Length</c>.</summary>
    private static IOperation? MeasuredBy(IOperation count) => count.WithoutConversions() switch
    {
        IPropertyReferenceOperation { Property.Name: nameof(string.Length) } length => length.Instance,
        IConditionalAccessOperation { WhenNotNull: IPropertyReferenceOperation { Property.Name: nameof(string.Length) } length } access
            when length.Instance is IConditionalAccessInstanceOperation => access.Operation,
        _ => null,
    };

    private TextLimit ByGuardsOf(TracedValue read)
    {
        var owner = read.Operation;
        for (; owner is IMemberReferenceOperation member; owner = member.Instance)
        {
            if (!SettledMembers.Has(member.Member, read.Operation.Syntax, Codebase))
                return TextLimit.None;
        }
        var variable = owner?.Variable();
        return owner is null || owner.IsThis() || variable is not null ? ByGuardsBefore(read.Operation, read, variable) : TextLimit.None;
    }

    /// <param name="use">The read; or a call of the local function that it stands in.</param>
    /// <param name="read">The read.</param>
    /// <param name="variable">The local or parameter that it starts from, if any.</param>
    private TextLimit ByGuardsBefore(IOperation use, TracedValue read, ISymbol? variable)
    {
        var limit = ByGuardsOfCallers(use, read, variable);
        foreach (var (condition, outcome) in Preconditions.Of(use, Codebase))
        {
            var tested = ByCondition(read, condition, outcome, depth: 0);
            if (!tested.Equals(TextLimit.None))
                limit = limit.And(TextLimit.AnyOf(ValuesGivenSince(condition, use, read, variable).Prepend(tested)));
        }
        return limit;
    }

    private TextLimit ByGuardsOfCallers(IOperation use, TracedValue read, ISymbol? variable)
    {
        if (use.Ancestors().OfType<ILocalFunctionOperation>().FirstOrDefault() is not { } function || ++steps > MaxSteps)
            return TextLimit.None;
        if (variable is not null && Codebase.VariablesAround(use).IsAssigned(variable))
            return TextLimit.None;
        if (resolver.Callers.Of(function.Symbol) is not { AreAllRead: true, Groups: [], Calls: [_, ..] calls })
            return TextLimit.None;
        var fromOutside = calls.Where(call => !function.Syntax.Contains(call.Syntax));
        return TextLimit.AnyOf(fromOutside.Select(call => ByGuardsBefore(call, read, variable)));
    }

    /// <summary>The limits of what the variable may have been given between a guard and a use.</summary>
    private IEnumerable<TextLimit> ValuesGivenSince(IOperation guard, IOperation use, TracedValue read, ISymbol? variable)
    {
        if (variable is null)
            yield break;
        var variables = Codebase.VariablesAround(use);
        if (variables.IsShared(variable))
            yield return TextLimit.None;

        // In a loop or a lambda that the guard is outside of, a later write may come first.
        var mayComeLater = use.Ancestors()
            .Any(outer => outer is ILoopOperation or IAnonymousFunctionOperation && !outer.Syntax.Contains(guard.Syntax));
        foreach (var target in variables.WritesOf(variable).Where(target => target.SpanStart >= guard.Syntax.SpanStart))
        {
            if (!mayComeLater && target.Parent!.Span.End > use.Syntax.SpanStart)
                continue;
            var assignment = Codebase.Declarations.OperationOf(target.Parent!) as ISimpleAssignmentOperation;
            yield return assignment is not null && read.Operation.Variable() is not null ? Of(read.At(assignment.Value)) : TextLimit.None;
        }
    }

    /// <summary>What a condition with this outcome says of the place that is read.</summary>
    private TextLimit ByCondition(TracedValue read, IOperation condition, bool outcome, int depth)
    {
        if (depth > MaxConditionDepth)
            return TextLimit.None;
        switch (condition)
        {
            case IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } not:
                return ByCondition(read, not.Operand, !outcome, depth + 1);
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } logic:
                var left = ByCondition(read, logic.LeftOperand, outcome, depth + 1);
                var right = ByCondition(read, logic.RightOperand, outcome, depth + 1);
                var bothHold = outcome == (logic.OperatorKind == BinaryOperatorKind.ConditionalAnd);
                return bothHold ? left.And(right) : left.Or(right);
            case IBinaryOperation comparison when IsLengthOf(read, comparison.LeftOperand):
                return ByBound(comparison.OperatorKind, outcome, Counts.MostOf(read, comparison.RightOperand));
            case IBinaryOperation comparison when IsLengthOf(read, comparison.RightOperand):
                return ByBound(comparison.OperatorKind.Mirrored(), outcome, Counts.MostOf(read, comparison.LeftOperand));
            case IInvocationOperation { TargetMethod.Name: nameof(Enumerable.Contains) } lookup when outcome:
                return ByAllowList(read, lookup);
            default:
                return TextLimit.None;
        }
    }

    /// <summary>The length may be kept in a local, if the string is in a variable that is never assigned.</summary>
    private bool IsLengthOf(TracedValue read, IOperation count)
    {
        var mayBeKept = count is ILocalReferenceOperation
            && read.Operation.Variable() is { } variable
            && !Codebase.VariablesAround(count).IsAssigned(variable);
        var length = mayBeKept ? StoredValues.OnlyValueOf(count, Codebase) ?? count : count;
        return MeasuredBy(length) is { } text && AreSamePlace(text, read.Operation);
    }

    private static TextLimit ByBound(BinaryOperatorKind comparison, bool outcome, long? bound) => (comparison, outcome) switch
    {
        (BinaryOperatorKind.LessThan, true) or (BinaryOperatorKind.GreaterThanOrEqual, false) => TextLimit.UpTo(bound - 1),
        (BinaryOperatorKind.LessThanOrEqual or BinaryOperatorKind.Equals, true) => TextLimit.UpTo(bound),
        (BinaryOperatorKind.GreaterThan or BinaryOperatorKind.NotEquals, false) => TextLimit.UpTo(bound),
        _ => TextLimit.None,
    };

    private TextLimit ByAllowList(TracedValue read, IInvocationOperation lookup)
    {
        var (list, sought) = lookup.Instance is { } instance
            ? (instance, lookup.Arguments.At(0))
            : (lookup.Arguments.At(0), lookup.Arguments.At(1));
        if (list is null || sought is null || !lookup.TargetMethod.ContainingType.IsInFramework() || !AreSamePlace(sought, read.Operation))
            return TextLimit.None;

        // A comparer may take other letters for the same.
        return OfElements(read.At(list)).WithAnyCharacters();
    }
}
