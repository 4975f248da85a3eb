using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow;

/// <summary>A part of a string that is put together: known text, or else a hole and what fills it.</summary>
internal sealed record JoinedPart(string? Text, Operand? Hole);

/// <summary>Takes apart a string that its function has made with <c>+</c>, by interpolation or with <c>string.Format</c>.</summary>
internal sealed class JoinedText(FunctionAnalysis function)
{
    /// <summary>A string that doubles itself has far more parts than its code.</summary>
    private const int MaxParts = 200;

    private static readonly Regex FormatItem = new(@"(\{\{|\}\}|\{[0-9]\})", RegexOptions.CultureInvariant);

    /// <summary>In order. A string that is made in any other way is one hole. Null if there are too many.</summary>
    public List<JoinedPart>? PartsOf(Operand whole) =>
        Flatten(whole).Take(MaxParts + 1).ToList() is { Count: <= MaxParts } parts ? parts : null;

    private IEnumerable<JoinedPart> Flatten(Operand operand)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (TextOf(operand) is { } text)
            return [new JoinedPart(text, Hole: null)];

        // Equal concatenations give one value, and the latest before this use is the one that it is written by.
        var joins = function.Seen.Joins.FindAll(join => join.Result == operand.Value);
        if ((joins.FindLast(join => join.Syntax.SpanStart <= operand.Code.Syntax.SpanStart) ?? joins.FirstOrDefault()) is { } own)
            return own.Parts.SelectMany(Flatten);

        return PartsOfFormat(operand.Value) ?? [new JoinedPart(Text: null, operand)];
    }

    private string? TextOf(Operand operand) =>
        (operand.Value as Constant)?.Text ?? Concatenation.TextOf(operand.Code) ?? function.Resolver.Text(operand.Code)?.Value;

    private IEnumerable<JoinedPart>? PartsOfFormat(Value result)
    {
        var call = function.Seen.Calls.Select(site => site.Call).FirstOrDefault(GivesResult);
        var operands = call?.Operands.SkipWhile(operand => !operand.Code.Type.IsString()).ToList();
        if (operands is not [var format, ..] || TextOf(format) is not { } text)
            return null;

        return FormatItem.Split(text).SelectMany(piece => piece switch
        {
            "{{" or "}}" => [new JoinedPart(piece.Substring(1), Hole: null)],
            ['{', >= '0' and <= '9' and var digit, '}'] when CharUnicodeInfo.GetDigitValue(digit) + 1 is var at && at < operands.Count =>
                Flatten(operands[at]),
            _ => [new JoinedPart(piece, Hole: null)],
        });

        bool GivesResult(Call one) => one.Method is { Name: "Format", ContainingType.SpecialType: SpecialType.System_String }
            && function.Seen.Texts.Exists(text => text.Value == result && text.Spelling == one.Invocation.Syntax);
    }
}
