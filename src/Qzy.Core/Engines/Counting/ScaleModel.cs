using Qzy.Automata;

namespace Qzy.Engines.Counting;

/// <summary>
/// Guesses an example of large counts from one of small counts in the same order. For <c>a{1000000}b{999999}</c> it asks about
/// <c>a{7}b{6}</c>, and then gives each repetition in the answer the rounds that it lacks.
/// </summary>
internal sealed class ScaleModel : Rewriting
{
    /// <summary>A term of this many states is not scaled.</summary>
    private const int SmallSize = 64;

    /// <summary>Counts up to this stand for themselves.</summary>
    private const int SmallCount = 4;

    /// <summary>Counts that are further apart come this close, which leaves one between them.</summary>
    private const int MaxGap = 2;

    private readonly Budget budget;

    /// <summary>Each count and what stands for it, both in rising order.</summary>
    private readonly SortedList<int, int> scale = new() { [SmallCount] = SmallCount };

    private readonly Dictionary<Term, Term> models = [];
    private readonly HashSet<Term> scaled = [];
    private readonly List<(Track Track, Term Model)> tests = [];

    public ScaleModel(BooleanAutomaton original, Budget budget)
        : base(original, budget)
    {
        this.budget = budget;
        var counts = new SortedSet<int>();
        var seen = new HashSet<Term>();
        foreach (var start in original.UsedAtoms.OfType<StartAtom>())
            Collect(start.Term);
        foreach (var count in counts.Where(count => count is > SmallCount and not Term.Unbounded))
            scale[count] = scale.Values[^1] + Math.Min(count - scale.Keys[^1], MaxGap);

        Term Collect(Term term)
        {
            Limits.CheckDepth(term.Depth);
            if (term.Size <= SmallSize || !seen.Add(term))
                return term;
            budget.Spend(10);
            if (term is RepeatTerm repeat)
                counts.UnionWith([repeat.Min, repeat.Max]);
            return term.WithParts(Collect);
        }
    }

    protected override BooleanAutomaton Matching(Track track, Term term)
    {
        var model = ModelOf(term);
        if (model != term)
            tests.Add((track, model));
        return Atoms.Matching(track, model);
    }

    /// <summary>The length of the model says nothing of the real one.</summary>
    protected override BooleanAutomaton HasMinLength(Track track, int minimum) => Atoms.Of(new FreeAtom());

    protected override int[] Suggest(Track track, int[] text)
    {
        var stretching = new Stretching(text, scaled, RealRounds, budget);
        var stretched = tests.Where(test => test.Track == track).Select(test => stretching.Along(test.Model));
        return stretched.Aggregate(text, (longest, next) => next?.Length > longest.Length ? next : longest);
    }

    private Term ModelOf(Term term)
    {
        Limits.CheckDepth(term.Depth);
        if (term.Size <= SmallSize)
            return term;
        if (models.TryGetValue(term, out var known))
            return known;

        // Term.Repeat would merge nested repetitions, which have to be stretched each by itself.
        var model = term is RepeatTerm repeat
            ? new RepeatTerm(ModelOf(repeat.Body), ModelOf(repeat.Min), ModelOf(repeat.Max))
            : term.WithParts(ModelOf);
        scaled.Add(model);
        return models[term] = model;
    }

    private int ModelOf(int count) => scale.TryGetValue(count, out var small) ? small : count;

    private long RealRounds(int rounds) =>
        rounds <= SmallCount ? rounds : scale.Where(count => count.Value <= rounds).Max(count => (long)count.Key + rounds - count.Value);
}
