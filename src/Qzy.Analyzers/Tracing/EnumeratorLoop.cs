using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// A <c>foreach</c> that is written out: <c>var e = rows.GetEnumerator(); while (e.MoveNext()) ... e.Current ...</c>.
/// </summary>
/// <param name="Sequence">What is enumerated.</param>
/// <param name="Statement">The loop.</param>
/// <param name="Move">Its call of <c>MoveNext</c>.</param>
internal sealed record EnumeratorLoop(IOperation Sequence, ILoopOperation Statement, IOperation Move)
{
    /// <summary>Null unless the local is a library collection's enumerator, which serves one such loop and nothing else.</summary>
    public static EnumeratorLoop? Of(ILocalSymbol enumerator, Codebase codebase)
    {
        if (codebase.Declarations.InitializerOf(enumerator)?.WithoutConversions() is not IInvocationOperation creation)
            return null;
        if (creation.TargetMethod.Name != "GetEnumerator" || codebase.Collections.SourceOf(creation) is not { } sequence)
            return null;
        if (ConditionalCode.IsIn(creation.Root().Syntax))
            return null;

        var uses = creation.Root().Descendants().Where(part => enumerator.Is(part.Variable())).Select(use => use.Parent!).ToList();
        if (uses.FindAll(use => IsCallOf("MoveNext", use)) is not [var move] || LoopMovedBy(move) is not { } loop)
            return null;

        var function = Enclosing.Function(loop.Syntax);
        return uses.TrueForAll(use => Enclosing.Function(use.Syntax) == function && (use == move || IsInPlace(use)))
            ? new EnumeratorLoop(sequence, loop, move)
            : null;

        bool IsInPlace(IOperation use)
        {
            if (use.Syntax.SpanStart < move.Syntax.Span.End)
                return false;
            return loop.Syntax.Contains(use.Syntax)
                ? use is IPropertyReferenceOperation { Property.Name: "Current" } && !use.IsWritten()
                : IsCallOf("Dispose", use);
        }
    }

    private static bool IsCallOf(string method, IOperation use) =>
        use is IInvocationOperation { Arguments: [] } call && call.TargetMethod.Name == method;

    private static IWhileLoopOperation? LoopMovedBy(IOperation move) =>
        move.Ancestors().FirstOrDefault(outer => outer is not IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd })
            is IWhileLoopOperation { ConditionIsTop: true } loop ? loop : null;
}
