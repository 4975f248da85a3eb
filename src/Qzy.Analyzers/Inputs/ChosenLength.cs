using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Inputs;

/// <summary>
/// How long a string can be that someone other than the author chooses, as far as the expressions that make it show. It is 0 for a
/// text that is made of constants only, and null where there is no bound.
/// </summary>
internal sealed class ChosenLength(Resolver resolver)
{
    /// <summary>Any <c>long</c>, or the digits of a <c>double</c>.</summary>
    private const int MaxNumberLength = 20;

    /// <summary>Ends a string that is made from itself, as by <c>s = s.Trim()</c> in a loop.</summary>
    private const int MaxDepth = 8;

    private readonly Tracer tracer = resolver.NewTracerToCallers();

    private KnownTypes Types => resolver.Codebase.Types;

    /// <summary>Of a value of this type as text. An enum's names and a date's format are the author's choice.</summary>
    public static int? OfValueAsText(ITypeSymbol? type) => type.WithoutNullable() switch
    {
        { SpecialType: SpecialType.System_Decimal } => null,
        { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_Double } or { TypeKind: TypeKind.Enum } => MaxNumberLength,
        { Name: "DateTime" or "DateTimeOffset" or "DateOnly" or "TimeSpan" } time when time.IsInFramework() => MaxNumberLength,
        _ => null,
    };

    public int? Of(IOperation text) => Of(TracedValue.Of(text), depth: 0);

    private static int? Least(int? one, int? other) => one is null || other < one ? other : one;

    private int? Of(TracedValue text, int depth)
    {
        if (depth > MaxDepth)
            return null;
        var longest = 0;
        foreach (var source in tracer.SourcesOf(text))
        {
            if (OfSource(source, depth + 1) is not { } length)
                return null;
            longest = Math.Max(longest, length);
        }
        return longest;
    }

    private int? OfSource(TracedValue source, int depth)
    {
        if (source.Operation.ConstantValue.HasValue || resolver.Text(source) is not null)
            return 0;
        if (Concatenation.PartsOf(source.Operation) is { } parts)
            return parts.TrueForAll(part => Of(source.At(part), depth) == 0) ? 0 : null;
        return source.Operation switch
        {
            IConversionOperation conversion when conversion.Operand.Type.IsString() && Types.IsText(conversion.Type) =>
                Of(source.At(conversion.Operand), depth),
            IImplicitIndexerReferenceOperation { Argument: IRangeOperation range } slice =>
                Least(Of(source.At(slice.Instance), depth), MostOf(source, (range.RightOperand as IConversionOperation)?.Operand)),
            IInvocationOperation call => OfCall(source, call, depth),
            _ => null,
        };
    }

    private int? OfCall(TracedValue source, IInvocationOperation call, int depth)
    {
        if (call.TargetMethod.Name == nameof(ToString) && OfValueAsText(call.Instance?.Type) is { } length)
            return call.Arguments.Named("format") is not { } format || format.ConstantValue.HasValue ? length : null;
        var owner = call.TargetMethod.ContainingType;
        if ((!Types.IsText(owner) && !owner.Is(Types.MemoryExtensions)) || (call.Instance ?? call.Arguments.At(0)) is not { } whole)
            return null;

        return call.TargetMethod.Name switch
        {
            "Substring" or "Slice" or "AsSpan" => Least(Of(source.At(whole), depth), MostOf(source, call.Arguments.Named("length"))),
            "Remove" when call.Arguments is [var end] => Least(Of(source.At(whole), depth), MostOf(source, end.Value)),
            "Trim" or "TrimStart" or "TrimEnd" or "ToLower" or "ToLowerInvariant" or "ToUpper" or "ToUpperInvariant" or "ToString" =>
                Of(source.At(whole), depth),
            _ => null,
        };
    }

    /// <summary>The most that a count can be: a constant, or <c>Math.Min</c> of one and anything.</summary>
    private int? MostOf(TracedValue around, IOperation? count)
    {
        if (count is null || tracer.SourcesOf(around.At(count)) is not [var source])
            return null;
        if (source.Operation is not IInvocationOperation { TargetMethod.Name: nameof(Math.Min), Arguments: [var one, var other] } call)
            return tracer.ConstantOf(source) as int?;
        return call.TargetMethod.ContainingType.IsNamed(nameof(System), nameof(Math))
            ? Least(tracer.ConstantOf(source.At(one.Value)) as int?, tracer.ConstantOf(source.At(other.Value)) as int?)
            : null;
    }
}
