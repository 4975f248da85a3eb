using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Inputs;

/// <summary>Tells the most that a length or a bound can be.</summary>
internal sealed class Counts(Resolver resolver)
{
    /// <summary>Ends a number that is made from itself.</summary>
    private const int MaxDepth = 4;

    private readonly Tracer tracer = resolver.NewTracerToCallers();

    /// <summary>Null if there is no count, or no bound on it.</summary>
    public long? MostOf(TracedValue around, IOperation? count) => count is null ? null : MostOf(around.At(count), depth: 0);

    private long? MostOf(TracedValue count, int depth)
    {
        if (depth > MaxDepth)
            return null;
        var choices = tracer.SourcesOf(count).ConvertAll(source => MostOfSource(source, depth + 1));
        return choices.Contains(null) ? null : choices.Max();
    }

    private long? MostOfSource(TracedValue source, int depth)
    {
        return source.Operation switch
        {
            { ConstantValue.Value: int constant } => constant,
            { ConstantValue.Value: uint constant } => constant,
            { ConstantValue.Value: long constant and >= 0 and <= int.MaxValue } => constant,
            IConversionOperation { OperatorMethod: null } conversion => Most(conversion.Operand),
            IPropertyReferenceOperation { Property.Name: nameof(string.Length), Instance: { } text } when text.Type.IsString() =>
                resolver.Text(source.At(text))?.Value.Length,
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } sum => Most(sum.LeftOperand) + Most(sum.RightOperand),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Subtract, RightOperand.ConstantValue.Value: int less } difference =>
                Most(difference.LeftOperand) - less,
            IInvocationOperation { TargetMethod: { Name: nameof(Math.Min), ContainingType: var owner } } call
                when owner.IsNamed(nameof(System), nameof(Math)) => call.Arguments.Min(argument => Most(argument.Value)),
            _ => null,
        };

        long? Most(IOperation operand) => MostOf(source.At(operand), depth);
    }
}
