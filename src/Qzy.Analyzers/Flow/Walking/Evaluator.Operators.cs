using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

// Comparisons, Boolean operators and conversions.
internal sealed partial class Evaluator
{
    /// <summary>Whether a <see cref="Constant"/> of the type, or of its nullable form, is an integer.</summary>
    private static bool IsInteger(ITypeSymbol? type) => type.WithoutNullable()
        is { SpecialType: >= SpecialType.System_Char and <= SpecialType.System_Int64 } or { TypeKind: TypeKind.Enum };

    private static bool IsBooleanOrNullable(ITypeSymbol? type) => type.WithoutNullable().IsBoolean();

    /// <summary>The span of a null string is the same value here as the string, and is not null.</summary>
    private static Formula IsNull(Value value, ITypeSymbol? type) => type.MayBeNull() ? value.IsNull : Formula.False;

    private Formula? Order(BinaryOperatorKind comparison, Value left, Value right)
    {
        if (right is Constant { Integer: { } limit })
            return left.Compare(comparison, limit, Codebase.Target);
        if (left is Constant { Integer: { } number })
            return right.Compare(comparison.Mirrored(), number, Codebase.Target);
        return left.UnknownCondition(new OperatorKey(comparison, right));
    }

    private static Value Offset(Value number, long amount, ITypeSymbol? type) =>
        (number as Number)?.Plus(amount) ?? number.Once<Value>(new OffsetKey(amount), () => new Unknown(type));

    private Value Binary(IBinaryOperation binary)
    {
        var (left, right) = (OperandOf(binary.LeftOperand), OperandOf(binary.RightOperand));
        var isUserDefined = binary.OperatorMethod is { } method && !method.ContainingType.IsString();
        if (isUserDefined || binary.Type?.TypeKind == TypeKind.Dynamic)
        {
            RunsUnknownCode();
            return new Unknown(binary.Type);
        }

        // Arithmetic may overflow, or divide by zero.
        var result = Combine(binary.OperatorKind, left, right, binary);
        if (!binary.Type.IsBoolean() && (result is null || binary.IsChecked))
            MayThrowOrChange();
        return result ?? new Unknown(binary.Type);
    }

    /// <summary>The result of one of the language's own operators. Null if it is not modelled.</summary>
    private Value? Combine(BinaryOperatorKind kind, Operand left, Operand right, IOperation whole)
    {
        if (whole.Type.IsBoolean())
            return Truth.Of(Compare(kind, left, right));
        if (whole.Type.IsString() && kind == BinaryOperatorKind.Add)
            return Concatenate([left, right], whole);
        if (whole.Type.IsInt32() && kind == BinaryOperatorKind.Subtract && (left.Value, right.Value) is (Number end, Number start))
            return end.Minus(start);
        if (!whole.Type.IsInt32() || right.Value is not Constant { Integer: { } amount })
            return null;
        return kind switch
        {
            BinaryOperatorKind.Add => Offset(left.Value, amount, whole.Type),
            BinaryOperatorKind.Subtract => Offset(left.Value, -amount, whole.Type),
            _ => null,
        };
    }

    private Formula? Compare(BinaryOperatorKind kind, Operand left, Operand right) => kind switch
    {
        BinaryOperatorKind.And => left.Value.IsTrue & right.Value.IsTrue,
        BinaryOperatorKind.Or => left.Value.IsTrue | right.Value.IsTrue,
        BinaryOperatorKind.Equals => AreEqual(left, right),
        BinaryOperatorKind.NotEquals or BinaryOperatorKind.ExclusiveOr => AreEqual(left, right)?.Is(false),
        _ => IsInteger(left.Code.Type) ? Order(kind, left.Value, right.Value) : null,
    };

    private Formula? AreEqual(Operand left, Operand right)
    {
        if (right.Value is Constant && left.Value is not Constant { IsNullConstant: true })
            return EqualsConstant(left, right);
        if (left.Value is Constant && right.Value is not Constant { IsNullConstant: true })
            return EqualsConstant(right, left);
        if (left.Code.Type.IsBoolean())
            return Formula.If(left.Value.IsTrue, right.Value.IsTrue, !right.Value.IsTrue);

        var areStrings = left.Code.Type.IsString() && right.Code.Type.IsString();
        if (areStrings && (LiteralOf(right) ?? Comparisons.WithMissingLineBreak(left.Value, right, this)) is { } text)
            return left.Value.IsEqualTo(text);
        if (areStrings || IsInteger(left.Code.Type))
            return left.Value.UnknownCondition(new OperatorKey(BinaryOperatorKind.Equals, right.Value));
        return null;
    }

    private Formula? EqualsConstant(Operand subject, Operand other)
    {
        // As an object, a string is compared by reference.
        var constant = (Constant)other.Value;
        var isByReference = other.Code.Type?.SpecialType == SpecialType.System_Object && !constant.IsNullConstant;
        return isByReference ? null : EqualsConstant(subject.Value, subject.Code.Type, constant);
    }

    /// <summary>Whether a value of this type equals a constant. Null if that is not understood.</summary>
    private Formula? EqualsConstant(Value value, ITypeSymbol? type, Constant constant) => constant switch
    {
        { IsNullConstant: true } => IsNull(value, type),
        { Text: "" } when Types.IsText(type) => !value.HasMinLength(1) & !IsNull(value, type),
        { Text: { } text } when Types.IsText(type) => value.IsEqualTo(text),
        { Boolean: { } truth } when IsBooleanOrNullable(type) => !value.IsNull & value.IsTrue.Is(truth),
        { Integer: { } number } when IsInteger(type) => value.Compare(BinaryOperatorKind.Equals, number, Codebase.Target),
        _ => null,
    };

    private Value Unary(IUnaryOperation unary)
    {
        if (unary is { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } && unary.Type.IsBoolean())
            return new Truth(!Evaluate(unary.Operand).IsTrue);
        if (unary.OperatorKind != UnaryOperatorKind.Hat)
            return Unmodelled(unary);
        return AsIndex(Evaluate(unary.Operand)) is Constant { Integer: { } offset } && Position.FromEnd(offset) is { } position
            ? new IndexValue(position)
            : new Unknown(unary.Type);
    }

    /// <summary>An <c>Index</c> refuses a negative number.</summary>
    private Value AsIndex(Value number)
    {
        MayThrowOrChange(number.Compare(BinaryOperatorKind.LessThan, 0) ?? Formula.True);
        return number;
    }

    private Value Convert(IConversionOperation conversion)
    {
        var value = Evaluate(conversion.Operand);
        var (from, to) = (conversion.Operand.Type, conversion.Type);
        if (Types.IsText(from) && Types.IsText(to))
            return value;
        if (from.IsInt32() && to.Is(Types.Index))
            return AsIndex(value);

        // The conversion of a tuple converts each item, and may use any operator for that.
        if (conversion.OperatorMethod is not null || from is { TypeKind: TypeKind.Dynamic } or { IsTupleType: true })
        {
            RunsUnknownCode();
            return new Unknown(to);
        }

        if (!conversion.Conversion.IsImplicit && !conversion.IsTryCast)
            MayThrowOrChange();
        return KeepsValue(conversion, value) ? Copy(value, to) : PartOf(value, to);
    }

    /// <summary>In a flow graph, a <c>foreach</c> over an array casts each element back from an object.</summary>
    private static bool IsElementOfArray(IConversionOperation conversion, Value value) =>
        conversion is { Operand: IPropertyReferenceOperation { IsImplicit: true }, Conversion.IsReference: true }
        && (value.IsImmutableText || !conversion.Type.IsString());

    private static bool KeepsValue(IConversionOperation conversion, Value value)
    {
        if (conversion.Conversion.IsIdentity || IsElementOfArray(conversion, value))
            return true;
        if (!conversion.Conversion.IsImplicit)
            return false;

        var (from, to) = (conversion.Operand.Type, conversion.Type);
        var isNullLiteral = from is null && value is Constant { IsNullConstant: true };
        var widensInteger = IsInteger(from) && IsInteger(to);
        var liftsBoolean = IsBooleanOrNullable(from) && IsBooleanOrNullable(to);
        return conversion.Conversion.IsReference || isNullLiteral || widensInteger || liftsBoolean;
    }

    /// <summary>How a value compares with another that is not known either.</summary>
    private sealed record OperatorKey(BinaryOperatorKind Comparison, Value Other) : Key;

    /// <summary>An unknown number plus a constant, so that two mentions of <c>s[i + 1]</c> are one character.</summary>
    private sealed record OffsetKey(long Amount) : Key;
}
