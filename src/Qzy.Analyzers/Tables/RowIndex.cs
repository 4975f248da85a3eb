using System.Text.RegularExpressions;
using Qzy.Automata;

namespace Qzy.Analyzers.Tables;

/// <summary>Finds the rows of a search that take a string, or have a pattern, without going through them all.</summary>
internal sealed class RowIndex
{
    private readonly TableSearch search;
    private readonly Budget budget;

    /// <summary>A row's language has the number of the row.</summary>
    private readonly LanguageIndex languages;

    private readonly ILookup<(string, RegexOptions), int> byPattern;

    /// <exception cref="LimitException">The budget is used up.</exception>
    public RowIndex(TableSearch search, Budget budget)
    {
        (this.search, this.budget) = (search, budget);
        languages = new LanguageIndex(budget);
        foreach (var regex in search.Regexes)
            languages.Add(regex?.Pattern.Search ?? Language.Of(Term.Nothing));

        var known = Enumerable.Range(0, search.Regexes.Length).Where(row => search.Regexes[row] is not null);
        InOrder = IsBackwards ? [.. known.Reverse()] : [.. known];
        byPattern = InOrder.ToLookup(PatternOf);
    }

    /// <summary>The rows with a known regex, in the order in which they are named as covers.</summary>
    public List<int> InOrder { get; }

    private bool IsBackwards => search.Loop.IsBackwards && !search.IsAnyOf;

    /// <summary>The rows with the same pattern as this one, in order. It is among them.</summary>
    public IEnumerable<int> TwinsOf(int row) => byPattern[PatternOf(row)];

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
        languages.IsExact(candidate) ? true : search.Regexes[candidate]!.Pattern.Search.Contains(text, budget);

    private (string, RegexOptions) PatternOf(int row) => (search.Regexes[row]!.Tree.Text, search.Regexes[row]!.Tree.Options);
}
