using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

// Strings that the library has made: those of a known form, and the parts of a Split.
internal sealed partial class Evaluator
{
    public SplitArray NewArray(SplitParts parts)
    {
        var array = new SplitArray(parts) { Provenance = Provenance.Edited, Maker = current.Syntax };

        // The mark stays for as long as nothing may have written an element of any array.
        heap.Read(Cell.OfUnchangedElements(array), () => array);
        return array;
    }

    /// <summary>The value of an expression, with the form in which the library gives it, if it has one.</summary>
    private Value WithForm(Value value, IOperation code)
    {
        if (value is LibraryText or not (Unknown or Choice) || !code.Type.IsString())
            return value;
        return context.Texts.Of(code) is { } form ? LibraryText.InPlaceOf(value, form, code.Syntax) : value;
    }

    private bool HasOneIndex(IArrayElementReferenceOperation element) =>
        HasOneIntIndex(element) || (element.Type.IsString() && element.Indices is [var index] && index.Type.Is(Types.Index));

    private Value ReadArrayElement(IArrayElementReferenceOperation element)
    {
        var (owner, index) = (Evaluate(element.ArrayReference), Evaluate(element.Indices[0]));
        if (SplitArray.In(owner) is not { } array || Position.Of(index, array.Parts) is not { } position || position == Position.End)
            return ReadElement(Cell.OfElement(owner, index), element.Type);

        NoteIndexing(element, new Operand(owner, element.ArrayReference), index);
        Needs(!owner.IsNull, Failure.NullReference);
        Needs(array.Parts.Has(position), Failure.OutOfRange);
        return PartAt(array, position, element) ?? ReadCell(Cell.OfElement(owner, index), element.Type);
    }

    /// <summary>Null if the element may have been written.</summary>
    private Value? PartAt(SplitArray array, Position position, IOperation read) =>
        KeepsItsParts(array) ? array.Parts.At(position, read.Syntax) : null;

    private bool KeepsItsParts(SplitArray array)
    {
        if (heap.Read(Cell.OfUnchangedElements(array), Unknown.AnyObject) == array)
            return true;
        return Codebase.Declarations.OperationOf(array.Maker!) is { } split && context.Texts.Reads.AreAllOf(split);
    }

    /// <summary>The parts of a <c>Split</c> under a list pattern, such as <c>["id", var value]</c>.</summary>
    private Formula MatchSplit(IListPatternOperation list, SplitArray array)
    {
        Declare(list.DeclaredSymbol, array, list);
        var items = list.Patterns;
        var all = Formula.True;
        var isAfterSlice = false;
        for (var i = 0; i < items.Length; i++)
        {
            var position = isAfterSlice ? Position.FromEnd(items.Length - i) : Position.FromStart(i);
            isAfterSlice |= items[i] is ISlicePatternOperation;
            if (items[i] is ISlicePatternOperation { Pattern: null })
                continue;

            var part = items[i] is not ISlicePatternOperation && position is { } at ? PartAt(array, at, items[i]) : null;
            all &= Match(items[i], part ?? new Unknown(items[i].InputType, Provenance.Edited));
        }

        var count = isAfterSlice ? new RangeQuestion(items.Length - 1, long.MaxValue) : new RangeQuestion(items.Length, items.Length);
        return all & array.Parts.Count.Ask(count);
    }
}
