using Qzy.Syntax;

namespace Qzy.Backtracking.Inputs;

/// <summary>
/// A slow input in other characters, which the pattern cannot tell from its own, so that the matcher takes the same steps. After
/// <c>ToUpper()</c> no "aaa…" can come to <c>(\w+)+</c>, but "AAA…" can.
/// </summary>
internal static class Respellings
{
    /// <summary>One of each sort that guards tell apart.</summary>
    private const string StandIns = "A0a_B1b \t.-é";

    public static IEnumerable<PumpedInput> Of(PumpedInput input, PatternTree tree)
    {
        // A backreference tells any two characters apart.
        if (tree.UsesGroups)
            yield break;

        List<CharSet> sets =
        [
            .. tree.Root.DescendantsAndSelf().OfType<CharacterNode>().Select(single => single.Set).Distinct(),
            CharClasses.BoundaryWord, CharClasses.EcmaBoundaryWord, CharSet.Of('\n'),
        ];
        List<Func<char, char>> changes =
            [char.ToUpperInvariant, char.ToLowerInvariant, .. StandIns.Select<char, Func<char, char>>(standIn => _ => standIn)];
        foreach (var change in changes)
        {
            string[] parts = [.. input.Parts.Select(part => Respelt(part, change))];
            if (!parts.SequenceEqual(input.Parts))
                yield return new PumpedInput(parts);
        }

        string Respelt(string text, Func<char, char> change) =>
            new([.. text.Select(old => AreAlike(old, change(old)) ? change(old) : old)]);

        bool AreAlike(char one, char other) => sets.TrueForAll(set => set.Contains(one) == set.Contains(other));
    }
}
