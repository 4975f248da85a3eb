using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>
/// A <c>|</c> or a comma that separates the members of a class, as in <c>[a|b]</c>, and so becomes one.
/// </summary>
internal sealed class SeparatorIsInClass : TypoRule
{
    /// <summary>
    /// Signs that come in pairs. Between any other two, as in <c>[,|;]</c>, a lone bar may well be a third delimiter.
    /// </summary>
    private static readonly string[] Pairs = ["'\"", "+-", ".,", "?&", @"/\", "()", "[]"];

    /// <summary>Scanned text confuses the bar with these.</summary>
    private static readonly CharSet LookLikeBar = CharSet.Of("1lLiI!");

    protected override IEnumerable<PatternFault> FindFaults(PatternInspection inspection) => inspection.Tree.Classes()
        .Where(node => node.Items[node.Items.Length - 1].Kind != ClassItemKind.Subtraction)
        .Select(node => FaultOf(node, '|', inspection.Tree) ?? FaultOf(node, ',', inspection.Tree))
        .OfType<PatternFault>();

    private static PatternFault? FaultOf(ClassNode node, char separator, PatternTree tree)
    {
        if (tree.Text.IndexOf(separator, node.Span.Start, node.Span.Length) < 0)
            return null;
        var parts = Split(node, IsSeparator, tree);
        if (!SeemsAList(parts, separator) || !node.ListedOnlyBy(IsSeparator).Contains(separator))
            return null;

        var example = separator.ToString();
        var message = $"'{separator}' is a member of this class, not a separator, "
            + $"so the class {VerbFor(node)} {Wording.Example(example)}";
        var fault = Typo(FaultKind.SeparatorInClass, node.Span, message) with { Example = example };
        return Intended(node, parts) is { } intended
            ? fault with { Message = $"{message}; write {Wording.Code(intended)}", Edits = [new(node.Span, intended)] }
            : fault;

        bool IsSeparator(ClassItem item) =>
            item.Set.Count == 1 && tree.Text[item.Span.Start] == separator && tree.Text[item.Span.End - 1] == separator;
    }

    /// <summary>The members between one separator and the next.</summary>
    private static List<List<Member>> Split(ClassNode node, Func<ClassItem, bool> isSeparator, PatternTree tree)
    {
        List<List<Member>> parts = [[]];
        foreach (var item in node.Items)
        {
            if (!isSeparator(item))
            {
                parts[parts.Count - 1].Add(new Member(tree.TextOf(item.Span), item.Set));
                continue;
            }

            // In [+|-|*], the "|-|" is a range, where a dash between two separators was meant.
            if (item.Kind == ClassItemKind.Range)
                parts.Add([new Member("-", CharSet.Of('-'))]);
            parts.Add([]);
        }
        return parts;
    }

    private static bool SeemsAList(List<List<Member>> parts, char separator)
    {
        if (parts.Exists(part => part.Count == 0))
            return false;
        if (separator == ',')
            return parts.Count > 2 && parts.TrueForAll(part => part.Count == 1 || IsWord(part));
        return parts.Count > 2 || (parts is [var left, var right] && AreAlike(left, right));
    }

    private static bool AreAlike(List<Member> left, List<Member> right)
    {
        var all = left.Concat(right).Aggregate(CharSet.Empty, (set, member) => set | member.Set);
        if (all.IsSubsetOf(LookLikeBar))
            return false;
        if (all.IsSubsetOf(CharClasses.Space) || Array.Exists(Pairs, pair => all.Equals(CharSet.Of(pair))))
            return true;
        return IsWord(left) ? IsWord(right) || right.Count == 1 : IsWord(right) && left.Count == 1;
    }

    private static bool IsWord(List<Member> part) => part.TrueForAll(member => member.Set.IsSubsetOf(CharClasses.Word));

    /// <summary>
    /// The class without its separators; or a group, where the parts are words. Null where neither is surely right.
    /// </summary>
    private static string? Intended(ClassNode node, List<List<Member>> parts)
    {
        var texts = parts.ConvertAll(part => string.Concat(part.Select(member => member.Text)));
        if (texts.Exists(text => IsPlainText(text) && text.ToUpperInvariant().Distinct().Count() > 1))
            return !node.IsNegated && texts.TrueForAll(IsPlainText) ? $"(?:{string.Join("|", texts)})" : null;
        if (texts.Contains(@"\r\n") || parts.Exists(SeemsAPattern))
            return null;

        var members = parts.SelectMany(part => part).Select(member => member.Text == "-" ? @"\-" : member.Text);
        return $"[{(node.IsNegated ? "^" : "")}{string.Concat(members)}]";

        static bool IsPlainText(string text) => text.All(char.IsLetterOrDigit);

        static bool SeemsAPattern(List<Member> part) =>
            part.Count > 1 && part.Exists(one => one.Text is "(" or ")" or "*" or "+" or "^");
    }

    private sealed record Member(string Text, CharSet Set);
}
