using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// A call of a known method, with its operands evaluated: the instance, if there is one, and then the arguments in order.
/// </summary>
internal sealed class Call(IInvocationOperation invocation, Value owner, Value[] arguments, Evaluator evaluator)
{
    /// <summary>A kind that is newer than the oldest compiler that loads the analyzer.</summary>
    private const OperationKind CollectionExpression = (OperationKind)0x7F;

    private readonly int first = invocation.Instance is null ? 0 : 1;

    public IInvocationOperation Invocation => invocation;
    public IMethodSymbol Method => invocation.TargetMethod;
    public Evaluator Evaluator => evaluator;
    public KnownTypes Types => evaluator.Context.Types;

    public int Count => first + arguments.Length;

    public Value this[int operand] => operand < first ? owner : arguments[operand - first];

    public IOperation Code(int operand) => operand < first ? invocation.Instance! : invocation.Arguments.At(operand - first)!;

    /// <summary>The argument for the parameter of this name.</summary>
    public Value? Named(string name) =>
        Method.Parameters.FirstOrDefault(one => one.Name == name) is { } found ? arguments[found.Ordinal] : null;

    public bool Is(int operand, SpecialType type) => operand < Count && Code(operand).Type?.SpecialType == type;

    public bool IsOrdinal(int operand) =>
        Code(operand).Type.Is(Types.StringComparison) && this[operand] is Constant { Payload: (long)StringComparison.Ordinal };

    /// <summary>The known string or character that an operand is.</summary>
    public string? Literal(int operand) => operand < Count && (Types.IsText(Code(operand).Type) || Is(operand, SpecialType.System_Char))
        ? evaluator.LiteralOf(this[operand], Code(operand))
        : null;

    /// <summary>The characters that the operands from this one on list: singly, in an array that is written out, or in a span.</summary>
    public CharSet? Characters(int from)
    {
        var listed = Enumerable.Range(from, Count - from).Select(operand => Literal(operand) ?? CharactersIn(Code(operand))).ToList();
        return listed.Contains(null) ? null : CharSet.Of(string.Concat(listed));
    }

    /// <summary>The characters of an array or a span that is written out.</summary>
    public static string? CharactersIn(IOperation list)
    {
        var elements = list.WithoutConversions() switch
        {
            IArrayCreationOperation { Initializer: { } array } => array.ElementValues.ToList(),
            { Kind: CollectionExpression, Type: IArrayTypeSymbol or { IsRefLikeType: true, IsReadOnly: true } } collection =>
                [.. collection.ChildOperations],
            _ => null,
        };
        return elements is not null && elements.TrueForAll(element => element is ILiteralOperation { ConstantValue.Value: char })
            ? string.Concat(elements.Select(element => element.ConstantValue.Value))
            : null;
    }
}
