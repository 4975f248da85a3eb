using Qzy.Automata;

namespace Qzy.Analyzers.Tables;

/// <summary>Finds the rows of a search that take a string, or have a test, without going through them all.</summary>
internal sealed class RowIndex
{
    private readonly TableSearch search;
    private readonly Budget budget;

    /// <summary>A row's language has the number of the row.</summary>
    private readonly LanguageIndex languages;

    private readonly ILookup<object, int> byTest;

    /// <exception cref="LimitException">The budget is used up.</exception>
    public RowIndex(TableSearch search, Budget budget)
    {
        (this.search, this.budget) = (search, budget);
        languages = new LanguageIndex(budget);
        foreach (var test in search.Tests)
            languages.Add(test?.Language ?? Language.Of(Term.Nothing));

        var known = Enumerable.Range(0, search.Tests.Length).Where(row => search.Tests[row] is not null);
        InOrder = IsBackwards ? [.. known.Reverse()] : [.. known];
        byTest = InOrder.ToLookup(IdentityOf);
    }

    /// <summary>The rows with a known test, in the order in which they are named as covers.</summary>
    public List<int> InOrder { get; }

    private bool IsBackwards => search.Loop.IsBackwards && !search.IsAnyOf;

    /// <summary>The rows with the same test as this one, in order. It is among them.</summary>
    public IEnumerable<int> TwinsOf(int row) => byTest[IdentityOf(row)];

    /// <summary>The rows that may take the text, in order. No other row does.</summary>
    public List<int> CandidatesFor(string text)
    {
        var scan = languages.Read(text);
        List<int> rows = [.. scan.Lasting.Union(scan.AtEnd)];
        rows.Sort();
        if (IsBackwards)
            rows.Reverse();
        return rows;
    }

    /// <summary>Whether one of the candidates for a text takes it. Null if that is not known.</summary>
    public bool? Takes(int candidate, string text) =>
        languages.IsExact(candidate) ? true : search.Tests[candidate]!.Language.Contains(text, budget);

    private object IdentityOf(int row) => search.Tests[row]!.Identity;
}
