using System.Globalization;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>Some of the strings on which a parse throws.</summary>
/// <param name="Pattern">Finds a match in those strings.</param>
/// <param name="Exception">What it throws.</param>
/// <param name="Reason">What is wrong with such a string.</param>
internal sealed record ParseFailure(string Pattern, INamedTypeSymbol? Exception, string Reason)
{
    /// <summary>Whether it comes from <c>\d</c> matching the digits of other scripts.</summary>
    public bool IsDueToOtherDigits { get; init; }
}

/// <summary>The methods that read a decimal integer from a string, and the strings on which they throw.</summary>
internal static class IntegerParsing
{
    private static readonly string[] Signatures =
    [
        "string", "string, int", "string, IFormatProvider", "string, NumberStyles", "string, NumberStyles, IFormatProvider",
        "ReadOnlySpan<char>, IFormatProvider", "ReadOnlySpan<char>, NumberStyles, IFormatProvider",
    ];

    /// <summary>
    /// Whether it is <c>int.Parse</c>, <c>Convert.ToInt32</c> or their like, for plain decimal digits.
    /// </summary>
    public static bool IsDecimalParse(Call call)
    {
        var (method, type) = (call.Method, call.Method.ReturnType);
        if (type.SpecialType is < SpecialType.System_SByte or > SpecialType.System_UInt64)
            return false;
        var isParse = method.Name == "Parse" && method.ContainingType.Is(type);
        var isConversion = method.ContainingType.Is(call.Types.Convert) && method.Name == "To" + type.Name;
        if (!(isParse || isConversion) || !Signatures.Contains(Signature.Of(method)))
            return false;
        return call.Named("fromBase") is null or Constant { Integer: 10 } && IsDecimalStyle(call.Named("style"));
    }

    /// <summary>A pattern for all strings but the short runs of ASCII digits, on which the call cannot throw.</summary>
    public static string UnsafeFor(Call parse)
    {
        var digits = RangeOf(parse.Method.ReturnType.SpecialType).Max.ToString(CultureInfo.InvariantCulture).Length;
        return $@"\A\z|[^0-9]|[0-9]{{{digits}}}";
    }

    /// <summary>The most surprising comes first.</summary>
    public static IEnumerable<ParseFailure> FailuresOf(Call parse)
    {
        var type = parse.Method.ReturnType;
        var (format, overflow) = (parse.Types.FormatException, parse.Types.OverflowException);
        var (isSigned, max) = RangeOf(type.SpecialType);
        var justBeyond = ((decimal)max + 1).ToString(CultureInfo.InvariantCulture);
        var hasBase = parse.Named("fromBase") is not null;

        yield return new(@"\A\z", hasBase ? parse.Types.ArgumentOutOfRangeException : format, "is empty");
        yield return Malformed(@"\A\d*[\d-[0-9]]\d*\z", "has a digit that is not ASCII") with { IsDueToOtherDigits = true };

        var isTooLarge = $"is too large for {type.ToDisplayString()}";
        yield return new($@"\A{justBeyond}\z", overflow, isTooLarge);
        yield return new($@"\A(?:9{{{justBeyond.Length}}}|[1-9][0-9]{{{justBeyond.Length},}})\z", overflow, isTooLarge);
        if (!AllowsSign(parse.Named("style")))
            yield return new(@"\A[+-][0-9]+\z", format, "has a sign, and the style allows none");
        else if (!isSigned)
            yield return new(@"\A-[1-9][0-9]*\z", overflow, "is negative");
        yield return Malformed(@"[A-Za-z]|[0-9][.,_ -][0-9]|\A[+.-]\z", "is no integer");

        // Given a base, Convert stops at the first fault, which may be an overflow: "-a" is one for an unsigned type.
        ParseFailure Malformed(string pattern, string reason)
        {
            var mayOverflow = $"[+-]?[0-9]{{{justBeyond.Length}}}" + (isSigned ? "" : "|-");
            return new(hasBase ? $@"\A(?!{mayOverflow})[\s\S]*(?:{pattern})" : pattern, format, reason);
        }
    }

    private static bool AllowsSign(Value? style) =>
        style is not Constant { Integer: { } flags } || (flags & (long)NumberStyles.AllowLeadingSign) != 0;

    private static bool IsDecimalStyle(Value? style) =>
        style is null || (style is Constant { Integer: { } flags } && (flags & ~(long)NumberStyles.Integer) == 0);

    private static (bool IsSigned, ulong Max) RangeOf(SpecialType type) => type switch
    {
        SpecialType.System_SByte => (true, (ulong)sbyte.MaxValue),
        SpecialType.System_Byte => (false, byte.MaxValue),
        SpecialType.System_Int16 => (true, (ulong)short.MaxValue),
        SpecialType.System_UInt16 => (false, ushort.MaxValue),
        SpecialType.System_Int32 => (true, int.MaxValue),
        SpecialType.System_UInt32 => (false, uint.MaxValue),
        SpecialType.System_Int64 => (true, long.MaxValue),
        _ => (false, ulong.MaxValue),
    };
}
