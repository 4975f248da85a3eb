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

    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection) => inspection.Tree.Classes()
        .Where(node => node.Items[node.Items.Length - 1].Kind != ClassItemKind.Subtraction && !GroupIsInClass.IsIn(node, inspection.Tree))
        .Select(node => FaultOf(node, '|', inspection.Tree) ?? FaultOf(node, ',', inspection.Tree))
        .OfType<PatternFault>();

    private static PatternFault? FaultOf(ClassNode node, char separator, PatternTree tree)
    {
        if (tree.Text.IndexOf(separator, node.Span.Start, node.Span.Length) < 0)
            return null;
        var parts = Split(node, IsSeparator, tree);
        var isSpaced = separator == ',' && parts.Skip(1).All(part => part is [{ Text: " " }, { IsRange: true }]);
        if (isSpaced)
            parts = [parts[0], .. parts.Skip(1).Select(part => part.GetRange(1, 1))];
        if (!SeemsAList(parts, separator) || !node.ListedOnlyBy(IsSeparator).Contains(separator))
            return null;

        var example = separator.ToString();
        var message = $"'{separator}' is a member of this class, not a separator, "
            + $"so the class {VerbFor(node)} {Wording.Example(example)}";
        var fault = Typo(FaultKind.SeparatorInClass, node.Span, message) with { Example = example };
        if (RewriteOf(node, parts) is not { } rewrite)
            return fault;
        // A repeated class with one comma, or with a comma and a space, may be for a list.
        var mayBeForList = separator == ',' && (isSpaced || parts.Count == 2);
        fault = fault with { Edits = [new(node.Span, rewrite.Text)], IsDoubtful = !rewrite.IsSure || mayBeForList };
        return rewrite.IsSure ? fault with { Message = $"{message}; write {Wording.Code(rewrite.Text)}" } : fault;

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
                parts[parts.Count - 1].Add(new Member(tree.TextOf(item.Span), item.Set, item.Kind != ClassItemKind.Character));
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
            return parts.Count > 2 ? parts.TrueForAll(part => part.Count == 1 || IsWord(part)) : AreRangesOfTwoAlphabets(parts);
        return parts.Count > 2 || (parts is [var left, var right] && AreAlike(left, right));
    }

    /// <summary>As in <c>[a-z,A-Z]</c>. In <c>[0-9,a]</c> and <c>[\w,\s]</c> the comma may well be a member.</summary>
    private static bool AreRangesOfTwoAlphabets(List<List<Member>> parts) =>
        parts.Count == 2 && parts.TrueForAll(part => part is [{ Text: [_, '-', _] }] && IsWord(part));

    private static bool AreAlike(List<Member> left, List<Member> right)
    {
        var all = SetOf([left, right]);
        if (all.IsSubsetOf(LookLikeBar))
            return false;
        if (BelongTogether(all))
            return true;
        return IsWord(left) ? IsWord(right) || right.Count == 1 : IsWord(right) && left.Count == 1;
    }

    private static bool IsWord(List<Member> part) => part.TrueForAll(member => member.Set.IsSubsetOf(CharClasses.Word));

    private static CharSet SetOf(List<List<Member>> parts) =>
        parts.SelectMany(part => part).Aggregate(CharSet.Empty, (set, member) => set | member.Set);

    private static bool BelongTogether(CharSet signs) =>
        signs.IsSubsetOf(CharClasses.Space) || Array.Exists(Pairs, pair => signs.Equals(CharSet.Of(pair)));

    /// <summary>The class without its separators; or a group, where the parts are words. Null where neither fits.</summary>
    private static Rewrite? RewriteOf(ClassNode node, List<List<Member>> parts)
    {
        var texts = parts.ConvertAll(part => string.Concat(part.Select(member => member.Text)));
        var isRepeated = node.Parent is RepeatNode { Max: > 1 };
        if (texts.Exists(text => IsPlainText(text) && text.ToUpperInvariant().Distinct().Count() > 1))
        {
            var isSure = !isRepeated && AreSurelyWords(texts);
            return !node.IsNegated && texts.TrueForAll(IsPlainText) ? new Rewrite($"(?:{string.Join("|", texts)})", isSure) : null;
        }
        if (!parts.TrueForAll(StandsForOneCharacter))
            return null;

        var members = parts.SelectMany(part => part).Select(member => member.Text == "-" ? @"\-" : member.Text);
        return new Rewrite($"[{(node.IsNegated ? "^" : "")}{string.Concat(members)}]", !MayWantSeparator(SetOf(parts), isRepeated));

        static bool IsPlainText(string text) => text.All(char.IsLetterOrDigit);
    }

    /// <summary>Among other signs it may be a member too, as in <c>[/|:|?]</c>, and in <c>[-|+]+</c> for the border of a table.</summary>
    private static bool MayWantSeparator(CharSet members, bool isRepeated)
    {
        if (members.IsSubsetOf(CharClasses.Word | CharSet.Of('-')) || members.IsSubsetOf(CharClasses.Space))
            return false;
        return isRepeated || !(BelongTogether(members) || members.IsSubsetOf(CharSet.Of("+-*/")));
    }

    /// <summary><c>jpg|png</c> and <c>yes|no</c> are, while <c>aeiou|AEIOU</c>, <c>abc|def</c> and <c>358|478</c> may be lists.</summary>
    private static bool AreSurelyWords(List<string> texts)
    {
        if (texts.Distinct(StringComparer.OrdinalIgnoreCase).Count() < texts.Count)
            return false;
        var letters = string.Concat(texts);
        var repeatsLetter = letters.Any(char.IsLetter) && letters.Distinct().Count() < letters.Length;
        return repeatsLetter || (texts.TrueForAll(CanBeSpoken) && !texts.TrueForAll(IsInAlphabeticalOrder));

        static bool CanBeSpoken(string text) => text.Any(IsVowel) && !text.All(IsVowel);

        static bool IsVowel(char letter) => "aeiouAEIOU".Contains(letter);

        static bool IsInAlphabeticalOrder(string text) => text.SequenceEqual(text.OrderBy(letter => letter));
    }

    /// <summary><c>a</c>, <c>Yy</c> and <c>a-z_</c> do. <c>&lt;=</c>, <c>\r\n</c> and <c>a-z+</c> are meant as more.</summary>
    private static bool StandsForOneCharacter(List<Member> part)
    {
        if (part.Count == 1)
            return true;
        if (part.Exists(member => member.Text is "(" or ")" or "*" or "+" or "^"))
            return false;
        var isBothCases = part is [var one, var other] && one.Text != other.Text
            && one.Text.Equals(other.Text, StringComparison.OrdinalIgnoreCase);
        return isBothCases || part.Exists(member => member.IsRange);
    }

    /// <param name="Text">As it is written.</param>
    /// <param name="Set">What it matches.</param>
    /// <param name="IsRange">Whether it is written for many characters, as <c>a-z</c> and <c>\d</c> are.</param>
    private sealed record Member(string Text, CharSet Set, bool IsRange = false);

    private sealed record Rewrite(string Text, bool IsSure);
}
