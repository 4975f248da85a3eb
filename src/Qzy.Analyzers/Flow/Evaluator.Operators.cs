using Qzy.Automata;

namespace Qzy.Analyzers.Flow;

// Comparisons, Boolean operators, conversions, indexing and concatenation.
internal sealed partial class Evaluator
{
    /// <summary>The text that an operand always has, be it a constant or a static field that is never changed.</summary>
    public string? LiteralOf(Value value, IOperation operand) => value switch
    {
        Constant { Payload: string text } => text,
        Constant { Payload: long code } when operand.WithoutConversions().Type?.SpecialType == SpecialType.System_Char =>
            ((char)code).ToString(),
        _ when operand.WithoutConversions() is (IFieldReferenceOperation { Field.IsReadOnly: true }
            or IPropertyReferenceOperation { Property: { IsStatic: true, IsReadOnly: true } }) and var member =>
            context.Resolver.Text(member)?.Value,
        _ => null,
    };

    private static ITypeSymbol? Unwrapped(ITypeSymbol? type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T, TypeArguments: [var inner] }
            ? inner
            : type;

    private static bool IsInteger(ITypeSymbol? type) =>
        Unwrapped(type) is { SpecialType: >= SpecialType.System_Char and <= SpecialType.System_Int64 } or { TypeKind: TypeKind.Enum };

    private static bool IsBoolean(ITypeSymbol? type) => Unwrapped(type)?.SpecialType == SpecialType.System_Boolean;

    /// <summary>The span of a null string is the same value here, and is not null.</summary>
    private static Formula IsNull(Value value, ITypeSymbol? type) => type.MayBeNull() ? value.IsNull : Formula.False;

    /// <summary>Whether a value of this type equals a constant. Null if that is not understood.</summary>
    private Formula? EqualsConstant(Value value, ITypeSymbol? type, object? constant) => constant switch
    {
        null => IsNull(value, type),
        "" when Types.IsText(type) => !value.HasMinLength(1) & !IsNull(value, type),
        string text when Types.IsText(type) => StringMethods.IsEqual(value, text),
        bool truth when IsBoolean(type) => !value.IsNull & value.IsTrue.Is(truth),
        long number when IsInteger(type) => Compare(value, BinaryOperatorKind.Equals, number),
        _ => null,
    };

    public static Formula? Compare(Value value, BinaryOperatorKind comparison, long number) =>
        number is long.MinValue or long.MaxValue ? null
        : comparison switch
        {
            BinaryOperatorKind.Equals => new InRange(number, number),
            BinaryOperatorKind.LessThan => new InRange(long.MinValue, number - 1),
            BinaryOperatorKind.LessThanOrEqual => new InRange(long.MinValue, number),
            BinaryOperatorKind.GreaterThan => new InRange(number + 1, long.MaxValue),
            BinaryOperatorKind.GreaterThanOrEqual => new InRange(number, long.MaxValue),
            _ => null,
        } is { } range ? !value.IsNull & value.Ask(range) : null;

    private Value Binary(IBinaryOperation binary)
    {
        var (left, right) = (Evaluate(binary.LeftOperand), Evaluate(binary.RightOperand));
        var isBuiltIn = binary.OperatorMethod is null or { ContainingType.SpecialType: SpecialType.System_String }
            && binary.Type?.TypeKind != TypeKind.Dynamic;
        if (isBuiltIn && Combine(binary.OperatorKind, (left, binary.LeftOperand), (right, binary.RightOperand), binary) is { } value)
            return value;
        if (!isBuiltIn || binary.Type?.SpecialType == SpecialType.System_String)
            RunsUnknownCode();
        risk = binary.Type?.SpecialType == SpecialType.System_Boolean ? risk : Formula.True;
        return new Unknown(binary.Type);
    }

    private Value? Combine(
        BinaryOperatorKind kind, (Value Value, IOperation Code) left, (Value Value, IOperation Code) right, IOperation whole) =>
        (whole.Type?.SpecialType, kind) switch
        {
            (SpecialType.System_String, BinaryOperatorKind.Add) => Concatenate([left, right], whole),
            (SpecialType.System_Boolean, BinaryOperatorKind.And) => new Truth(left.Value.IsTrue & right.Value.IsTrue),
            (SpecialType.System_Boolean, BinaryOperatorKind.Or) => new Truth(left.Value.IsTrue | right.Value.IsTrue),
            (SpecialType.System_Boolean, BinaryOperatorKind.NotEquals or BinaryOperatorKind.ExclusiveOr) =>
                AreEqual(left, right) is { } equal ? new Truth(!equal) : null,
            (SpecialType.System_Boolean, BinaryOperatorKind.Equals) => AreEqual(left, right) is { } equal ? new Truth(equal) : null,
            (SpecialType.System_Boolean, _) when IsInteger(left.Code.Type) =>
                Order(kind, left.Value, right.Value) is { } holds ? new Truth(holds) : null,
            (SpecialType.System_Int32, BinaryOperatorKind.Add or BinaryOperatorKind.Subtract)
                when right.Value is Constant { Payload: long amount } =>
                (left.Value as Number)?.Plus(kind == BinaryOperatorKind.Add ? amount : -amount)
                    ?? left.Value.Once((kind, amount), () => new Unknown(whole.Type)),
            _ => null,
        };

    private Formula? AreEqual((Value Value, IOperation Code) left, (Value Value, IOperation Code) right)
    {
        foreach (var (subject, other) in new[] { (left, right), (right, left) })
        {
            if (other.Value is Constant { Payload: null or string or bool or long } constant
                && subject.Value is not Constant { Payload: null })
                return other.Code.Type?.SpecialType == SpecialType.System_Object && constant.Payload is not null
                    ? null
                    : EqualsConstant(subject.Value, subject.Code.Type, constant.Payload);
        }
        if (left.Code.Type?.SpecialType == SpecialType.System_Boolean)
            return Formula.If(left.Value.IsTrue, right.Value.IsTrue, !right.Value.IsTrue);
        var areStrings = left.Code.Type?.SpecialType == SpecialType.System_String
            && right.Code.Type?.SpecialType == SpecialType.System_String;
        return areStrings && LiteralOf(right.Value, right.Code) is { } text ? StringMethods.IsEqual(left.Value, text)
            : areStrings || IsInteger(left.Code.Type) ? left.Value.Once((BinaryOperatorKind.Equals, right.Value), () => new FreeBoolean())
            : null;
    }

    private static Formula? Order(BinaryOperatorKind kind, Value left, Value right) =>
        right is Constant { Payload: long limit } ? Compare(left, kind, limit)
        : left is not Constant { Payload: long number } ? left.Once((kind, right), () => new FreeBoolean())
        : Compare(right, kind.Mirrored(), number);

    private Value Unary(IUnaryOperation unary) => unary switch
    {
        { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null, Type.SpecialType: SpecialType.System_Boolean } =>
            new Truth(!Evaluate(unary.Operand).IsTrue),
        { OperatorKind: UnaryOperatorKind.Hat } =>
            Evaluate(unary.Operand) is Constant { Payload: long offset } && Position.At(offset, isFromEnd: true) is { } position
                ? new Constant(position)
                : new Unknown(unary.Type),
        _ => Opaque(unary),
    };

    private Value Convert(IConversionOperation conversion)
    {
        var value = Evaluate(conversion.Operand);
        var (from, to) = (conversion.Operand.Type, conversion.Type);
        if ((Types.IsText(from) && Types.IsText(to)) || (to.Is(Types.Index) && from?.SpecialType == SpecialType.System_Int32))
            return value;
        if (conversion.OperatorMethod is not null || from?.TypeKind == TypeKind.Dynamic || from is { IsTupleType: true })
        {
            RunsUnknownCode();
            return new Unknown(to);
        }

        var keepsValue = conversion.Conversion.IsIdentity
            || (conversion.Conversion.IsImplicit
                && (conversion.Conversion.IsReference || from is null && value is Constant { Payload: null }
                    || (IsInteger(from) && IsInteger(to)) || (IsBoolean(from) && IsBoolean(to))));
        risk = conversion.Conversion.IsImplicit || conversion.IsTryCast ? risk : Formula.True;
        return keepsValue ? Copy(value, to) : new Unknown(to, ProvenanceIn(value));
    }

    private Value Index(IImplicitIndexerReferenceOperation indexed)
    {
        var (text, index) = (Receiver(indexed.Instance, indexed.LengthSymbol), Evaluate(indexed.Argument));
        if (!Types.IsText(indexed.Type))
            return StringMethods.CharacterAt(text, index, this);
        var bounds = (index as Constant)?.Payload as Value[];
        return StringMethods.Slice(text, Position.Of(bounds?[0], text), Position.Of(bounds?[1], text), indexed, this);
    }

    private Value Interpolate(IInterpolatedStringOperation text)
    {
        var parts = text.Parts.Select(part => part switch
        {
            IInterpolatedStringTextOperation literal => literal.Text,
            IInterpolationOperation { Alignment: null, FormatString: null } hole => hole.Expression,
            _ => part,
        });
        return Concatenate([.. parts.Select(part => (Evaluate(part), part))], text);
    }

    public Value Concatenate((Value Value, IOperation Code)[] parts, IOperation whole)
    {
        // Each operand that is no string has its ToString called.
        if (!Array.TrueForAll(parts, part => KnownMethods.IsPlain(part.Code.WithoutConversions().Type, Types)))
            RunsUnknownCode();

        var texts = Array.ConvertAll(parts, part => (part.Value as Constant)?.Payload as string ?? CharacterIn(part.Code));
        var (first, last) = (Array.IndexOf(texts, null), Array.LastIndexOf(texts, null));
        if (first < 0)
            return texts.Sum(text => text!.Length) <= Limits.PatternLength ? new Constant(string.Concat(texts)) : new Unknown(whole.Type);
        if (first == last && parts[first].Code.Type?.SpecialType == SpecialType.System_String)
        {
            var step = Derivations.Surround(string.Concat(texts.Take(first)), string.Concat(texts.Skip(first + 1)));
            return DerivedText.Of(parts[first].Value, step, whole.Syntax);
        }
        return new Unknown(isString: true, mayBeNull: false)
        {
            Maker = whole.Syntax,
            Provenance = Provenance.Edited,
            Shape = text => text.Ask(TextQuestion.Of(whole, () =>
                Term.Sequence(Array.ConvertAll(texts, known => known is null ? Term.Anything : Term.Literal(known))))),
        };

        static string? CharacterIn(IOperation part) =>
            part is IConversionOperation { Type.SpecialType: SpecialType.System_Object } boxing ? CharacterIn(boxing.Operand)
            : part.ConstantValue.Value is char character ? character.ToString()
            : null;
    }
}
