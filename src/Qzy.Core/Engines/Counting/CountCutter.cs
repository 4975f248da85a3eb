using Qzy.Automata;

namespace Qzy.Engines.Counting;

/// <summary>
/// Bounds a term by terms with smaller counts. With room for 64 states, <c>a{1,1000}</c> lies between <c>a{1,64}</c> and <c>a+</c>,
/// and <c>a{1000000}</c> between nothing and <c>a{64,}</c>.
/// </summary>
/// <param name="room">How many states a repetition may have.</param>
/// <param name="budget">Pays for the work.</param>
internal sealed class CountCutter(int room, Budget budget)
{
    /// <summary>A lower bound cannot do without the mandatory rounds, so those get this much room in any case.</summary>
    public const int MaxRoom = 1 << 14;

    private readonly Dictionary<(Term, bool), Term> done = [];

    public Term Upper(Term term) => Cut(term, isUpper: true);

    public Term Lower(Term term) => Cut(term, isUpper: false);

    private Term Cut(Term term, bool isUpper)
    {
        if (term.Size <= room)
            return term;

        budget.Spend(10);
        Limits.CheckDepth(term.Depth);
        if (done.TryGetValue((term, isUpper), out var known))
            return known;

        var isUnderNegation = term is ComplementTerm or LookTerm { IsNegated: true };
        return done[(term, isUpper)] = term is RepeatTerm repeat
            ? Cut(repeat, Cut(repeat.Body, isUpper), isUpper)
            : term.WithParts(part => Cut(part, isUpper != isUnderNegation));
    }

    private Term Cut(RepeatTerm repeat, Term body, bool isUpper)
    {
        var rounds = Math.Max(1, room / Math.Max(1, body.Size));
        if (isUpper)
            return Term.Repeat(body, Math.Min(repeat.Min, rounds), repeat.Max <= rounds ? repeat.Max : Term.Unbounded);
        if (repeat.Min > 1 && (long)repeat.Min * body.Size > MaxRoom)
            return Term.Nothing;

        var most = repeat.Max == Term.Unbounded ? repeat.Max : Math.Min(repeat.Max, Math.Max(repeat.Min, rounds));
        return Term.Repeat(body, repeat.Min, most);
    }
}
