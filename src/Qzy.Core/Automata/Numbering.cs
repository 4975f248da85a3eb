using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>Gives equal sets one number, and terms of equal structure one number, however they were made.</summary>
/// <param name="sets">The sets by their numbers, which this adds to. The first is the set of all characters.</param>
internal sealed class Numbering(List<CharSet> sets)
{
    private readonly int[] asciiSets = new int[128];
    private readonly Dictionary<CharSet, int> otherSets = [];

    // A single character has its set's number. Any other term has a negative one, by its kind and then each of its parts in turn.
    private PairTable? pairs;
    private Dictionary<Term, int>? terms;
    private int lowest;

    private enum Kind
    {
        Sequence,
        Union,
        Repeat,
        Look,
    }

    public int Of(CharSet set)
    {
        var edges = set.Edges;
        if (edges[0] == 0 && edges[1] >= sets[Nfa.AnySet].Edges[^1])
            return Nfa.AnySet;
        if (edges.Length == 2 && edges[0] < asciiSets.Length && edges[1] == edges[0] + 1)
            return asciiSets[edges[0]] is not 0 and var known ? known : asciiSets[edges[0]] = Add(set);
        return otherSets.TryGetValue(set, out var number) ? number : otherSets[set] = Add(set);
    }

    public int Of(Term term)
    {
        if (term is CharacterTerm single)
            return Of(single.Set);

        Limits.CheckDepth(term.Depth);
        terms ??= [];
        return terms.TryGetValue(term, out var number) ? number : terms[term] = term switch
        {
            SequenceTerm sequence => Fold(Kind.Sequence, sequence.Items),
            UnionTerm union => Fold(Kind.Union, union.Items),
            RepeatTerm repeat => Pair(Pair(Pair((int)Kind.Repeat, repeat.Min), repeat.Max), Of(repeat.Body)),
            LookTerm look => Pair(Pair(Pair((int)Kind.Look, (int)look.Direction), look.IsNegated ? 1 : 0), Of(look.Body)),
            _ => --lowest,
        };
    }

    private int Add(CharSet set)
    {
        sets.Add(set);
        return sets.Count - 1;
    }

    private int Fold(Kind kind, Term[] items)
    {
        var number = Pair((int)kind, items.Length);
        foreach (var item in items)
            number = Pair(number, Of(item));
        return number;
    }

    private int Pair(int first, int second)
    {
        ref var number = ref (pairs ??= new PairTable()).Slot(first, second);
        return number != 0 ? number : number = --lowest;
    }
}
