using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Reporting;

/// <summary>Says what the library makes sure of in a string that it gives.</summary>
internal static class FormWording
{
    /// <summary>The first fact that settles the matter by itself, or else those that do so together. Null if there are none.</summary>
    /// <param name="form">The form.</param>
    /// <param name="isSettled">Whether the matter is settled for a string of which only some of the facts are known.</param>
    public static string? Of(TextForm form, Func<Value, bool> isSettled)
    {
        if (Array.Find(form.Facts, fact => AreEnough([fact])) is { } enough)
            return Of(enough);

        var needed = form.Facts;
        foreach (var fact in form.Facts)
        {
            if (Array.FindAll(needed, other => other != fact) is [_, ..] others && AreEnough(others))
                needed = others;
        }
        return needed is [] ? null : Wording.List(Array.ConvertAll(needed, Of));

        bool AreEnough(TextFact[] facts) => isSettled(new LibraryText(form with { Facts = facts }));
    }

    public static string Of(TextFact fact) =>
        fact.Words.Replace("{0}", Wording.ShortList([.. fact.Quoted.Select(Wording.Example)], "or", more => $"{more} other separators"));
}
