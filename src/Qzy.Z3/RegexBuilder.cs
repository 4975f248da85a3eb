using Microsoft.Z3;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Z3;

/// <summary>
/// Z3's regular expressions for some terms that do not look around. One character stands for each class that the terms tell
/// apart, which changes no answer, and spares Z3 the hundreds of ranges of <c>\w</c>.
/// </summary>
internal sealed class RegexBuilder
{
    /// <summary>Z3 recurses over expressions on the caller's stack.</summary>
    private const int MaxDepth = 1_000;

    private readonly Context z3;
    private readonly CharSet[] classes;
    private readonly ReSort sort;
    private readonly Dictionary<Term, ReExpr> built = [];

    /// <exception cref="NotSupportedException">A term is too deep.</exception>
    public RegexBuilder(Context z3, IReadOnlyList<Term> terms)
    {
        if (terms.Any(term => term.Depth > MaxDepth))
            throw new NotSupportedException($"a pattern that is nested more than {MaxDepth} deep");

        var subterms = Subterms.BottomUp(terms);
        this.z3 = z3;
        classes = Partition.By(subterms.OfType<CharacterTerm>().Select(single => single.Set));
        sort = z3.MkReSort(z3.StringSort);
        foreach (var term in subterms)
            built[term] = Build(term, Array.ConvertAll(term.Parts(), part => built[part]));
    }

    public ReExpr this[Term term] => built[term];

    public SeqExpr Literal(IEnumerable<int> characters) =>
        z3.MkString(string.Concat(characters.Select(character => Escape(Array.FindIndex(classes, part => part.Contains(character))))));

    private static string Escape(int letter) => $"\\u{{{letter:x}}}";

    private ReExpr Build(Term term, ReExpr[] parts) => term switch
    {
        _ when term == Term.Anything => z3.MkFullRe(sort),
        CharacterTerm single => OneOf(single.Set),
        SequenceTerm => parts.Length == 0 ? z3.MkToRe(z3.MkString("")) : z3.MkConcat(parts),
        UnionTerm => Union(parts),
        IntersectionTerm => z3.MkIntersect(parts),
        ComplementTerm => z3.MkComplement(parts[0]),
        RepeatTerm { Min: 0, Max: Term.Unbounded } => z3.MkStar(parts[0]),
        RepeatTerm { Min: 1, Max: Term.Unbounded } => z3.MkPlus(parts[0]),
        RepeatTerm { Max: Term.Unbounded } repeat =>
            z3.MkConcat(z3.MkLoop(parts[0], (uint)repeat.Min, (uint)repeat.Min), z3.MkStar(parts[0])),
        RepeatTerm repeat => z3.MkLoop(parts[0], (uint)repeat.Min, (uint)repeat.Max),
        _ => throw new ArgumentException("The term looks around.", nameof(term)),
    };

    private ReExpr Union(ReExpr[] parts) => parts.Length switch { 0 => z3.MkEmptyRe(sort), 1 => parts[0], _ => z3.MkUnion(parts) };

    private ReExpr OneOf(CharSet set)
    {
        var letters = CharSet.Empty;
        for (var i = 0; i < classes.Length; i++)
        {
            if (set.Contains(classes[i].First))
                letters |= CharSet.Of(i);
        }
        return Union(
            [.. letters.Edges.Chunk(2).Select(range => z3.MkRange(z3.MkString(Escape(range[0])), z3.MkString(Escape(range[1] - 1))))]);
    }
}
