using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Tables;

/// <summary>
/// Whether other rows take every string of a row. If it is neither alive nor covered, that is not known.
/// </summary>
/// <param name="IsAlive">Whether some string is left for it.</param>
/// <param name="CoveredBy">If none is, rows that take them all, of which none can be left out.</param>
internal sealed record Cover(bool IsAlive = false, List<int>? CoveredBy = null)
{
    /// <summary>The rows that may take the string that was found to be left for it, rivals or not.</summary>
    public List<int>? Threats { get; init; }
}

/// <summary>Compares the rows of one search, which go by their positions in the table.</summary>
/// <remarks>
/// Nearly every row is shown alive by looking up one string of its own in the index. Only a row that takes such a string
/// joins the question to the solver, which then gives the next string. So questions stay small in a table of any length.
/// </remarks>
internal sealed class Coverage(TableSearch search, BudgetedSolver solver)
{
    /// <summary>After so many takers, the row may well be a fallback whose short strings all have rows of their own.</summary>
    private const int TakersBeforeLongString = 8;

    /// <summary>Each taker makes every later question larger. Past this, one row would spend the budget of its table.</summary>
    private const int MaxTakers = 300;

    private readonly StringVariable input = new("input");
    private readonly Dictionary<int, (string? Text, bool MatchesNothing)> examples = [];
    private readonly HashSet<int> takenOut = [];

    /// <summary>For the rows that a string has shown to be alive, the rows that may take that string.</summary>
    private readonly Dictionary<int, List<int>> threats = [];

    public TableSearch Search => search;

    private RowIndex Index => field ??= new RowIndex(search, solver.Trials);

    private List<int> SettlingRows => field ??= Index.InOrder.FindAll(row => search.Settles[row]);

    // These two are read only once every row has been judged.
    private ILookup<int, int> ThreatenedBy => field ??= threats
        .SelectMany(pair => pair.Value, (pair, threat) => (Row: pair.Key, Threat: threat))
        .ToLookup(pair => pair.Threat, pair => pair.Row);

    private List<int> RowsInDoubt => field ??=
        [.. Enumerable.Range(0, search.Tests.Length).Where(row => !threats.ContainsKey(row) && !IsTakenOut(row))];

    /// <inheritdoc cref="TableCoverage.TakeOut"/>
    public void TakeOut(int row) => takenOut.Add(row);

    public bool IsTakenOut(int row) => takenOut.Contains(row);

    /// <summary>A string that the row accepts, if one is found.</summary>
    public string? ExampleOf(int row) =>
        examples.TryGetValue(row, out var known) ? known.Text : solver.Trying(() => Example(row).Text, whenSpent: null);

    /// <summary>Do its rivals cover the row? Earlier ones are named sooner.</summary>
    public Cover Of(int row)
    {
        var cover = solver.Trying(() => AtPlaceOf(row, place: row), whenSpent: new Cover());
        if (cover.Threats is not null)
            threats[row] = cover.Threats;
        return cover;
    }

    /// <summary>Do the rivals of the row take every one of these strings?</summary>
    public Cover Of(int row, Language strings) => solver.Trying(() => Of(strings, example: null, RivalsOf(row)), whenSpent: new Cover());

    /// <inheritdoc cref="TableCoverage.AllAreAliveOnceMoved"/>
    public bool AllAreAliveOnceMoved(int row, int above)
    {
        return !search.Loop.IsBackwards && solver.Trying(AreAlive, whenSpent: false);

        bool AreAlive()
        {
            // Any other row keeps the string that showed it to be alive.
            List<int> atRisk = [.. ThreatenedBy[row], .. RowsInDoubt];
            solver.Trials.Spend(atRisk.Count);
            var passed = atRisk.Where(other => other >= above && other < row).OrderBy(other => other);
            return AtPlaceOf(row, above).IsAlive && passed.All(StaysAlive);
        }

        bool StaysAlive(int passed)
        {
            var wasRival = RivalsOf(passed);
            return Of(passed, other => other == row || wasRival(other)).IsAlive;
        }
    }

    /// <summary>Tells the rows that may cover this one.</summary>
    private Func<int, bool> RivalsOf(int row) => other =>
    {
        if (other == row || !search.Settles[other] || IsTakenOut(other))
            return false;
        return search.IsAnyOf || (search.Loop.IsBackwards ? other > row : other < row);
    };

    /// <summary>Would the row be covered if it stood at this position? With no rival, it need not have an example.</summary>
    private Cover AtPlaceOf(int row, int place)
    {
        var isRival = RivalsOf(place);
        return SettlingRows.Any(isRival) ? Of(row, isRival) : new Cover(IsAlive: search.Tests[row] is not null);
    }

    private Cover Of(int row, Func<int, bool> isRival)
    {
        if (search.Tests[row] is null)
            return new Cover();

        // Any rows would cover one that matches nothing, and none of them is to blame.
        var (example, matchesNothing) = Example(row);
        if (matchesNothing)
            return new Cover();

        // Equal tests need no solver, and may be beyond it.
        foreach (var twin in Index.TwinsOf(row))
        {
            solver.Trials.Spend(1);
            if (isRival(twin))
                return new Cover(CoveredBy: [twin]);
        }
        return Of(LanguageOf(row), example, isRival);
    }

    private Cover Of(Language strings, string? example, Func<int, bool> isRival)
    {
        var takers = new List<int>();
        while (takers.Count < MaxTakers)
        {
            if (example is not null)
            {
                var candidates = Index.CandidatesFor(example);
                if (TakerOf(example, candidates.Where(isRival).Except(takers)) is not { } taker)
                    return new Cover(IsAlive: true) { Threats = candidates };
                takers.Add(taker);
                if (takers.Count == TakersBeforeLongString && WithLongString(Escapes(strings, takers), example, isRival) is { } alive)
                    return alive;
            }

            var solution = solver.Solve(Escapes(strings, takers));
            if (solution.Status == Status.Unsatisfiable)
                return new Cover(CoveredBy: Fewest(strings, takers));
            if (solution.Status == Status.Unknown)
                return new Cover();
            example = solution[input];
        }
        solver.LeaveOpen($"more than {MaxTakers} rows share the strings of this one");
        return new Cover();
    }

    /// <summary>Null unless a string much longer than the last example shows the row to be alive.</summary>
    private Cover? WithLongString(Constraint escapes, string lastExample, Func<int, bool> isRival)
    {
        const int Margin = 16;
        var solution = solver.Try(escapes & input.HasMinLength(lastExample.Length + Margin));
        if (solution.Status != Status.Satisfiable)
            return null;
        var candidates = Index.CandidatesFor(solution[input]);
        return TakerOf(solution[input], candidates.Where(isRival)) is null ? new Cover(IsAlive: true) { Threats = candidates } : null;
    }

    private Language LanguageOf(int row) => search.Tests[row]!.Language;

    /// <summary>The input is one of the strings, and none of the rows takes it.</summary>
    private Constraint Escapes(Language strings, IEnumerable<int> rows) =>
        input.IsIn(strings) & !Constraint.Any(rows.Select(row => input.IsIn(LanguageOf(row))));

    /// <summary>The first of these candidates that takes the text, or else one that may.</summary>
    private int? TakerOf(string text, IEnumerable<int> candidates)
    {
        int? doubtful = null;
        foreach (var rival in candidates)
        {
            var takes = Index.Takes(rival, text);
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
        if (search.Tests[row]!.Sample is { } sample && LanguageOf(row).Contains(sample, solver.Trials) == true)
            return examples[row] = (sample, MatchesNothing: false);

        var solution = solver.Try(input.IsIn(LanguageOf(row)));
        var text = solution.Status == Status.Satisfiable ? solution[input] : null;
        return examples[row] = (text, MatchesNothing: solution.Status == Status.Unsatisfiable);
    }
}
