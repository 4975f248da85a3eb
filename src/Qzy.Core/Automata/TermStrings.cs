namespace Qzy.Automata;

/// <summary>Lists strings that a term matches. The term must not look around.</summary>
internal static class TermStrings
{
    /// <summary>A term whose strings are longer than this is not worth listing.</summary>
    private const int MaxLength = 200;

    /// <summary>Every string of the term, or null if there are more than the limit.</summary>
    public static List<string>? All(Term term, int limit)
    {
        Limits.CheckDepth(term.Depth);
        var strings = term switch
        {
            { MaxLength: > MaxLength } => null,
            CharacterTerm single => single.Set.Members().Take(limit + 1).Select(character => ((char)character).ToString()).ToList(),
            SequenceTerm sequence =>
                sequence.Items.Aggregate<Term, List<string>?>([""], (heads, item) => Product(heads, All(item, limit), limit)),
            UnionTerm union => union.Items.Aggregate<Term, List<string>?>([], (some, item) => Sum(some, All(item, limit), limit)),
            RepeatTerm repeat => Powers(All(repeat.Body, limit), repeat.Min, repeat.Max, limit),
            _ => null,
        };
        return strings?.Count <= limit ? strings : null;
    }

    /// <summary>A few short and readable strings of the term.</summary>
    public static IEnumerable<string> Samples(Term term) =>
        new[] { Sample(term, 0, 0), Sample(term, 1, 0), Sample(term, 0, 1), Sample(term, 1, 2) }.OfType<string>().Distinct();

    /// <param name="term">What to match.</param>
    /// <param name="choice">Which character or alternative to take, where there are that many.</param>
    /// <param name="extraRounds">How often to go round each loop beyond its minimum.</param>
    private static string? Sample(Term term, int choice, int extraRounds)
    {
        Limits.CheckDepth(term.Depth);
        switch (term)
        {
            case CharacterTerm { Set: var set }:
                var members = Readability.Preferred.Where(c => set.Contains(c)).Concat(set.Members().Select(c => (char)c));
                return members.Take(choice + 1).Last().ToString();
            case SequenceTerm { MinLength: <= MaxLength } sequence:
                var parts = sequence.Items.Select(item => Sample(item, choice, extraRounds)).ToList();
                return parts.Contains(null) || parts.Sum(part => part!.Length) > MaxLength ? null : string.Concat(parts);
            case UnionTerm { Items.Length: > 0 } union:
                return Sample(union.Items[choice % union.Items.Length], choice, extraRounds);
            case RepeatTerm { Min: <= MaxLength } repeat:
                var rounds = Math.Min(repeat.Min + extraRounds, repeat.Max);
                return Sample(repeat.Body, choice, extraRounds) is { } round && round.Length * rounds <= MaxLength
                    ? string.Concat(Enumerable.Repeat(round, rounds))
                    : null;
            default:
                return null;
        }
    }

    private static List<string>? Powers(List<string>? body, int min, int max, int limit)
    {
        List<string>? all = [], power = [""];
        for (var rounds = 0; rounds <= max && all is not null; rounds++, power = Product(power, body, limit))
            all = rounds >= min ? Sum(all, power, limit) : all;
        return all;
    }

    private static List<string>? Product(List<string>? heads, List<string>? tails, int limit) =>
        heads is null || tails is null || heads.Count * tails.Count > limit
            ? null
            : [.. heads.SelectMany(_ => tails, string.Concat).Distinct()];

    private static List<string>? Sum(List<string>? some, List<string>? more, int limit) =>
        some is null || more is null || some.Count > limit ? null : [.. some.Union(more)];
}
