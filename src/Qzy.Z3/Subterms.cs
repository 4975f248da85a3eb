using Qzy.Automata;

namespace Qzy.Z3;

internal static class Subterms
{
    public static Term[] Parts(this Term term) => term switch
    {
        SequenceTerm sequence => sequence.Items,
        UnionTerm union => union.Items,
        RepeatTerm repeat => [repeat.Body],
        LookTerm look => [look.Body],
        BooleanTerm boolean => boolean.Operands,
        _ => [],
    };

    /// <summary>The terms and all below them, each once, and each after its parts.</summary>
    public static List<Term> BottomUp(params IEnumerable<Term> roots) => BottomUp(roots, Parts);

    /// <summary>The same for any graph without cycles, however deep.</summary>
    public static List<T> BottomUp<T>(IEnumerable<T> roots, Func<T, T[]> partsOf)
    {
        var order = new List<T>();
        var seen = new HashSet<T>();
        var pending = new Stack<(T Node, bool PartsAreDone)>(roots.Select(root => (root, false)));
        while (pending.TryPop(out var top))
        {
            if (top.PartsAreDone)
            {
                order.Add(top.Node);
            }
            else if (seen.Add(top.Node))
            {
                pending.Push((top.Node, true));
                foreach (var part in partsOf(top.Node))
                    pending.Push((part, false));
            }
        }
        return order;
    }
}
