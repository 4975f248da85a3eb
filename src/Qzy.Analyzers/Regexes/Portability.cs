using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>
/// The gate for the user's patterns. The parser reads them as .NET 10 does, so one that the target may read otherwise stays unknown.
/// </summary>
internal sealed class Portability
{
    /// <summary>Before .NET 7, IgnoreCase widened a range by a table of its own, which is right for these characters.</summary>
    private static readonly CharSet WellFolded =
        CharSet.Range(0, 0x7F) | CharSet.Range('à', 'ÿ') | CharSet.Range('А', 'я') | CharSet.Range(0x3000, 0x9FFF);

    /// <summary>Before .NET 5, a culture's collation judges a literal after <c>^</c>, and may not pair the cases of these.</summary>
    private static readonly CharSet MispairedByCollation =
        CharSet.Of("ÌÍÎÏìíîïĨĩĪīĬĭĮįǏǐȈȉȊȋḬḭḮḯỈỉỊị") | CharSet.Range(0xFF21, 0xFF3A) | CharSet.Range(0xFF41, 0xFF5A);

    /// <summary>Before .NET 5, <c>char.IsLower</c> and its like cannot tell the two of a pair apart, while regexes can.</summary>
    private static readonly string[] MistakenByCharMethods = ["ªa", "§©", "\u00AD-"];

    private readonly PatternTree tree;
    private readonly TargetRuntime target;

    /// <summary>In any part of the pattern. Before .NET 7, the search for a start then ignores case for the other parts too.</summary>
    private readonly bool mayIgnoreCase;

    private Portability(PatternTree tree, TargetRuntime target)
    {
        this.tree = tree;
        this.target = target;
        mayIgnoreCase = tree.MayIgnoreCase();
    }

    /// <summary>Whether the pattern means on the target what its tree says.</summary>
    public static bool Holds(PatternTree tree, TargetRuntime target) =>
        !target.MayBeOlderThan(Runtime.Net10) || !new Portability(tree, target).MayDiffer();

    /// <summary>
    /// The options that pick the data by which the target ignores case: on Mono, the Kelvin sign is a 'k' only without
    /// CultureInvariant. Regexes for which they differ cannot be compared. Null if they make no difference.
    /// </summary>
    public static RegexOptions? CaseOptionsOf(PatternTree tree, TargetRuntime target) =>
        target.MayBeOlderThan(Runtime.Net7) && tree.MayIgnoreCase()
            ? tree.Options & (RegexOptions.CultureInvariant | RegexOptions.Compiled)
            : null;

    private bool Has(RegexOptions option) => (tree.Options & option) != 0;

    private bool MayDiffer()
    {
        // The sets of ECMAScript are ranges, which IgnoreCase widens.
        if (target.MayBeOlderThan(Runtime.Net7) && Has(RegexOptions.ECMAScript) && mayIgnoreCase)
            return true;
        return tree.IsTooDeep() || tree.Root.DescendantsAndSelf().Any(MayDiffer);
    }

    private bool MayDiffer(Node node) => node switch
    {
        ClassNode list => ClassMayDiffer(list),
        CharacterNode single => CharacterMayDiffer(single),
        _ => OlderEngines.MayGoWrongAt(node, tree, target),
    };

    private bool CharacterMayDiffer(CharacterNode single)
    {
        var text = tree.TextOf(single.Span);
        if (text is [< '\u0080'])
            return false;
        if (text is ['\\', 'p' or 'P', ..])
            return PropertyMayDiffer(text);
        if (text is ['\\', var letter] && ClassParser.IsShorthand(letter))
            return false;
        return SetAsWritten(text) is not { } written || CharactersMayDiffer(written);
    }

    private bool ClassMayDiffer(ClassNode outermost)
    {
        // Older runtimes skip a name such as [:alpha:], or refuse it. The oldest refuse ECMAScript's [^].
        var text = tree.TextOf(outermost.Span);
        if (text.IndexOf("[:", 1, StringComparison.Ordinal) > 0)
            return true;
        if (Has(RegexOptions.ECMAScript) && text.Contains("[^]") && target.MayBeOlderThan(Runtime.Net5))
            return true;

        for (var list = outermost; list is not null; list = list.Items.LastOrDefault()?.Subtracted)
        {
            if (list.Items.Any(ItemMayDiffer))
                return true;
        }
        return false;
    }

    private bool ItemMayDiffer(ClassItem item)
    {
        var text = tree.TextOf(item.Span);
        switch (item.Kind)
        {
            case ClassItemKind.Character:
                return CharactersMayDiffer(item.Set);
            case ClassItemKind.Range:
                // On these runtimes an escaped dash cannot end a range.
                var endsInDash = text.EndsWith(@"\-", StringComparison.Ordinal);
                return (endsInDash && target.MayBeOlderThan(Runtime.Net5)) || RangeMayDiffer(item.Set);
            case ClassItemKind.Shorthand:
                return text is ['\\', 'p' or 'P', ..] && PropertyMayDiffer(text);
            default:
                return false;
        }
    }

    private bool CharactersMayDiffer(CharSet written)
    {
        if (mayIgnoreCase && target.MayBeOlderThan(Runtime.Net5) && written.IsSubsetOf(MispairedByCollation))
            return true;
        var isTurkishI = written.Contains('\u0130') || written.Contains('\u0131');
        return target.IsSingledOutBy(written) || (isTurkishI && mayIgnoreCase && target.MayBeOlderThan(Runtime.Net7));
    }

    private bool RangeMayDiffer(CharSet range)
    {
        if (target.IsSingledOutBy(range))
            return true;
        if (!mayIgnoreCase || !target.MayBeOlderThan(Runtime.Net7))
            return false;

        // The range gains 'i' in any culture, while a Turkish one turns the input's 'I' into a dotless one.
        var dependsOnCulture = range.Contains('I') && !Has(RegexOptions.CultureInvariant);
        return dependsOnCulture || !range.IsSubsetOf(WellFolded);
    }

    /// <param name="text">Such as <c>\p{Lu}</c> or <c>\P{IsGreek}</c>.</param>
    private bool PropertyMayDiffer(string text)
    {
        if (SetAsWritten(text) is not { } set)
            return true;
        var name = text.Substring(3, text.Length - 4);
        if (CharClasses.Category(name) is null)
            return RangeMayDiffer(set);
        if (mayIgnoreCase && name is "Lu" or "Ll" or "Lt" && target.MayBeOlderThan(Runtime.Net7))
            return true;
        return target.MayBeOlderThan(Runtime.Net5) && MistakenByCharMethods.Any(pair => set.Contains(pair[0]) != set.Contains(pair[1]));
    }

    /// <summary>The set of a literal, an escape or a property, without what IgnoreCase adds.</summary>
    private CharSet? SetAsWritten(string text) => Pattern.TryParse(text, tree.Options & RegexOptions.ECMAScript, out var alone, out _)
        ? (alone.Tree.Root as CharacterNode)?.Set
        : null;
}
