using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY1004 for a <c>|</c> or a comma that separates the members of a class, and so becomes one.</summary>
internal static class SeparatorInClass
{
    /// <summary>Signs that come in pairs. Between any other two, as in <c>[,|;]</c>, a lone bar may well be a third delimiter.</summary>
    private static readonly string[] Pairs = ["'\"", "+-", ".,", "?&", @"/\", "()", "[]"];

    public static PatternFault? Find(Inspection inspection, ClassNode node) => Find(inspection, node, '|') ?? Find(inspection, node, ',');

    private static PatternFault? Find(Inspection inspection, ClassNode node, char separator)
    {
        var tree = inspection.Tree;
        if (tree.Text.IndexOf(separator, node.Span.Start, node.Span.Length) < 0
            || node.Items[node.Items.Length - 1].Kind == ClassItemKind.Subtraction)
        {
            return null;
        }

        // In [+|-|*], the "|-|" is a range.
        bool Separates(ClassItem item) =>
            tree.Text[item.Span.Start] == separator && tree.Text[item.Span.End - 1] == separator && item.Set.Count == 1;
        var parts = new List<List<Member>> { new() };
        foreach (var item in node.Items)
        {
            if (!Separates(item))
                parts[parts.Count - 1].Add(new(tree.TextOf(item.Span), item.Set));
            else if (item.Kind == ClassItemKind.Range)
                parts.AddRange([[new("-", CharSet.Of('-'))], []]);
            else
                parts.Add([]);
        }
        var isList = separator == ','
            ? parts.Count > 2 && parts.TrueForAll(part => part.Count == 1 || part.TrueForAll(IsWordy))
            : parts.Count > 2 || (parts is [var left, var right] && AreAlike(left, right));
        if (!isList || parts.Exists(part => part.Count == 0) || !ClassIsMisleading.OnlyFrom(node, Separates).Contains(separator))
            return null;

        var intended = Intended(node, parts);
        var example = separator.ToString();
        var message = $"'{separator}' is a member of this class, not a separator, "
            + $"so the class {ClassIsMisleading.Verb(node)} {Wording.Example(example)}"
            + (intended is null ? "" : $"; write {Wording.Code(intended)}");
        return new(Descriptors.Misleading, FaultKind.SeparatorInClass, node.Span, message)
        {
            Example = example,
            Edits = intended is null ? [] : [new(node.Span, intended)],
        };
    }

    private static bool AreAlike(List<Member> left, List<Member> right)
    {
        var all = left.Concat(right).Aggregate(CharSet.Empty, (set, member) => set | member.Set);
        var (isLeftWord, isRightWord) = (left.TrueForAll(IsWordy), right.TrueForAll(IsWordy));

        // Scanned text confuses the bar with these.
        return !all.IsSubsetOf(CharSet.Of("1lLiI!"))
            && ((isLeftWord && (isRightWord || right.Count == 1)) || (isRightWord && left.Count == 1)
                || all.IsSubsetOf(CharClasses.Space) || Array.Exists(Pairs, pair => all.Equals(CharSet.Of(pair))));
    }

    private static bool IsWordy(Member member) => member.Set.IsSubsetOf(CharClasses.Word);

    /// <summary>The class without its separators; or a group, where the parts are words. Null where neither is surely right.</summary>
    private static string? Intended(ClassNode node, List<List<Member>> parts)
    {
        var texts = parts.ConvertAll(part => string.Concat(part.Select(member => member.Text)));
        if (texts.Exists(text => text.ToUpperInvariant().Distinct().Count() > 1 && text.All(char.IsLetterOrDigit)))
            return !node.IsNegated && texts.TrueForAll(text => text.All(char.IsLetterOrDigit)) ? $"(?:{string.Join("|", texts)})" : null;
        if (texts.Contains(@"\r\n")
            || parts.Exists(part => part.Count > 1 && part.Exists(member => member.Text is "(" or ")" or "*" or "+" or "^")))
        {
            return null;
        }
        var members = parts.SelectMany(part => part).Select(member => member.Text is "-" ? @"\-" : member.Text);
        return $"[{(node.IsNegated ? "^" : "")}{string.Concat(members)}]";
    }

    private sealed record Member(string Text, CharSet Set);
}
