using System.Text.RegularExpressions;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>A quantifier that has slipped inside the bracket, as in <c>E[0-9+]</c> and <c>[\d{4}]</c>.</summary>
internal sealed class QuantifierIsInClass : TypoRule
{
    private static readonly Regex AtEnd = new(@"(?<!\\)(?:[+*]|\{[0-9]+(?:,[0-9]*)?\})(?=\]\z)", RegexOptions.CultureInvariant);

    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection) =>
        inspection.Tree.Classes().Select(node => FaultOf(node, inspection)).OfType<PatternFault>().Take(MaxSuspects);

    private static PatternFault? FaultOf(ClassNode node, PatternInspection inspection)
    {
        if (AtEnd.Match(inspection.Tree.TextOf(node.Span)) is not { Success: true, Value: var quantifier })
            return null;

        var span = new PatternSpan(node.Span.End - 1 - quantifier.Length, node.Span.End - 1);
        var members = Array.FindAll(node.Items, item => !item.Span.Overlaps(span));
        if (members.Length == 0 || !Array.TrueForAll(members, IsRangeOfWord))
            return null;
        if (quantifier.Length == 1 && (IsWildcardForDigit(quantifier, members) || MayMeanTheSign(node, members)))
            return null;

        var message = $"{Wording.Code(quantifier)} is a member of this class, not a quantifier";
        var fault = Typo(FaultKind.QuantifierInClass, node.Span, message) with { IsDoubtful = true };
        if (node.Parent is RepeatNode)
            return fault with { Example = "{", Message = $"{message}, so the class {VerbFor(node)} \"{{\"" };

        var edit = new PatternEdit(new PatternSpan(span.Start, node.Span.End), "]" + quantifier);
        var example = inspection.ExampleOfMatch(WithSeveralRounds(edit, quantifier, inspection), butNotBy: inspection.Pattern);
        var missed = example is null ? "" : $" and never all of {Wording.Example(example)}";
        var meant = inspection.Tree.TextOf(new PatternSpan(node.Span.Start, span.Start)) + edit.Text;
        return fault with
        {
            Message = $"{message}, so it matches one character{missed}; write {Wording.Code(meant)}",
            Example = example,
            Edits = [edit],
        };
    }

    /// <summary>An example with no round at all would not show what is lost.</summary>
    private static Pattern? WithSeveralRounds(PatternEdit edit, string quantifier, PatternInspection inspection) =>
        inspection.Edited(quantifier.Length == 1 ? edit with { Text = "]{2,}" } : edit);

    private static bool IsRangeOfWord(ClassItem item) =>
        item.Kind is ClassItemKind.Range or ClassItemKind.Shorthand
        && (item.Set.IsSubsetOf(CharClasses.Word) || item.Set.Equals(CharClasses.Space));

    /// <summary>As in the version "1.2.*".</summary>
    private static bool IsWildcardForDigit(string sign, ClassItem[] members) =>
        sign == "*" && Array.TrueForAll(members, member => member.Set.IsSubsetOf(CharClasses.Digit));

    /// <summary>As in <c>[0-9+]{6,}</c> and <c>^[0-9+]\d*</c> for a phone number, and <c>[^\d+]</c> for all that is none of it.</summary>
    private static bool MayMeanTheSign(ClassNode node, ClassItem[] members)
    {
        if (node.IsNegated || node.Ancestors().Any(outer => outer is RepeatNode { Max: > 1 } or LookaroundNode))
            return true;

        // A plus stands for a space in a URL, and a class that is all of its pattern sorts single characters.
        if (members.Any(member => member.Set.Contains(' ')) || node.Parent is RepeatNode)
            return true;

        var (before, after) = (node.ItemBefore(), node.ItemAfter());
        var standsFirst = before is null or AnchorNode;
        return standsFirst && (after is null || after.Has(part => part is CharacterNode one && one.Set.Contains(members[0].First)));
    }
}
