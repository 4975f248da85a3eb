using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Inputs;

// The strings in an array, a list or a query.
internal sealed partial class TextLimits
{
    /// <summary>Of each string that a method group, as in <c>all.Any(regex.IsMatch)</c>, is called with.</summary>
    public TextLimit OfArgumentsTo(IMethodReferenceOperation group) =>
        elements.SequenceGivenTo(group) is { } sequence ? OfElements(TracedValue.Of(sequence)) : TextLimit.None;

    private IOperation? SequenceAround(IOperation element)
    {
        if (!element.Type.IsString())
            return null;
        return (element as IArrayElementReferenceOperation)?.ArrayReference ?? elements.SequenceOf(element);
    }

    private TextLimit OfElements(TracedValue sequence)
    {
        if (++steps > MaxSteps)
            return TextLimit.None;
        var (tables, mention) = (resolver.Tables.WithVisible, sequence.Operation.WithoutConversions());
        if ((tables.NamedBy(mention) ?? tables.WrittenInline(mention)) is { } table)
            return TextLimit.AnyOf(table.Rows.Select(row => Of(row.Value)));

        var sources = tracer.SourcesOf(sequence);
        return TextLimit.AnyOf(sources.Select(source => MayHaveChanged(source.Operation) ? TextLimit.None : OfMadeElements(source)));

        bool MayHaveChanged(IOperation made) => made.WithoutConversions() != mention
            && made.Type is not { TypeKind: TypeKind.Interface }
            && !new SequenceReads(Codebase).AreAllOf(made);
    }

    private TextLimit OfMadeElements(TracedValue sequence)
    {
        var call = sequence.Operation as IInvocationOperation;
        if (call is { TargetMethod.Name: nameof(string.Split), Instance: { } whole } && whole.Type.IsString())
            return OfWhole(sequence.At(whole));
        if (call?.TargetMethod is { Name: nameof(Enum.GetNames), ContainingType.SpecialType: SpecialType.System_Enum })
            return TextLimit.Empty;
        if (RegexCall.Of(sequence.Operation, Types) is { Name: nameof(string.Split) } split)
            return OfWhole(sequence.At(split.Input));

        var lambda = call is not null && Codebase.Collections.SourceOf(call) is not null ? KnownCollections.LambdaOf(call) : null;
        var result = lambda?.Body.OnlyResult();
        if (result is not null && call!.TargetMethod.Name == nameof(Enumerable.Select))
            return Of(sequence.At(result));
        if (elements.SourceOf(sequence.Operation) is not { } earlier)
            return TextLimit.None;

        var limit = OfElements(sequence.At(earlier));
        if (result is null || call!.TargetMethod.Name is not ("Where" or "TakeWhile" or "FindAll"))
            return limit;
        var element = result.Descendants().FirstOrDefault(part => lambda!.Symbol.Parameters[0].Is(part.Variable()));
        return element is null ? limit : limit.And(ByCondition(sequence.At(element), result, outcome: true, depth: 0));
    }
}
