using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Tells the text that an evaluator puts last, so that the rest of the input follows it.</summary>
internal static class ReplacementEnds
{
    /// <summary>The call of <c>Replace</c> whose evaluator does nothing with the text but to end its result with it, if any.</summary>
    public static IOperation? CallEndedBy(IOperation text)
    {
        var value = text;
        while (StringEndedBy(value) is { } longer)
            value = longer;
        if (value.Parent is not IReturnOperation)
            return null;

        var argument = Elements.ArgumentOf(value.Ancestors().FirstOrDefault(outer => outer.NestedFunction() is not null));
        return argument is { Parameter.Name: "evaluator" } ? argument.Parent : null;
    }

    private static IOperation? StringEndedBy(IOperation value) => value.Parent switch
    {
        IConversionOperation { OperatorMethod: null } conversion => conversion,
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } sum when sum.Type.IsString() && sum.RightOperand == value => sum,
        IInterpolationOperation { Alignment: null, Parent: IInterpolatedStringOperation whole } hole when whole.Parts[^1] == hole => whole,
        IVariableInitializerOperation initializer => OnlyLaterMention(initializer),
        _ => null,
    };

    private static IOperation? OnlyLaterMention(IVariableInitializerOperation initializer)
    {
        var local = initializer.AssignedHolder();
        var mentions = initializer.Root().Descendants().Where(part => local.Is(part.Variable())).ToList();
        return mentions is [var only] && only.Syntax.SpanStart > initializer.Syntax.Span.End ? only : null;
    }
}
