using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;
using Qzy.Automata;

namespace Qzy.Analyzers.Flow.Walking;

// What the language itself does with strings: literals, concatenation, indexes and ranges.
internal sealed partial class Evaluator
{
    public string? LiteralOf(Operand operand)
    {
        if (operand.Value is Constant { Text: { } text })
            return text;

        // A string is the same as a span or an object. A cast to a character makes another value.
        var code = operand.Code.Type.IsPrimitive() ? operand.Code : operand.Code.WithoutConversions();
        if (operand.Value is Constant { Integer: { } character } && code.Type.IsChar())
            return ((char)character).ToString();
        if (!code.Type.IsString() && !code.Type.IsChar())
            return null;

        var isReadOnly = code is IFieldReferenceOperation { Field.IsReadOnly: true }
            or IPropertyReferenceOperation { Property: { IsStatic: true, IsReadOnly: true } };
        return isReadOnly ? Resolver.Text(code)?.Value : null;
    }

    public Value Concatenate(IReadOnlyList<Operand> parts, IOperation whole)
    {
        var result = Joined(parts, whole);
        seen.Joins.Add(new Join(whole.Syntax, result, parts));
        return result;
    }

    private Value Joined(IReadOnlyList<Operand> parts, IOperation whole)
    {
        // Each part that is no string has its ToString called.
        if (!parts.All(part => Codebase.Library.IsPlain(part.Code)))
            RunsUnknownCode();

        var texts = parts.Select(KnownTextOf).ToList();
        var unknown = texts.IndexOf(null);
        if (unknown < 0)
        {
            var isShort = texts.Sum(text => (long)text!.Length) <= Limits.PatternLength;
            return isShort ? Constant.Of(string.Concat(texts)) : new Unknown(whole.Type);
        }

        var isOnlyUnknown = unknown == texts.LastIndexOf(null);
        if (isOnlyUnknown && parts[unknown].Code.Type.IsString())
        {
            var step = new Surrounding(string.Concat(texts.Take(unknown)), string.Concat(texts.Skip(unknown + 1)));
            return DerivedText.Of(parts[unknown].Value, step, whole.Syntax);
        }
        if (parts is [var only] && context.Texts.OfJoined(only.Code) is { } form)
            return new LibraryText(form) { Provenance = Provenance.Edited, Maker = whole.Syntax };
        return ConcatenatedText.Of(parts.Zip(texts, (part, text) => text is null ? AsText(part) : Constant.Of(text)), whole);
    }

    /// <summary>Of most other values, it is not known how they are written.</summary>
    private Value AsText(Operand part)
    {
        if (part.Code.Type.IsString())
            return part.Value;
        return context.Texts.OfJoined(part.Code) is { } form
            ? new LibraryText(form) { Provenance = Provenance.Edited, Maker = part.Code.Syntax }
            : new Unknown(isString: true, mayBeNull: false) { Provenance = Provenance.Edited };
    }

    /// <summary>A part may be turned into text before the next one is read.</summary>
    private Operand JoinedPart(IOperation part)
    {
        var operand = OperandOf(part);
        if (!Codebase.Library.IsPlain(part))
            heap = new Heap();
        return operand;
    }

    private string? KnownTextOf(Operand part)
    {
        if (part.Value is Constant { Text: { } text })
            return text;
        return Concatenation.TextOf(part.Code) is { } constant && !Codebase.ConditionalCode.MayChange(part.Code)
            ? constant
            : null;
    }

    /// <summary><c>s[^1]</c> or <c>s[1..]</c>.</summary>
    private Value IndexOrSlice(IImplicitIndexerReferenceOperation indexer)
    {
        var text = Receiver(indexer.Instance, indexer.LengthSymbol);
        var index = Evaluate(indexer.Argument);
        NoteIndexing(indexer, new Operand(text, indexer.Instance), index);
        if (!Types.IsText(indexer.Type))
            return Slices.CharacterAt(text, index, this);
        var range = index as RangeValue;
        var (start, end) = (Position.Of(range?.Start, text), Position.Of(range?.End, text));
        var farEnd = ((indexer.Argument as IRangeOperation)?.RightOperand as IConversionOperation)?.Operand;
        return Slices.Between(text, start, end, indexer, this, farEnd is null ? null : Codebase.ConstantOf(farEnd).Value as int?);
    }
}
