using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Reporting;

/// <summary>Says what the library makes sure of in a string that it gives.</summary>
internal static class FormWording
{
    /// <summary>The first fact that settles the matter by itself, or else all of them. Null if there are none.</summary>
    /// <param name="form">The form.</param>
    /// <param name="isSettled">Whether the matter is settled for a string of which only some of the facts are known.</param>
    public static string? Of(TextForm form, Func<Value, bool> isSettled)
    {
        var enough = Array.Find(form.Facts, fact => isSettled(new LibraryText(form with { Facts = [fact] })));
        return form.Facts is [] ? null : Wording.List(Array.ConvertAll(enough is null ? form.Facts : [enough], Of));
    }

    public static string Of(TextFact fact) =>
        fact.Words.Replace("{0}", Wording.ShortList([.. fact.Quoted.Select(Wording.Example)], "or", more => $"{more} other separators"));
}
