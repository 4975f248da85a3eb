using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Replacements;

/// <summary>Some strings of one length, as a set of characters for each place: "ab" in any case, or one digit.</summary>
internal sealed class Stencil(CharSet[] sets)
{
    /// <summary>The stencils that are kept of one pattern. A choice in each of its parts multiplies them.</summary>
    private const int MaxOfPattern = 32;

    private const int MaxLength = 64;

    private static readonly CharSet LettersI = CharSet.Of("iI\u0130\u0131");
    private static readonly CharSet Caseless = CharSet.Range(0, 0x7F) - CharSet.Range('A', 'Z') - CharSet.Range('a', 'z');

    public int Length => sets.Length;

    /// <summary>Does a string have one of them?</summary>
    public TextQuestion Question => field ??= TextQuestion.Of(
        new StencilKey(this), () => Terms.Padded(Term.Sequence(Array.ConvertAll(sets, Term.Character)), Anchoring.None)) with
    {
        Shortcut = text => FirstIn(text) is not null,
    };

    public static Stencil Of(string text, bool ignoresCase) =>
        new([.. text.Select(character => ignoresCase ? CaseMapping.OrdinalIgnoreCaseEquivalents(character) : CharSet.Of(character))]);

    /// <summary>Some that a regex matches wherever they stand, and so leaves none of between its matches.</summary>
    public static IEnumerable<Stencil> Of(Pattern pattern)
    {
        if (pattern.Tree.IsTooDeep() || !pattern.Search.Under(Casing.NonTurkish).IsExact)
            return [];

        // After an empty match, the search passes over a character. A greedy loop has one only where it can take nothing.
        var root = pattern.Tree.Root.WithoutGroups();
        if (root is RepeatNode { Min: 0, Max: > 0, IsLazy: false, Body: CharacterNode taken })
            root = taken;
        if (root.MayBeEmpty())
            return [];

        var unsure = pattern.Tree.DependsOnCulture ? LettersI : CharSet.Empty;
        return ShortestOf(root).Select(way => new Stencil(way).Without(unsure)).OfType<Stencil>();
    }

    /// <summary>The first of them in the text. Null if it has none.</summary>
    public string? FirstIn(string text)
    {
        for (var start = 0; start + Length <= text.Length; start++)
        {
            if (Fits(text, shift: -start))
                return text.Substring(start, Length);
        }
        return null;
    }

    /// <summary>
    /// Whether to put this text somewhere into a string may make one of them where there was none. An empty text makes its two sides
    /// meet, which is how "aabb" still has an "ab" after its only one is taken out.
    /// </summary>
    /// <param name="inserted">Null if it is not known.</param>
    public bool MayBeMadeBy(string? inserted)
    {
        if (inserted is null or "")
            return inserted is null || Length > 1;
        for (var shift = 1 - inserted.Length; shift < Length; shift++)
        {
            if (Fits(inserted, shift))
                return true;
        }
        return false;
    }

    /// <summary>Some of them that putting in this text cannot make: of white space, all but a blank. Null if none are found.</summary>
    public Stencil? NotMadeBy(string? inserted)
    {
        if (!MayBeMadeBy(inserted))
            return this;
        return inserted is null or "" ? null : Without(CharSet.Of(inserted));
    }

    /// <summary>Those of them that no change of case can make. Null if there are none.</summary>
    public Stencil? WithoutLetters() => Without(~Caseless);

    private Stencil? Without(CharSet characters) =>
        Array.Exists(sets, set => set.IsSubsetOf(characters)) ? null : new Stencil(Array.ConvertAll(sets, set => set - characters));

    /// <summary>Ways to match that go round each loop as seldom as it allows, and pass no assertion.</summary>
    private static List<CharSet[]> ShortestOf(Node node) => node switch
    {
        CharacterNode one => [[one.Set]],
        GroupNode { Uncapture: null } group => ShortestOf(group.Body),
        AlternationNode => [.. node.Children.SelectMany(ShortestOf).Take(MaxOfPattern)],
        SequenceNode => InARow(node.Children.Select(ShortestOf)),
        RepeatNode { Min: <= MaxLength } loop => InARow(Enumerable.Repeat(ShortestOf(loop.Body), loop.Min)),
        _ => [],
    };

    private static List<CharSet[]> InARow(IEnumerable<List<CharSet[]>> parts)
    {
        List<CharSet[]> ways = [[]];
        foreach (var part in parts)
        {
            var longer = ways.SelectMany(_ => part, (start, next) => (CharSet[])[.. start, .. next]);
            ways = [.. longer.Where(way => way.Length <= MaxLength).Take(MaxOfPattern)];
        }
        return ways;
    }

    /// <summary>Whether the text agrees with the stencil wherever they overlap, if it starts at this place of the stencil.</summary>
    private bool Fits(string text, int shift)
    {
        for (var place = Math.Max(shift, 0); place < Math.Min(Length, shift + text.Length); place++)
        {
            if (!sets[place].Contains(text[place - shift]))
                return false;
        }
        return true;
    }

    private sealed record StencilKey(Stencil Stencil) : Key;
}
