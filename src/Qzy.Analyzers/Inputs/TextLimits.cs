using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Inputs;

/// <summary>
/// Follows a string back through the expressions that make it, and the guards on each, to its <see cref="TextLimit"/>. A span or a
/// sequence of characters counts as a string. The limit is what the author has seen to, and no proof: it may only silence a finding.
/// </summary>
/// <remarks>
/// After <c>if (s.Length > Max) return;</c>, the <c>p</c> of <c>foreach (var p in s.Split(';'))</c> is an element of the <c>Split</c>,
/// which is a part of <c>s</c>, which the guard holds to the most that <c>Max</c> can be.
/// </remarks>
internal sealed partial class TextLimits(Resolver resolver, FlowPoints flow)
{
    /// <summary>Ends a string that is made from itself, as by <c>s = s.Trim()</c> in a loop, and so bounds the stack too.</summary>
    private const int MaxSteps = 100;

    private readonly Tracer tracer = resolver.NewTracerToCallers();
    private readonly Elements elements = new(resolver.Codebase);
    private int steps;

    private Codebase Codebase => resolver.Codebase;

    private KnownTypes Types => Codebase.Types;

    private Counts Counts => field ??= new Counts(resolver);

    public TextLimit Of(TracedValue text)
    {
        if (ConstantIn(text) is { } constant)
            return constant;
        if (++steps > MaxSteps)
            return TextLimit.None;
        var asMade = TextLimit.AnyOf(tracer.SourcesOf(text).Select(source => source == text ? OfSource(source) : Guarded(source)));
        return asMade.IsAuthors ? asMade : asMade.And(ByGuardsOf(text));

        TextLimit Guarded(TracedValue source) => OfSource(source).And(ByGuardsOf(source));
    }

    private static TextLimit? ConstantIn(TracedValue text) =>
        text.Operation.ConstantValue is { HasValue: true, Value: var value } ? TextLimit.Of(value?.ToString() ?? "") : null;

    /// <summary>Of a string that another is made from. The flow analysis reads guards of more kinds, such as those in helpers.</summary>
    private TextLimit OfWhole(TracedValue whole)
    {
        var limit = Of(whole);
        return limit.MaxLength is null && steps <= MaxSteps ? limit.And(TextLimit.UpTo(flow.MaxLengthOf(whole.Operation))) : limit;
    }

    private TextLimit OfSource(TracedValue source)
    {
        if (ConstantIn(source) is { } constant)
            return constant;
        if (resolver.Text(source) is { } known)
            return TextLimit.Of(known.Value);
        if (Concatenation.PartsOf(source.Operation) is { } parts)
            return parts.Aggregate(TextLimit.Empty, (before, part) => before.Then(OfPart(source.At(part))));
        if (SequenceAround(source.Operation) is { } sequence)
            return OfElements(source.At(sequence));

        return source.Operation switch
        {
            IConversionOperation conversion when conversion.OperatorMethod?.ContainingType.IsInFramework() != false =>
                Of(source.At(conversion.Operand)),
            IImplicitIndexerReferenceOperation { Argument: IRangeOperation range } slice =>
                OfWhole(source.At(slice.Instance)).And(UpTo(source, (range.RightOperand as IConversionOperation)?.Operand)),
            IObjectCreationOperation { Arguments: [var characters] } creation when creation.Type.IsString() =>
                Of(source.At(characters.Value)),
            IArrayCreationOperation { DimensionSizes: [var size], Type: IArrayTypeSymbol array } when array.ElementType.IsChar() =>
                UpTo(source, size),
            { Syntax: StackAllocArrayCreationExpressionSyntax } buffer => UpTo(source, buffer.ChildOperations.FirstOrDefault()),
            IInvocationOperation call => OfCall(source, call),
            _ => TextLimit.None,
        };
    }

    /// <summary>Of a value of any type that is written into a string.</summary>
    private TextLimit OfPart(TracedValue part)
    {
        if (part.Operation is IInterpolationOperation hole)
            return TextLimit.OfValueAsText(hole.Expression.Type).Then(Padding(hole.Alignment));
        var value = part.Operation is IConversionOperation boxing && boxing.KeepsValue() ? boxing.Operand : part.Operation;
        return Types.IsText(value.Type) || value.ConstantValue.HasValue ? Of(part.At(value)) : TextLimit.OfValueAsText(value.Type);
    }

    private static TextLimit Padding(IOperation? alignment) =>
        TextLimit.UpTo(Math.Abs((long)(alignment?.ConstantValue.Value as int? ?? 0)));

    private TextLimit UpTo(TracedValue around, IOperation? count) => TextLimit.UpTo(Counts.MostOf(around, count));
}
