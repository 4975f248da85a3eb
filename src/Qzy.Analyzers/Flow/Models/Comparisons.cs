using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>What a <see cref="StringComparison"/> means for the methods that compare or search.</summary>
internal static class Comparisons
{
    public static bool IsOrdinal(this StringComparison comparison) =>
        comparison is StringComparison.Ordinal or StringComparison.OrdinalIgnoreCase;

    /// <summary>
    /// How a call compares its first two operands. Null if it has some other argument, such as a start.
    /// </summary>
    /// <param name="call">The call.</param>
    /// <param name="byDefault">
    /// What the method of <c>string</c> uses for two strings. Characters and spans are ordinal.
    /// </param>
    public static StringComparison? Of(Call call, StringComparison byDefault)
    {
        if (call.Count == 2)
            return call.Method.ContainingType.IsString() && call.TypeOf(1).IsString()
                ? byDefault
                : StringComparison.Ordinal;
        if (call.Count != 3)
            return null;
        if (call[2] is Constant { Boolean: { } ignoresCase })
            return ignoresCase ? StringComparison.CurrentCultureIgnoreCase : StringComparison.CurrentCulture;
        return call.Comparison(2);
    }

    /// <summary>The known text that a call searches for, and how. Null if that search is not modelled.</summary>
    public static SoughtText? SoughtBy(Call call, StringComparison byDefault)
    {
        if (Of(call, byDefault) is not { } comparison)
            return null;
        if (call.Literal(1) is not { } part || !IsModelled(part, comparison))
            return WithMissingLineBreak(call[0], call.Operands[1], call.Evaluator) is { } lines ? new(lines, false, IsOrdinal: true) : null;

        // Every search finds the empty text.
        return new SoughtText(part, IgnoresCase(comparison), IsOrdinal: comparison.IsOrdinal() || part.Length == 0);
    }

    /// <summary>Whether the first two operands are equal. Null unless one of them is known text.</summary>
    public static Formula? AreEqual(Call call, StringComparison byDefault)
    {
        if (Of(call, byDefault) is not { } comparison || !call.Types.IsText(call.TypeOf(0)) || !call.Types.IsText(call.TypeOf(1)))
            return null;
        if (call.Literal(1) is { } second)
            return IsEqual(call.Operands[0], second, comparison);
        if (call.Literal(0) is { } first)
            return IsEqual(call.Operands[1], first, comparison);
        return WithMissingLineBreak(call[0], call.Operands[1], call.Evaluator) is { } lines ? call[0].IsEqualTo(lines) : null;
    }

    /// <summary>
    /// The sought text, if it has a line break that the string never has. No culture finds that, and nor does an ordinal search, which
    /// can so stand for any other. <c>Environment.NewLine</c> has a line feed on every platform.
    /// </summary>
    public static string? WithMissingLineBreak(Value text, Operand sought, IEvaluator evaluator)
    {
        var part = IsNewLine(sought.Code, evaluator.Resolver.Codebase) ? "\n" : (sought.Value as Constant)?.Text;
        return part?.Any(character => character is '\r' or '\n' && text.Lacks.Contains(character)) == true ? part : null;
    }

    public static bool IsNewLine(IOperation code, Codebase codebase) =>
        code is IPropertyReferenceOperation { Property: { Name: "NewLine", ContainingType: var type } }
        && type.Is(codebase.Compilation.LibraryType("System.Environment"));

    /// <summary>The result of <c>Compare</c>.</summary>
    public static Number? Ordering(Call call, StringComparison byDefault) =>
        AreEqual(call, byDefault) is { } areEqual ? Number.Ordering(areEqual) : null;

    private static Formula? IsEqual(Operand text, string literal, StringComparison comparison)
    {
        var ignoresCase = IgnoresCase(comparison) && (comparison.IsOrdinal() || IsModelled(literal, comparison));
        if (ignoresCase && literal.Any(char.IsSurrogate))
            return null;

        // The span of a null string is empty, and equals "".
        var isEmptySpan = literal.Length == 0 && !text.Code.Type.IsString();
        var isSame = isEmptySpan ? !text.Value.HasMinLength(1) : text.Value.IsEqualTo(literal, ignoresCase);
        if (comparison.IsOrdinal())
            return isSame;

        // A culture ignores some characters, so it may find more strings equal. Those at least start with the text, which is worth
        // asking of a string that the library gives.
        var isAlike = text.Value.UnknownCondition(new CultureKey(literal, comparison));
        if (text.Value.LibraryOrigin is not null && literal.Length > 0 && IsModelled(literal, comparison))
            isAlike &= text.Value.Ask(new CultureSearch(literal, Anchoring.Start, ignoresCase).MaybeFound());
        return isSame | isAlike;
    }

    private static bool IgnoresCase(StringComparison comparison) => comparison is StringComparison.OrdinalIgnoreCase
        or StringComparison.CurrentCultureIgnoreCase or StringComparison.InvariantCultureIgnoreCase;

    private static bool IsModelled(string part, StringComparison comparison) => new TextSearch(part, Anchoring.None, comparison).IsModelled;

    /// <summary>Whether a culture finds a string equal to this text, though its characters differ.</summary>
    private sealed record CultureKey(string Literal, StringComparison Comparison) : Key;
}
