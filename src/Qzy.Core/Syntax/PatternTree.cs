using System.Text.RegularExpressions;

namespace Qzy.Syntax;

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

    /// <summary>As <see cref="Regex.GetGroupNumbers"/>: rising, from 0.</summary>
    public int[] GroupNumbers => field ??= groups.Numbers();

    /// <summary>As <see cref="Regex.GetGroupNames"/>: in the order of the numbers. A group without a name goes by its number.</summary>
    public string[] GroupNames => field ??= groups.Names(GroupNumbers);

    /// <summary>As <see cref="Regex.GroupNumberFromName"/>, with null for no such group.</summary>
    public int? GroupNumber(string name) => groups.Find(name);
}
