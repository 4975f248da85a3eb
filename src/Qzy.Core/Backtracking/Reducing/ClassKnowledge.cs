using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>What the optimiser of .NET 10 can tell about classes from their spelling. It is less than is true, and at times more.</summary>
internal static class ClassKnowledge
{
    /// <summary>The optimiser compares no longer list of Unicode categories.</summary>
    private const int MaxCategories = 16;

    private static readonly RuntimeClass NotWord = Shorthand('W', size: 8), NotDigit = Shorthand('D', size: 1);
    private static readonly RuntimeClass EcmaWord = RuntimeClass.Listing(CharClasses.EcmaBoundaryWord);
    private static readonly RuntimeClass EcmaNotWord = RuntimeClass.Excluding(CharClasses.EcmaBoundaryWord);
    private static readonly RuntimeClass EcmaDigit = RuntimeClass.Listing(CharSet.Range('0', '9'));

    /// <summary>Whether it knows that no character of a loop's class can start what follows the loop.</summary>
    public static bool AreApart(RuntimeClass loop, RuntimeClass next)
    {
        if (loop.Form == ClassForm.One || next.Form == ClassForm.One)
            return !loop.Set.Overlaps(next.Set);
        return loop.Form == ClassForm.Set && next.Form == ClassForm.Set && !MayOverlap(loop, next);
    }

    /// <summary>Whether it takes it that the anchor cannot hold before a character that a loop of this class gives back.</summary>
    /// <param name="loop">The loop's class.</param>
    /// <param name="anchor">What follows the loop.</param>
    /// <param name="isRequired">Whether the loop takes at least one character.</param>
    public static bool RulesOut(RuntimeClass loop, Anchor anchor, bool isRequired)
    {
        if (anchor == Anchor.End)
            return true;
        if (loop.Form == ClassForm.AllButOne)
            return false;
        if (anchor is Anchor.LineEnd or Anchor.EndOrFinalNewline)
            return !loop.Set.Contains('\n');
        return isRequired && (loop.Form == ClassForm.One ? RulesOutBoundary(loop.Character, anchor) : RulesOutBoundary(loop, anchor));
    }

    public static bool MayOverlap(RuntimeClass one, RuntimeClass other)
    {
        if (one.IsNegated || other.IsNegated)
            return one.IsNegated == other.IsNegated || !one.ListsTheSameAs(other);
        var canTell = one.IsPlainList || other.IsPlainList || AreKnownPair(one, other) || AreKnownPair(other, one)
            || AreComparableCategories(one, other);
        return !canTell || one.Set.Overlaps(other.Set);
    }

    private static bool RulesOutBoundary(char character, Anchor anchor) => anchor switch
    {
        Anchor.Boundary => CharClasses.BoundaryWord.Contains(character),
        Anchor.NonBoundary => !CharClasses.BoundaryWord.Contains(character),
        Anchor.EcmaBoundary => CharClasses.EcmaBoundaryWord.Contains(character),
        Anchor.EcmaNonBoundary => !CharClasses.EcmaBoundaryWord.Contains(character),
        _ => false,
    };

    private static bool RulesOutBoundary(RuntimeClass loop, Anchor anchor) => anchor switch
    {
        Anchor.Boundary => PassesForWord(loop),
        Anchor.NonBoundary => loop.Equals(NotWord) || loop.Equals(NotDigit),
        Anchor.EcmaBoundary => loop.Equals(EcmaWord) || loop.Equals(EcmaDigit),
        Anchor.EcmaNonBoundary => loop.Equals(EcmaNotWord),
        _ => false,
    };

    /// <summary>It overlooks the negation of a list, so <c>[^a-z]</c> passes.</summary>
    private static bool PassesForWord(RuntimeClass loop)
    {
        if (loop.IsPlainList)
            return loop.Ranges.IsSubsetOf(CharClasses.Word);
        return IsOnlyCategories(loop) && loop.IsNegated == loop.Categories[0].IsNegated && loop.Set.IsSubsetOf(CharClasses.Word);
    }

    /// <summary><c>\s</c> with <c>\S</c>, <c>\d</c> or <c>\w</c>; and <c>\w</c> with <c>\W</c>.</summary>
    private static bool AreKnownPair(RuntimeClass one, RuntimeClass other)
    {
        if (Is(one, 's'))
            return Is(other, 'S') || Is(other, 'd') || Is(other, 'w');
        return Is(one, 'w') && Is(other, 'W');
    }

    private static bool AreComparableCategories(RuntimeClass one, RuntimeClass other)
    {
        if (!IsOnlyCategories(one) || !IsOnlyCategories(other))
            return false;
        if (!one.Categories[0].IsNegated && !other.Categories[0].IsNegated)
            return true;
        return one.Categories is [{ Size: 1 }] && other.Categories is [{ Size: 1 }];
    }

    /// <summary>Whether it lists a few Unicode categories and nothing else, all negated or none.</summary>
    private static bool IsOnlyCategories(RuntimeClass known) =>
        known is { Ranges.IsEmpty: true, Subtracted: null, Categories: [var first, ..] }
        && Array.TrueForAll(known.Categories, category => category.Size > 0 && category.IsNegated == first.IsNegated)
        && known.Categories.Sum(category => category.Size) <= MaxCategories;

    private static bool Is(RuntimeClass known, char shorthand) =>
        known is { Ranges.IsEmpty: true, Subtracted: null, Categories.Length: 1 }
        && known.Set.Equals(CharClasses.Shorthand(shorthand, ecmaScript: false));

    private static RuntimeClass Shorthand(char capital, int size) =>
        RuntimeClass.Naming(new Category(CharClasses.Shorthand(capital, ecmaScript: false), IsNegated: true, size));
}
