using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Qzy.Analyzers.Patterns;

/// <summary>Puts together the text of a string expression, from literals and whatever joins or escapes known text.</summary>
internal sealed class TextBuilder
{
    /// <summary>Longer than any pattern that people write, and a bound on text that doubles itself.</summary>
    private const int MaxLength = 1_000_000;

    private readonly StringBuilder text = new();
    private readonly ImmutableArray<TextPiece>.Builder pieces = ImmutableArray.CreateBuilder<TextPiece>();
    private readonly Trace trace;
    private readonly KnownTypes types;
    private readonly Declarations declarations;

    private TextBuilder(Trace trace, KnownTypes types, Declarations declarations) =>
        (this.trace, this.types, this.declarations) = (trace, types, declarations);

    /// <summary>The text, if the expression always has the same one.</summary>
    public static KnownText? Build(Origin origin, Trace trace, KnownTypes types, Declarations declarations)
    {
        var builder = new TextBuilder(trace, types, declarations);
        return builder.Append(origin) ? new KnownText(builder.text.ToString(), builder.pieces.ToImmutable()) : null;
    }

    private string? TextOf(Origin origin) => Build(origin, trace, types, declarations)?.Value;

    private bool Append(Origin origin)
    {
        var ends = trace.Ends(origin);
        var start = text.Length;
        return ends.Count > 0 && AppendEnd(ends[0])
            && ends.Skip(1).All(other => TextOf(other) == text.ToString(start, text.Length - start));
    }

    private bool AppendEnd(Origin at) => at.Operation switch
    {
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, OperatorMethod: null, Type.SpecialType: SpecialType.System_String } sum =>
            Summands(sum).All(summand => Append(at.Part(summand))),
        IInterpolatedStringOperation interpolated => interpolated.Parts.All(part => part switch
        {
            IInterpolatedStringTextOperation literal => Add(literal.Text.ConstantValue.Value as string, literal),
            IInterpolationOperation { Alignment: null, FormatString: null } hole => Append(at.Part(hole.Expression)),
            _ => false,
        }),
        { ConstantValue.HasValue: true } constant => !declarations.VariesByBuild(constant) && Add(Format(constant), constant),
        IFieldReferenceOperation { Field: { Name: "Empty", ContainingType.SpecialType: SpecialType.System_String } } => true,
        IInvocationOperation { TargetMethod: { Name: "Escape", ContainingType: var type }, Arguments: [var argument] } call
            when type.Is(types.Regex) => TextOf(at.Part(argument.Value)) is { } plain && Add(Regex.Escape(plain), call),
        IInvocationOperation { TargetMethod: { IsStatic: true, ContainingType.SpecialType: SpecialType.System_String } } call =>
            AppendCall(call, at),
        _ => false,
    };

    private bool AppendCall(IInvocationOperation call, Origin at)
    {
        var arguments = call.Arguments
            .Where(argument => argument.Parameter?.Name != "provider")
            .OrderBy(argument => argument.Parameter?.Ordinal)
            .SelectMany(Values)
            .Select(at.Part)
            .ToList();
        switch (call.TargetMethod.Name)
        {
            case "Concat":
                return arguments.All(Append);
            case "Join":
                return arguments.Skip(1).SelectMany(value => new[] { arguments[0], value }).Skip(1).All(Append);
            case "Format" when arguments.ConvertAll(TextOf) is [{ } format, ..] texts && !texts.Contains(null):
                return Add(Fill(format, [.. texts.Skip(1)]), call);
            default:
                return false;
        }

        static IEnumerable<IOperation> Values(IArgumentOperation argument) =>
            argument.Value is IArrayCreationOperation { Initializer: { } array } ? array.ElementValues
            : argument.ArgumentKind is ArgumentKind.Explicit or ArgumentKind.DefaultValue ? [argument.Value]
            : argument.Value.WithoutConversions().ChildOperations;
    }

    private static string? Fill(string format, object?[] values)
    {
        try
        {
            // The values are text by now, so a number's own format would be lost.
            var hasFormat = Regex.IsMatch(format, @"\{[0-9]+ *[,:][^{}]*\}(?!\})");
            return hasFormat ? null : string.Format(CultureInfo.InvariantCulture, format, values);
        }
        catch (FormatException)
        {
            return null;
        }
    }

    /// <summary>The operands of a chain of <c>+</c>, which may be thousands long.</summary>
    private static Stack<IOperation> Summands(IBinaryOperation sum)
    {
        var summands = new Stack<IOperation>();
        IOperation rest = sum;
        while (rest is IBinaryOperation { OperatorKind: BinaryOperatorKind.Add, OperatorMethod: null } inner && inner.Type.Is(sum.Type))
        {
            summands.Push(inner.RightOperand);
            rest = inner.LeftOperand;
        }
        summands.Push(rest);
        return summands;
    }

    /// <summary>How a constant reads, where every culture agrees.</summary>
    private static string? Format(IOperation constant) => constant.ConstantValue.Value switch
    {
        string text => text,
        char character => character.ToString(),
        int number and >= 0 when constant.Type?.SpecialType == SpecialType.System_Int32 => Wording.Number(number),
        _ => null,
    };

    private bool Add(string? piece, IOperation source)
    {
        if (piece is null || text.Length + piece.Length > MaxLength)
            return false;
        pieces.Add(new TextPiece(text.Length, piece.Length, source.Syntax));
        text.Append(piece);
        return true;
    }
}
