using System.Text.RegularExpressions;

namespace Qzy.Syntax;

/// <summary>The options that hold from a parenthesis on, which sets them inline or ends the group in which they were set.</summary>
internal readonly record struct OptionChange(int Position, RegexOptions Options);

/// <summary>A parsed pattern.</summary>
internal sealed class PatternTree(
    string text, RegexOptions options, Casing casing, Node root, GroupTable groups, bool dependsOnCulture, bool usesGroups)
{
    public readonly string Text = text;

    /// <summary>The options that it was parsed with. Of these, only RightToLeft is not already applied in the nodes.</summary>
    public readonly RegexOptions Options = options;

    /// <summary>The casing of I that its sets were folded under.</summary>
    public readonly Casing Casing = casing;

    public readonly Node Root = root;

    /// <summary>Whether a set, or a backreference that ignores case, would differ under another <see cref="Casing"/>.</summary>
    public readonly bool DependsOnCulture = dependsOnCulture;

    /// <summary>Whether captures decide what matches: it has a backreference, a group conditional or a balancing group.</summary>
    public readonly bool UsesGroups = usesGroups;

    /// <summary>In the order of the text.</summary>
    public List<OptionChange> OptionChanges { private get; init; } = [];

    /// <summary>As <see cref="Regex.GetGroupNumbers"/>: rising, from 0.</summary>
    public int[] GroupNumbers => field ??= groups.Numbers();

    /// <summary>As <see cref="Regex.GetGroupNames"/>: in the order of the numbers. A group without a name goes by its number.</summary>
    public string[] GroupNames => field ??= groups.Names(GroupNumbers);

    /// <summary>As <see cref="Regex.GroupNumberFromName"/>, with null for no such group.</summary>
    public int? GroupNumber(string name) => groups.Find(name);

    /// <summary>The options at a place in the text, inline ones included. Those of <c>(?i:…)</c> hold from its parenthesis.</summary>
    public RegexOptions OptionsAt(int position)
    {
        int low = 0, high = OptionChanges.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = OptionChanges[middle].Position <= position ? (middle + 1, high) : (low, middle);
        }
        return low == 0 ? Options : OptionChanges[low - 1].Options;
    }

    /// <summary>As <see cref="Regex.GroupNameFromNumber"/>, with null for no such group.</summary>
    public string? GroupName(int number) => Array.BinarySearch(GroupNumbers, number) is >= 0 and var at ? GroupNames[at] : null;

    /// <summary>The same pattern with its sets folded under this casing, which never changes the shape of a tree.</summary>
    public PatternTree Under(Casing other, CancellationToken cancellation) =>
        other == Casing || !DependsOnCulture ? this : PatternParser.Parse(Text, Options, other, cancellation);
}
