namespace Qzy.Syntax;

/// <summary>The three ways in which IgnoreCase pairs the letter I. Every other letter is paired alike in all cultures.</summary>
internal enum Casing
{
    /// <summary>Most cultures: i, I and U+0130 are one letter.</summary>
    NonTurkish,

    /// <summary>The invariant culture, and CultureInvariant: i and I are one letter.</summary>
    Invariant,

    /// <summary>Turkish and Azerbaijani: i pairs with U+0130, and I with U+0131.</summary>
    Turkish,
}

internal static class Casings
{
    /// <summary>Why a question stays open that has an example only under another casing than the one that was asked about.</summary>
    public const string Reason = "it depends on how the culture pairs the letter I; RegexOptions.CultureInvariant would settle it";

    public static readonly IReadOnlyList<Casing> All = [Casing.NonTurkish, Casing.Invariant, Casing.Turkish];
}
