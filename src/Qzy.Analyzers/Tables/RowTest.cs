using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

/// <summary>What one row asks of the input of a search: that its regex matches, or that its text is found.</summary>
internal sealed class RowTest
{
    private readonly string? sample;

    public RowTest(KnownRegex regex)
    {
        Regex = regex;
        Language = regex.Pattern.Search;
        Identity = (regex.Tree.Text, regex.Tree.Options);
    }

    public RowTest(TextSearch search)
    {
        var inReading = InReading(search);
        Search = search;
        Language = Language.Of(inReading.ToOrdinalTerm());
        Identity = search with { Part = search.Folded };
        sample = inReading.Part;
    }

    public KnownRegex? Regex { get; }

    public TextSearch? Search { get; }

    /// <summary>The inputs that it accepts; or, under a culture, the ways in which that may read them.</summary>
    public Language Language { get; }

    /// <summary>Equal for tests that are plainly the same.</summary>
    public object Identity { get; }

    /// <summary>A string that is likely to be in its language.</summary>
    public string? Sample => sample ?? Samples.Of(Regex!.Tree.Root);

    /// <summary>
    /// A culture's search is an ordinal one in the input as that culture reads it. Inside a string it finds only whole graphemes, so
    /// finding a text shows that its start is there, and nothing of its later parts.
    /// </summary>
    private static TextSearch InReading(TextSearch search)
    {
        if (search.IsOrdinal || search.Anchoring != Anchoring.None)
            return search;
        var part = search.IgnoresCase ? TextSearch.WithGraphemeEnds(search.Part) : search.Part;
        return search with { Part = part, Anchoring = Anchoring.Start };
    }
}
