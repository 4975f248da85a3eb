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
        if (!(isParse || isConversion) || !call.Types.IsText(method.Parameters[0].Type))
            return false;
        return call.Named("fromBase") is null or Constant { Integer: 10 } && IsDecimalStyle(call.Named("style"));
    }

    /// <summary>The most surprising comes first.</summary>
    public static IEnumerable<ParseFailure> FailuresOf(Call parse)
    {
        var type = parse.Method.ReturnType;
        var (format, overflow) = (parse.Types.FormatException, parse.Types.OverflowException);
        yield return new(@"\A\z", format, "is empty");
        yield return new(@"\A\d*[\d-[0-9]]\d*\z", format, "has a digit that is not ASCII") { IsDueToOtherDigits = true };

        var (isSigned, max) = RangeOf(type.SpecialType);
        var justBeyond = ((decimal)max + 1).ToString(CultureInfo.InvariantCulture);
        var isTooLarge = $"is too large for {type.ToDisplayString()}";
        yield return new($@"\A{justBeyond}\z", overflow, isTooLarge);
        yield return new($@"\A(?:9{{{justBeyond.Length}}}|[1-9][0-9]{{{justBeyond.Length},}})\z", overflow, isTooLarge);
        if (!isSigned)
            yield return new(@"\A-[1-9][0-9]*\z", overflow, "is negative");
        yield return new(@"[A-Za-z]|[0-9][.,_ -][0-9]|\A[+.-]\z", format, "is no integer");
    }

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
