using Qzy.Analyzers.Code;
using Qzy.Syntax;

namespace Qzy.Analyzers.Inputs;

/// <summary>How far someone other than the author can choose a string.</summary>
/// <param name="MaxLength">Null where there is no bound.</param>
/// <param name="Characters">Those that it may have.</param>
/// <param name="IsAuthors">Whether it is made of constants only.</param>
internal sealed record TextLimit(int? MaxLength, CharSet Characters, bool IsAuthors = false)
{
    /// <summary>Any <c>int</c>, and any <c>long</c> or the digits of a <c>double</c>.</summary>
    private const int MaxIntLength = 11, MaxNumberLength = 20;

    public static readonly TextLimit None = UpTo(length: null);

    public static readonly TextLimit Empty = Of("");

    public static TextLimit Of(string constant) => new(constant.Length, CharSet.Of(constant), IsAuthors: true);

    public static TextLimit UpTo(long? length) => new(length is >= 0 and <= int.MaxValue ? (int)length : null, CharSet.CodeUnits);

    public static TextLimit Only(CharSet characters) => new(MaxLength: null, characters);

    /// <summary>Of a value of this type as text. An enum's names and a date's format are the author's choice.</summary>
    public static TextLimit OfValueAsText(ITypeSymbol? type) => type.WithoutNullable() switch
    {
        { SpecialType: SpecialType.System_Char } => UpTo(1),
        { SpecialType: SpecialType.System_Decimal } => None,
        { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_UInt32 } or { TypeKind: TypeKind.Enum } =>
            UpTo(MaxIntLength),
        { SpecialType: >= SpecialType.System_Int64 and <= SpecialType.System_Double } => UpTo(MaxNumberLength),
        { Name: "DateTime" or "DateTimeOffset" or "DateOnly" or "TimeSpan" } time when time.IsInFramework() => UpTo(MaxNumberLength),
        _ => None,
    };

    /// <summary>Of a string that is within one of the limits.</summary>
    public static TextLimit AnyOf(IEnumerable<TextLimit> limits)
    {
        var widest = Empty;
        foreach (var limit in limits)
        {
            widest = widest.Or(limit);
            if (widest.Equals(None))
                break;
        }
        return widest;
    }

    /// <summary>Of a string that is within both.</summary>
    public TextLimit And(TextLimit other)
    {
        var shorter = MaxLength is null || other.MaxLength < MaxLength ? other : this;
        return new(shorter.MaxLength, Characters & other.Characters, IsAuthors || other.IsAuthors);
    }

    /// <summary>Of a string that is within either. A constant is nobody's choice, so it widens no other limit.</summary>
    public TextLimit Or(TextLimit other)
    {
        if (IsAuthors != other.IsAuthors)
            return IsAuthors ? other : this;
        var longer = MaxLength is null || other.MaxLength < MaxLength ? this : other;
        return new(longer.MaxLength, Characters | other.Characters, IsAuthors);
    }

    /// <summary>Of two strings that are joined.</summary>
    public TextLimit Then(TextLimit next) =>
        new(UpTo((long?)MaxLength + next.MaxLength).MaxLength, Characters | next.Characters, IsAuthors && next.IsAuthors);

    /// <summary>Once parts of at least one character are replaced, and none of the lost characters is left.</summary>
    public TextLimit Replacing(CharSet lost, string replacement) =>
        new(UpTo((long?)MaxLength * Math.Max(1, replacement.Length)).MaxLength, (Characters - lost) | CharSet.Of(replacement), IsAuthors);

    public TextLimit WithAnyCharacters() => this with { Characters = CharSet.CodeUnits };
}
