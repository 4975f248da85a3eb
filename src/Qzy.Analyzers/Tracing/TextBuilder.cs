using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Puts together the text of a string expression, from literals and whatever joins or escapes known text.
/// </summary>
internal sealed class TextBuilder
{
    /// <summary>Longer than any pattern that people write, and a bound on text that doubles itself.</summary>
    private const int MaxLength = 1_000_000;

    private static readonly HashSet<string> Concats =
    [
        "string, string", "string, string, string", "string, string, string, string", "string[]", "ReadOnlySpan<string>",
        "object", "object, object", "object, object, object", "object[]", "ReadOnlySpan<object>",
    ];

    private static readonly HashSet<string> Joins =
    [
        "string, string[]", "string, object[]", "string, ReadOnlySpan<string>", "string, ReadOnlySpan<object>",
        "char, string[]", "char, object[]", "char, ReadOnlySpan<string>", "char, ReadOnlySpan<object>",
    ];

    /// <summary>Each also has an overload that takes a culture first.</summary>
    private static readonly HashSet<string> Formats =
    [
        "string, object", "string, object, object", "string, object, object, object", "string, object[]",
        "string, ReadOnlySpan<object>",
    ];

    private readonly StringBuilder text = new();
    private readonly ImmutableArray<TextPiece>.Builder pieces = ImmutableArray.CreateBuilder<TextPiece>();
    private readonly Tracer tracer;

    private TextBuilder(Tracer tracer) => this.tracer = tracer;

    private KnownText Result => new(text.ToString(), pieces.ToImmutable());

    /// <summary>The text, if the expression always has the same one.</summary>
    public static KnownText? Build(TracedValue value, Tracer tracer)
    {
        var builder = new TextBuilder(tracer);
        return builder.Append(value) ? builder.Result : null;
    }

    /// <summary>The text of a concatenation, with a hole for each part that is not known until the code runs.</summary>
    public static (KnownText Text, List<PatternSpan> Holes) BuildWithHoles(TracedValue concatenation, Tracer tracer)
    {
        var builder = new TextBuilder(tracer);
        var holes = new List<PatternSpan>();
        builder.AppendWithHoles(concatenation, holes);
        return (builder.Result, holes);
    }

    /// <summary>The values that a call is given, with those of a <c>params</c> argument spread out.</summary>
    public static IEnumerable<IOperation> ValuesOf(IArgumentOperation argument)
    {
        if (argument.Value is IArrayCreationOperation { Initializer: { } array })
            return array.ElementValues;
        if (argument.ArgumentKind is ArgumentKind.Explicit or ArgumentKind.DefaultValue)
            return [argument.Value];
        return argument.Value.WithoutConversions().ChildOperations;
    }

    private static string? Format(List<string?> formatAndValues)
    {
        if (formatAndValues is not [{ } format, ..] || formatAndValues.Contains(null))
            return null;

        // The values are text by now, so a format such as {0:D2} would be lost on them.
        if (Regex.IsMatch(format.Replace("{{", ""), @"\{[0-9]+ *[,:]"))
            return null;
        try
        {
            return string.Format(CultureInfo.InvariantCulture, format, formatAndValues.Skip(1).ToArray<object?>());
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private string? TextOf(TracedValue value) => Build(value, tracer)?.Value;

    private void AppendWithHoles(TracedValue value, List<PatternSpan> holes)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (Concatenation.PartsOf(value.Operation) is { } parts)
        {
            parts.ForEach(part => AppendWithHoles(value.At(part), holes));
            return;
        }

        var (length, pieceCount) = (text.Length, pieces.Count);
        if (Append(value))
            return;
        (text.Length, pieces.Count) = (length, pieceCount);

        // A constant that #if may change is unknown to a proof, but a typo in it is still a typo.
        if (Add(Concatenation.TextOf(value.Operation), value.Operation))
            return;
        text.Append(Holes.StandInAfter(text));
        holes.Add(new PatternSpan(length, text.Length));
    }

    private bool Append(TracedValue value)
    {
        // The sources of an object leave out its null, which joins as no text at all.
        if (!value.Operation.WithoutConversions().Type.IsPrimitive())
            return false;

        var sources = tracer.SourcesOf(value);
        var start = text.Length;
        if (sources.Count == 0 || !AppendSource(sources[0]))
            return false;

        // A value with several sources is known only if they all give the same text.
        return sources.Skip(1).All(other => TextOf(other) == text.ToString(start, text.Length - start));
    }

    private bool AppendSource(TracedValue source)
    {
        var operation = source.Operation;
        if (Concatenation.PartsOf(operation) is { } parts)
            return parts.TrueForAll(part => Append(source.At(part)));
        if (tracer.Codebase.ConstantOf(operation).HasValue)
            return Add(Concatenation.TextOf(operation), operation);
        if (operation is IFieldReferenceOperation { Field: { Name: "Empty" } field })
            return field.ContainingType.IsString();
        if (operation is IInvocationOperation { TargetMethod.Name: nameof(ToString), Arguments: [], Instance: { } builder }
            && builder.Type.Is(tracer.Codebase.Types.StringBuilder))
        {
            return new BuilderParts(tracer.Codebase).Of(builder)?.TrueForAll(part => Append(source.At(part))) == true;
        }
        return operation is IInvocationOperation { TargetMethod.IsStatic: true } call && AppendCall(call, source);
    }

    private bool AppendCall(IInvocationOperation call, TracedValue source)
    {
        var method = call.TargetMethod;
        if (method.Name == "Escape" && method.ContainingType.Is(tracer.Codebase.Types.Regex))
            return Signature.Of(method) == "string" && AppendEscaped(source.At(call.Arguments[0].Value), call);
        if (!method.ContainingType.IsString())
            return false;

        var signature = Signature.Of(method);
        var values = call.Arguments
            .Where(argument => !IsCulture(argument.Value))
            .OrderBy(argument => argument.Parameter?.Ordinal)
            .SelectMany(ValuesOf)
            .Select(source.At)
            .ToList();
        return method.Name switch
        {
            "Concat" when Concats.Contains(signature) => values.TrueForAll(Append),
            "Join" when Joins.Contains(signature) => AppendJoined(separator: values[0], values.Skip(1)),
            "Format" when Formats.Contains(signature.Replace("IFormatProvider, ", "")) =>
                Add(Format(values.ConvertAll(TextOf)), call),
            _ => false,
        };
    }

    /// <summary>Any other provider may write the values in its own way. It stays among them, and has no text.</summary>
    private bool IsCulture(IOperation argument) =>
        argument.Type?.Name == nameof(IFormatProvider)
        && argument.WithoutConversions() is IPropertyReferenceOperation { Instance: null, Property: var culture }
        && culture.ContainingType.Is(tracer.Codebase.Types.CultureInfo);

    private bool AppendEscaped(TracedValue value, IOperation call) => TextOf(value) is { } plain && Add(Regex.Escape(plain), call);

    private bool AppendJoined(TracedValue separator, IEnumerable<TracedValue> values)
    {
        var isFirst = true;
        foreach (var value in values)
        {
            if (!isFirst && !Append(separator))
                return false;
            if (!Append(value))
                return false;
            isFirst = false;
        }
        return true;
    }

    private bool Add(string? piece, IOperation source)
    {
        if (piece is null || text.Length + piece.Length > MaxLength)
            return false;
        pieces.Add(new TextPiece(new PatternSpan(text.Length, text.Length + piece.Length), source.Syntax));
        text.Append(piece);
        return true;
    }
}
