using System.Globalization;
using System.Text;
using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing.Starts;

/// <summary>The text that .NET 10 finds at the start of every match.</summary>
internal static class LeadingText
{
    // The runtime writes out no more rounds than these.
    private const int MaxCharacterRounds = 32, MaxRounds = 4;

    /// <summary>Loops in loops would make a text of any length. A search for its start skips nearly as much.</summary>
    private const int MaxLength = 1024;

    public static string Exact(ReducedNode node, Reducer reducer)
    {
        var text = new StringBuilder();
        Append(node, text, reducer);
        return text.ToString();
    }

    /// <summary>A set for each character of a leading ASCII text that is matched in either case.</summary>
    public static List<CharSet> IgnoringCase(ReducedNode node)
    {
        while (node is { Kind: ReducedKind.Capture or ReducedKind.Atomic } or { Kind: ReducedKind.Loop, Min: > 0 })
            node = node.Body;

        var sets = new List<CharSet>();
        var items = node.Kind == ReducedKind.Sequence ? node.Children : [];
        foreach (var item in items.TakeWhile(_ => sets.Count < MaxLength))
        {
            if (item.IsLiteral && item.Literal.All(character => character < 128 && !MayHaveCase(character)))
                sets.AddRange(item.Literal.Select(CharClasses.Only));
            else if (item.HasClass && item.Min == item.Max && item.Min <= MaxLength && IsLetterInBothCases(item.Class))
                sets.AddRange(Enumerable.Repeat(item.Set, item.LeastCount));
            else if (!item.IsAssertion && item.Kind != ReducedKind.Empty)
                break;
        }
        return sets;
    }

    /// <summary>The runtime's quick test, which is false only for digits, punctuation, spaces and controls.</summary>
    public static bool MayHaveCase(char character) =>
        !char.IsPunctuation(character) && !char.IsSeparator(character) && !char.IsControl(character)
        && char.GetUnicodeCategory(character) is not (UnicodeCategory.DecimalDigitNumber or UnicodeCategory.OtherNumber);

    private static bool IsLetterInBothCases(RuntimeClass letter) =>
        letter is { IsPlainList: true, IsNegated: false, Ranges: { Count: 2, First: >= 'A' and <= 'Z' } }
        && letter.Set.Contains(letter.Character - 'A' + 'a');

    /// <returns>Whether the node matches just what was appended, so that the text may go on. Backward, it never goes on.</returns>
    private static bool Append(ReducedNode node, StringBuilder text, Reducer reducer)
    {
        reducer.Visit();
        if (node.IsLiteral)
        {
            reducer.Scan(node.Text.Length);
            text.Append(node.Literal);
            return !node.IsBackward && text.Length < MaxLength;
        }
        switch (node.Kind)
        {
            case ReducedKind.CharacterLoop when node.Class.Form == ClassForm.One:
                var count = Math.Min(node.Min, MaxCharacterRounds);
                text.Append(node.Class.Character, count);
                return count == node.Max && !node.IsBackward;
            case ReducedKind.Loop:
                var rounds = Math.Min(node.Min, MaxRounds);
                var isExact = Enumerable.Repeat(node.Body, rounds).All(body => Append(body, text, reducer));
                return isExact && rounds == node.Max && !node.IsBackward;
            case ReducedKind.Capture or ReducedKind.Atomic:
                return Append(node.Body, text, reducer);
            case ReducedKind.Sequence:
                return node.Children.TrueForAll(item => Append(item, text, reducer)) && !node.IsBackward;
            case ReducedKind.Alternation when !node.IsBackward:
                text.Append(Common(node.Children, reducer));
                return false;
            default:
                return node.IsAssertion || node.Kind == ReducedKind.Empty;
        }
    }

    private static string Common(List<ReducedNode> branches, Reducer reducer)
    {
        var first = Exact(branches[0], reducer);
        var length = first.Length;
        for (var i = 1; i < branches.Count && length > 0; i++)
            length = CommonPrefixes.SharedLength(first, Exact(branches[i], reducer), length);
        return first.Substring(0, length);
    }
}
