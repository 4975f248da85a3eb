using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Tables;

/// <summary>
/// Whether other rows take every string of a row. If it is neither alive nor covered, that is not known.
/// </summary>
/// <param name="IsAlive">Whether some string is left for it.</param>
/// <param name="CoveredBy">If none is, rows that take them all, of which none can be left out.</param>
internal sealed record Cover(bool IsAlive = false, List<int>? CoveredBy = null);

/// <summary>Compares the rows of one search, which go by their positions in the table.</summary>
/// <remarks>
/// Nearly every row is shown alive by running the others on one string of its own. Only a row that takes such a string
/// joins the question to the solver, which then gives the next string. So questions stay small in a table of any length.
/// </remarks>
internal sealed class Coverage(TableSearch search, BudgetedSolver solver, CancellationToken token)
{
    private readonly StringVariable input = new("input");
    private readonly Dictionary<int, (string? Text, bool MatchesNothing)> examples = [];

    public TableSearch Search => search;

    /// <summary>A string that the row accepts, if one is found.</summary>
    public string? ExampleOf(int row) => Example(row).Text;

    /// <summary>Do these rivals cover the row? Earlier ones are named sooner.</summary>
    public Cover Of(int row, List<int> rivals)
    {
        if (search.Regexes[row] is not { } regex)
            return new Cover();
        if (rivals.Count == 0)
            return new Cover(IsAlive: true);

        // Any rows would cover one that matches nothing, and none of them is to blame.
        var (example, matchesNothing) = Example(row);
        if (matchesNothing)
            return new Cover();

        // Equal patterns need no solver, and may be beyond it.
        var twin = rivals.FindIndex(rival => search.Regexes[rival]!.Pattern == regex.Pattern);
        return twin >= 0 ? new Cover(CoveredBy: [rivals[twin]]) : Of(LanguageOf(row), example, rivals);
    }

    /// <summary>Do these rivals take every one of these strings?</summary>
    public Cover Of(Language strings, List<int> rivals) => Of(strings, example: null, rivals);

    private Cover Of(Language strings, string? example, List<int> rivals)
    {
        var takers = new List<int>();
        while (true)
        {
            if (example is not null)
            {
                if (TakerOf(example, rivals.Where(rival => !takers.Contains(rival))) is not { } taker)
                    return new Cover(IsAlive: true);
                takers.Add(taker);
            }

            var solution = solver.Solve(Escapes(strings, takers));
            if (solution.Status == Status.Unsatisfiable)
                return new Cover(CoveredBy: Fewest(strings, takers));
            if (solution.Status == Status.Unknown)
                return new Cover();
            example = solution[input];
        }
    }

    private Language LanguageOf(int row) => search.Regexes[row]!.Pattern.Search;

    /// <summary>The input is one of the strings, and none of the rows takes it.</summary>
    private Constraint Escapes(Language strings, IEnumerable<int> rows) =>
        input.IsIn(strings) & !Constraint.Any(rows.Select(row => input.IsIn(LanguageOf(row))));

    /// <summary>The first rival that takes the text, or else one that may.</summary>
    private int? TakerOf(string text, IEnumerable<int> rivals)
    {
        token.ThrowIfCancellationRequested();
        int? doubtful = null;
        foreach (var rival in rivals)
        {
            var takes = LanguageOf(rival).Contains(text);
            if (takes == true)
                return rival;
            if (takes is null)
                doubtful ??= rival;
        }
        return doubtful;
    }

    /// <summary>The last taker was needed to end the search, so only those before it may be spare.</summary>
    private List<int> Fewest(Language strings, List<int> takers)
    {
        if (takers is not [.., var last])
            return takers;
        var others = SmallestConflict.Among(
            takers.GetRange(0, takers.Count - 1), some => solver.Refutes(Escapes(strings, [.. some, last])));
        return [.. others, last];
    }

    private (string? Text, bool MatchesNothing) Example(int row)
    {
        if (examples.TryGetValue(row, out var known))
            return known;
        if (Samples.Of(search.Regexes[row]!.Tree.Root) is { } sample && LanguageOf(row).Contains(sample) == true)
            return examples[row] = (sample, MatchesNothing: false);

        var solution = solver.Try(input.IsIn(LanguageOf(row)));
        var text = solution.Status == Status.Satisfiable ? solution[input] : null;
        return examples[row] = (text, MatchesNothing: solution.Status == Status.Unsatisfiable);
    }
}
