using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Tables;

// The search for the row's text.
internal sealed partial class LoopIteration
{
    private IterationValue RunTextTest(IOperation code, TextTest test)
    {
        // Named arguments are evaluated in the order in which they are written.
        IOperation[] operands = test.Comparison is { } comparison ? [test.Input, test.Part, comparison] : [test.Input, test.Part];
        var values = operands.OrderBy(operand => operand.Syntax.SpanStart).ToDictionary(operand => operand, Evaluate);
        if (test.Anchoring == Anchoring.Both && values[test.Input].DependsOnRow)
            test = test with { Input = test.Part, Part = test.Input };

        var (input, part) = (values[test.Input], values[test.Part]);
        if (outcome.Test is not null || input.DependsOnRow || !part.DependsOnRow)
            return Computed(IterationValue.From(values.Values), operands);
        return NoteTextTest(code, test, input);
    }

    private IterationValue NoteTextTest(IOperation code, TextTest test, IterationValue input)
    {
        outcome.Test = new LoopTest(Traced(code), test);
        outcome.HasFixedInput = input == IterationValue.Fixed;
        return test.GivesIndex ? IterationValue.Index : IterationValue.Of(rowMatches != test.IsNegated);
    }

    /// <summary>The comparison of a position, which is -1 just if nothing is found, with a number.</summary>
    private static IterationValue? CompareIndex(bool isFound, BinaryOperatorKind comparison, int? number) =>
        SearchResults.MeansFound(comparison, number) is { } meansFound ? IterationValue.Of(meansFound == isFound) : null;
}
