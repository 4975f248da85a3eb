using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Tables;

/// <summary>Whether other rows take every string of a row.</summary>
/// <param name="Status"><see cref="Status.Unsatisfiable"/> if they do, and <see cref="Status.Satisfiable"/> if a string is left.</param>
/// <param name="Rows">Rows that take them all, of which none can be left out.</param>
/// <param name="Reason">Why it is not known.</param>
internal sealed record Cover(Status Status, List<int> Rows, string? Reason = null);

/// <summary>
/// Compares the rows of a search. Nearly every row is shown alive by running the others on one string of its own. Only a row that
/// takes such a string joins the query, which then gives the next string, so that queries stay small in a table of any length.
/// </summary>
internal sealed class Coverage(Search search, Prover prover, CancellationToken token)
{
    private readonly StringVariable input = new("input");
    private readonly Dictionary<int, (string? Text, Status Status)> examples = [];

    public Search Search => search;

    /// <summary>A string that the row accepts, if one is found.</summary>
    public string? ExampleOf(int row) => Sampled(row).Text;

    /// <summary>Do these rivals cover the row? Earlier ones are named sooner. A row that matches nothing is left alone.</summary>
    public Cover Of(int row, List<int> rivals)
    {
        if (search.Regexes[row] is not { } regex || rivals.Count == 0)
            return new(search.Regexes[row] is null ? Status.Unknown : Status.Satisfiable, []);
        var (text, status) = Sampled(row);
        if (status == Status.Unsatisfiable)
            return new(Status.Unknown, []);

        // Equal patterns need no solver, and may be beyond it.
        var twin = rivals.FindIndex(rival => search.Regexes[rival]!.Pattern == regex.Pattern);
        if (twin >= 0)
            return new(Status.Unsatisfiable, [rivals[twin]]);

        var takers = new List<int>();
        while (true)
        {
            if (text is not null && TakerOf(text, rivals, takers) is var taker)
            {
                if (taker is null)
                    return new(Status.Satisfiable, []);
                takers.Add(taker.Value);
            }
            var solution = prover.Solve(Escapes(row, takers));
            if (solution.Status == Status.Unsatisfiable)
                return new(Status.Unsatisfiable, Irreducible(row, takers));
            if (solution.Status == Status.Unknown)
                return new(Status.Unknown, [], solution.Reason);
            text = solution[input];
        }
    }

    private Language LanguageOf(int row) => search.Regexes[row]!.Pattern.Search;

    private Constraint Escapes(int row, IEnumerable<int> others) =>
        input.IsIn(LanguageOf(row)) & !Constraint.Any(others.Select(other => input.IsIn(LanguageOf(other))));

    /// <summary>The first rival that takes the text, or else one that may.</summary>
    private int? TakerOf(string text, List<int> rivals, List<int> known)
    {
        token.ThrowIfCancellationRequested();
        int? doubtful = null;
        foreach (var rival in rivals.Where(rival => !known.Contains(rival)))
        {
            var takes = LanguageOf(rival).Contains(text);
            if (takes == true)
                return rival;
            doubtful ??= takes is null ? rival : null;
        }
        return doubtful;
    }

    private List<int> Irreducible(int row, List<int> takers)
    {
        // The last was needed to end the search, and stays needed.
        for (var i = takers.Count - 2; i >= 0; i--)
        {
            if (prover.Refutes(Escapes(row, takers.Where((_, position) => position != i))))
                takers.RemoveAt(i);
        }
        return takers;
    }

    private (string? Text, Status Status) Sampled(int row)
    {
        if (examples.TryGetValue(row, out var known))
            return known;
        if (Probe.Sample(search.Regexes[row]!.Pattern.Tree.Root) is { } sample && LanguageOf(row).Contains(sample) == true)
            return examples[row] = (sample, Status.Satisfiable);
        var solution = prover.Solve(Escapes(row, []));
        return examples[row] = (solution.Status == Status.Satisfiable ? solution[input] : null, solution.Status);
    }
}
