namespace Qzy.Analyzers.Tables;

// The functions of a LINQ chain, which the row goes through first.
internal sealed partial class LoopIteration
{
    /// <summary>What comes out of the last stage. Null if the row is sure to be filtered out.</summary>
    private IterationValue? RunStages()
    {
        var element = IterationValue.OfRow;
        foreach (var stage in loop.Stages)
        {
            var result = stage.Test is { } test
                ? ResultOfMethodGroup(stage.Function, test, element)
                : RunLambda((IAnonymousFunctionOperation)stage.Function, element);
            if (stage.Flattens)
            {
                if (AnyElementOf(result) is not { } inner)
                    return null;
                element = inner;
            }
            else if (stage.KeepsWhen is null)
            {
                element = result;
            }
            else if (Decide(result) != stage.KeepsWhen)
            {
                outcome.MayGoOn = true;
                if (result.Truth is not null)
                    return null;
            }
            if (variables is null)
                return null;
        }
        return element;
    }

    /// <summary>The string whose method is called was evaluated once, before the first row.</summary>
    private IterationValue ResultOfMethodGroup(IOperation code, TextTest test, IterationValue element) =>
        outcome.Test is null && element.DependsOnRow ? NoteTextTest(code, test, IterationValue.Fixed) : IterationValue.From(element);

    /// <summary>What a <c>SelectMany</c> hands on. Null if it is sure to be nothing.</summary>
    private IterationValue? AnyElementOf(IterationValue sequence)
    {
        // What is known of the first match holds of every other.
        if (sequence.First is not null && rowMatches)
            return sequence.First;
        outcome.MayGoOn = true;
        return sequence.First is null ? RunUnknownCode(IterationValue.OfRow) : null;
    }
}
