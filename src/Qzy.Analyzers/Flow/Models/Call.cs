using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>
/// A call, with its operands evaluated: the instance, if there is one, and then the arguments in the order of the
/// parameters. So <c>call[0]</c> is <c>s</c> in <c>s.Trim()</c>, in <c>s.Any()</c> and in <c>string.IsNullOrEmpty(s)</c>.
/// </summary>
internal sealed class Call(IInvocationOperation invocation, Operand[] operands, IEvaluator evaluator)
{
    public IInvocationOperation Invocation => invocation;
    public IMethodSymbol Method => invocation.TargetMethod;
    public IReadOnlyList<Operand> Operands => operands;
    public int Count => operands.Length;
    public IEvaluator Evaluator => evaluator;
    public KnownTypes Types => evaluator.Resolver.Codebase.Types;

    /// <summary>Whether it is a method of <c>Enumerable</c>.</summary>
    public bool IsLinq => Method.ContainingType.Is(Types.Enumerable);

    public Value this[int operand] => operands[operand].Value;

    /// <summary>The characters of an array or a span that is written out.</summary>
    public static string? CharactersIn(IOperation list)
    {
        var elements = list.WithoutConversions() switch
        {
            IArrayCreationOperation { Initializer: { } array } => array.ElementValues.ToList(),
            { Kind: SequenceReads.CollectionExpression, Type: { } type } collection
                when type is IArrayTypeSymbol || type.IsNamed("System", "ReadOnlySpan") =>
                [.. collection.ChildOperations],
            _ => null,
        };
        if (elements is null || !elements.TrueForAll(element => element is ILiteralOperation { ConstantValue.Value: char }))
            return null;
        return string.Concat(elements.Select(element => element.ConstantValue.Value));
    }

    /// <summary>The type of an operand, as the method takes it. Null if there is no such operand.</summary>
    public ITypeSymbol? TypeOf(int operand) => operand < Count ? operands[operand].Code.Type : null;

    /// <summary>The argument for the parameter of this name.</summary>
    public Value? Named(string name)
    {
        var firstArgument = Count - Method.Parameters.Length;
        return Method.Parameters.FirstOrDefault(one => one.Name == name) is { } found
            ? this[firstArgument + found.Ordinal]
            : null;
    }

    /// <summary>The known string or character that an operand is.</summary>
    public string? Literal(int operand) =>
        Types.IsText(TypeOf(operand)) || TypeOf(operand).IsChar() ? evaluator.LiteralOf(operands[operand]) : null;

    /// <summary>The known <c>StringComparison</c> that an operand is.</summary>
    public StringComparison? Comparison(int operand)
    {
        if (!TypeOf(operand).Is(Types.StringComparison) || this[operand] is not Constant { Integer: { } value })
            return null;
        return value is >= 0 and <= (long)StringComparison.OrdinalIgnoreCase ? (StringComparison)value : null;
    }

    /// <summary>
    /// The characters that the operands from this one on list: singly, in an array that is written out, or in a span.
    /// </summary>
    public CharSet? Characters(int from)
    {
        var listed = Enumerable.Range(from, Count - from)
            .Select(at => Literal(at) ?? CharactersIn(operands[at].Code))
            .ToList();
        var all = string.Concat(listed);
        return listed.Contains(null) || evaluator.Resolver.Codebase.Target.IsSingledOutBy(all) ? null : CharSet.Of(all);
    }

    /// <summary>Whether a <c>catch</c> around the call is for this exception.</summary>
    public bool IsCaught(INamedTypeSymbol? exception) => Handlers.Catch(invocation.Syntax, exception, evaluator.Resolver.Codebase);

    /// <summary>Says that the call throws unless this holds.</summary>
    public void Needs(Formula condition, Failure failure) => evaluator.Needs(condition, failure);

    /// <summary>The string that a step makes of operand 0.</summary>
    public Value Derive(Derivation step) => DerivedText.Of(this[0], step, invocation.Syntax);
}
