using System.Runtime.CompilerServices;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tables;

// The values of operators and patterns, as far as the match decides them.
internal sealed partial class LoopIteration
{
    private static string NameOf(ISymbol member) => ((member as IFieldSymbol)?.CorrespondingTupleField ?? member).Name;

    private IterationValue Evaluate(IOperation value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (variables is null)
            return IterationValue.OfRow;
        return value switch
        {
            ILiteralOperation { ConstantValue.Value: bool truth } => IterationValue.Of(truth),
            { ConstantValue.HasValue: true } => IterationValue.Fixed,
            ILocalReferenceOperation or IParameterReferenceOperation => Read(value.Variable()!),
            IInstanceReferenceOperation => frame?.Receiver ?? IterationValue.Fixed,
            _ when loop.Control is { } control && control.Steps.Contains(value) => Step(control),
            _ when TextTest.Of(value, Types) is { } test => RunTextTest(value, test),
            IPropertyReferenceOperation current when IsControlVariable(current.Instance?.Variable()) => ReadPosition(),
            IMemberReferenceOperation { Member: IFieldSymbol or IPropertySymbol } read => ReadMember(read),
            IArrayElementReferenceOperation element => FromMemory(FromOperands(element)),
            IInvocationOperation call => Invoke(call),
            ITranslatedQueryOperation query => Evaluate(query.Operation),

            ISimpleAssignmentOperation { IsRef: false } assignment when assignment.Target.Variable() is { } variable =>
                Assign(variable, EvaluateStored(variable, assignment.Value)),
            ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Or, OperatorMethod: null } raise
                when raise.Target.Variable() is { } flag => RaiseFlag(flag, Evaluate(raise.Value)),
            IDeconstructionAssignmentOperation parts when AssignsOnlyInside(parts) => Deconstruct(parts),

            IConversionOperation conversion when !HasEffect(conversion) => Convert(conversion),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } not when !not.IsUnresolved() =>
                Evaluate(not.Operand).Not(),
            IBinaryOperation binary when !HasEffect(binary) => Binary(binary),
            IIsPatternOperation test when !test.IsUnresolved() => Match(Evaluate(test.Value), test.Pattern),
            IInterpolatedStringOperation text when !text.Parts.Any(HasEffect) =>
                ComputedFrom([.. text.Parts.SelectMany(part => part.ChildOperations)]),

            ITupleOperation { Type: INamedTypeSymbol { IsTupleType: true } type } tuple =>
                Bundle(type.TupleElements.Zip(tuple.Elements, (item, part) => (NameOf(item), part))),
            IAnonymousObjectCreationOperation anonymous => Bundle(anonymous.Initializers.OfType<ISimpleAssignmentOperation>()
                .Select(part => (((IMemberReferenceOperation)part.Target).Member.Name, part.Value))),
            IObjectCreationOperation regex when regex.Type.Is(Types.Regex) => IterationValue.From(Arguments(regex)),
            IArrayCreationOperation { Initializer: { } array } => FromOperands(array),
            IImplicitIndexerReferenceOperation slice when Types.IsText(slice.Instance.Type) => FromOperands(slice),
            IRangeOperation or ICoalesceOperation { WhenNull: ILiteralOperation or IFieldReferenceOperation } =>
                FromOperands(value),
            _ => Approximate(value),
        };
    }

    /// <summary>A cast such as <c>(byte)matches.Count</c> makes another value out of its operand.</summary>
    private IterationValue Convert(IConversionOperation conversion)
    {
        var operand = Evaluate(conversion.Operand);
        var isSame = conversion.KeepsValue() || conversion.Conversion.IsImplicit;
        return isSame ? operand : IterationValue.From(operand);
    }

    private IterationValue FromOperands(IOperation value) =>
        IterationValue.From([.. value.ChildOperations.Select(Evaluate)]);

    private IterationValue ComputedFrom(List<IOperation> inputs) =>
        Computed(IterationValue.From(inputs.ConvertAll(Evaluate)), inputs);

    /// <summary>
    /// An object may give another text or number each time that it is read, though it is the same object.
    /// </summary>
    private IterationValue Computed(IterationValue result, IEnumerable<IOperation> inputs)
    {
        return inputs.Select(input => input.WithoutConversions()).All(IsImmutable)
            ? result
            : IterationValue.From(result, IterationValue.Changing);

        bool IsImmutable(IOperation input) => input.ConstantValue.HasValue
            || input.Type.IsPrimitive()
            || Types.IsText(input.Type)
            || input is IArrayCreationOperation { Type: IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Char } };
    }

    private IterationValue Bundle(IEnumerable<(string Name, IOperation Value)> parts) =>
        IterationValue.Of(parts.ToDictionary(part => part.Name, part => Evaluate(part.Value)));

    private IterationValue Binary(IBinaryOperation binary)
    {
        if (binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr)
            return ShortCircuit(binary, decisive: binary.OperatorKind == BinaryOperatorKind.ConditionalOr);

        var (left, right) = (Evaluate(binary.LeftOperand), Evaluate(binary.RightOperand));
        return Compare(left, binary.OperatorKind, binary.RightOperand)
            ?? Compare(right, binary.OperatorKind.Mirrored(), binary.LeftOperand)
            ?? CompareMatches(binary, left, right)
            ?? Computed(IterationValue.From(left, right), binary.ChildOperations);
    }

    /// <param name="binary">An <c>&amp;&amp;</c> or an <c>||</c>.</param>
    /// <param name="decisive">The value of an operand that decides the whole.</param>
    private IterationValue ShortCircuit(IBinaryOperation binary, bool decisive)
    {
        var left = Evaluate(binary.LeftOperand);
        if (left.Truth is { } known)
            return known == decisive ? left : Evaluate(binary.RightOperand);

        var (withoutRight, earlierTest) = (variables, outcome.Test);
        var right = Evaluate(binary.RightOperand);

        // Where a check such as `s != null` keeps one row from its test, it keeps them all. Then none counts as a match.
        if (rowMatches && left == IterationValue.Fixed && outcome.Test != earlierTest)
            return right;
        variables = Merge(withoutRight, variables);
        outcome.BranchesOnRow |= left.DependsOnRow;
        return right.Truth == decisive ? right : IterationValue.From(left, right);
    }

    /// <summary>The comparison of a value with a constant. Null unless the match decides it.</summary>
    private IterationValue? Compare(IterationValue value, BinaryOperatorKind comparison, IOperation other)
    {
        if (other.WithoutConversions().ConstantValue is not { HasValue: true, Value: var constant })
            return null;
        if (comparison == BinaryOperatorKind.NotEquals)
            return Compare(value, BinaryOperatorKind.Equals, other)?.Not();
        if (value == IterationValue.MatchCount)
            return CompareCount(comparison, constant as int?);
        if (value == IterationValue.Index)
            return CompareIndex(isFound: rowMatches, comparison, constant as int?);
        if (value == IterationValue.Position && constant is int number)
            return CompareIndex(isFound: true, comparison, number);
        if (comparison != BinaryOperatorKind.Equals)
            return null;

        if (constant is bool wanted && value.Truth is { } truth)
            return IterationValue.Of(truth == wanted);
        if (constant is not null)
            return null;
        return value.IsNull is { } isNull ? IterationValue.Of(isNull) : null;
    }

    private IterationValue? CompareCount(BinaryOperatorKind comparison, int? number) => (comparison, number) switch
    {
        (BinaryOperatorKind.GreaterThan, 0) or (BinaryOperatorKind.GreaterThanOrEqual, 1) =>
            IterationValue.Of(rowMatches),
        (BinaryOperatorKind.Equals, 0) or (BinaryOperatorKind.LessThanOrEqual, 0) => IterationValue.Of(!rowMatches),
        (BinaryOperatorKind.LessThan, 1) => IterationValue.Of(!rowMatches),
        _ => null,
    };

    private IterationValue Match(IterationValue value, IPatternOperation test)
    {
        switch (test)
        {
            case INegatedPatternOperation negated:
                return Match(value, negated.Pattern).Not();
            case IConstantPatternOperation constant:
                return Compare(value, BinaryOperatorKind.Equals, constant.Value) ?? IterationValue.From(value);
            case IRelationalPatternOperation relation:
                return Compare(value, relation.OperatorKind, relation.Value) ?? IterationValue.From(value);
            case IDeclarationPatternOperation { MatchesNull: true, DeclaredSymbol: { } variable }:
                Assign(variable, value);
                return IterationValue.True;
            case IRecursivePatternOperation { DeconstructionSubpatterns: [] } whole
                when value.IsNull == false && whole.MatchedType.Is(whole.InputType):
                return MatchProperties(value, whole);
            case IRecursivePatternOperation when value.IsNull == true:
                return IterationValue.False;
            default:
                return IterationValue.From(value, Approximate(test));
        }
    }

    private IterationValue MatchProperties(IterationValue value, IRecursivePatternOperation test)
    {
        if (test.DeclaredSymbol is { } variable)
            Assign(variable, value);

        var results = new List<IterationValue>();
        foreach (var part in test.PropertySubpatterns)
        {
            var member = MemberOfRegexResult(value, (part.Member as IMemberReferenceOperation)?.Member.Name);
            results.Add(Match(member ?? IterationValue.OfRow, part.Pattern));
        }
        if (results.Contains(IterationValue.False))
            return IterationValue.False;
        return results.TrueForAll(result => result == IterationValue.True) ? IterationValue.True : IterationValue.OfRow;
    }
}
