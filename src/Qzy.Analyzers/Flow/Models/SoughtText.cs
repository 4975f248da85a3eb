using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>Known text that a call searches for, by ordinal comparison or by a culture's.</summary>
internal sealed record SoughtText(string Part, bool IgnoresCase, bool IsOrdinal)
{
    public Formula IsIn(Value text, Anchoring anchoring) =>
        text.Ask(IsOrdinal ? TextQuestion.Has(Part, anchoring, IgnoresCase) : new CultureSearch(Part, anchoring, IgnoresCase).AsQuestion());

    /// <summary>What <c>IndexOf</c> gives.</summary>
    public Number IndexIn(Value text) =>
        Number.Index(IsIn(text, Anchoring.None), least => !StandsBefore(text, least), LandmarkIn(text, isLast: false));

    /// <summary>What <c>LastIndexOf</c> gives. Whether a culture finds the text from that end is not known.</summary>
    public Number LastIndexIn(Value text) =>
        Number.Index(IsOrdinal ? IsIn(text, Anchoring.None) : new FreeBoolean(), landmark: LandmarkIn(text, isLast: true));

    /// <summary>Runtimes differ on where the empty text is found last.</summary>
    private Landmark? LandmarkIn(Value text, bool isLast) =>
        Part is "" ? null : new Landmark(text, Part) { IsLast = isLast, IgnoresCase = IgnoresCase, IsByCulture = !IsOrdinal };

    /// <summary>Whether it is found at an index below the limit.</summary>
    private Formula StandsBefore(Value text, long limit)
    {
        if (limit > TextQuestion.MaxCount)
            return new FreeBoolean();
        if (limit == 1 && IsOrdinal)
            return IsIn(text, Anchoring.Start);
        if (limit == 1)
            return text.Ask(new CultureSearch(Part, Anchoring.Start, IgnoresCase) { IsForIndex = true }.AsQuestion());

        var byOrdinal = text.Ask(TextQuestion.HasBefore(Part, (int)limit, IgnoresCase));
        return IsOrdinal ? byOrdinal : Formula.If(text.Ask(CultureSearch.IsPlain), byOrdinal, new FreeBoolean());
    }
}
