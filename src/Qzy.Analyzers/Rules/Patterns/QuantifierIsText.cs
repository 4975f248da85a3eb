using System.Text.RegularExpressions;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>Braces that .NET does not read as a quantifier, but as text to match: <c>{5.20}</c>, <c>{4, 6}</c> or <c>{,3}</c>.</summary>
internal sealed class QuantifierIsText : TypoRule
{
    private static readonly Regex Braces = new(
        @"\G\{ *(?<least>[0-9]{1,5})? *(?:(?<sign>[,.;:-]|\.\.) *(?<most>[0-9]{1,5})? *)?\}", RegexOptions.CultureInvariant);

    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection)
    {
        var tree = inspection.Tree;
        if (tree.Text.IndexOf('{') < 0)
            return [];

        return tree.Root.DescendantsAndSelf()
            .Where(node => node is CharacterNode { Span.Length: 1 } && tree.Text[node.Span.Start] == '{')
            .Take(MaxSuspects)
            .Select(brace => FaultOf(brace, inspection))
            .OfType<PatternFault>();
    }

    private static PatternFault? FaultOf(Node brace, PatternInspection inspection)
    {
        var written = Braces.Match(inspection.Tree.Text, brace.Span.Start);
        if (Intended(written) is not { } intended || !FollowsSomethingToRepeat(brace, written, inspection.Tree))
            return null;

        var edit = new PatternEdit(new PatternSpan(written.Index, written.Index + written.Length), intended);
        if (inspection.ExampleOfMatch(inspection.Edited(edit), butNotBy: inspection.Pattern) is not { } example)
            return null;

        var message = $"{Wording.Code(written.Value)} is text to match, not a quantifier, "
            + $"so {Wording.Example(example)} does not match; write '{intended}'";

        // `Total{0, 10}` may be the text of a format.
        var mayBeText = inspection.Tree.LiteralOf(brace.SiblingsBefore().Last()) is not null;
        return Typo(FaultKind.QuantifierAsText, edit.Span, message) with { Example = example, Edits = [edit], IsDoubtful = mayBeText };
    }

    private static string? Intended(Match written)
    {
        var (least, sign, most) = (written.Groups["least"].Value, written.Groups["sign"].Value, written.Groups["most"].Value);
        if (least + most == "" || (sign is not ("," or "") && (least == "" || most == "")))
            return null;

        return sign == "" ? $"{{{least}}}" : $"{{{(least == "" ? "0" : least)},{most}}}";
    }

    /// <summary>After a word or a sign, braces may well be text, as in a format or in code. Only the usual slip counts there.</summary>
    private static bool FollowsSomethingToRepeat(Node brace, Match written, PatternTree tree)
    {
        if (brace.Parent is not SequenceNode || brace.SiblingsBefore().LastOrDefault() is not ({ } item and (CharacterNode or GroupNode)))
            return false;

        return tree.LiteralOf(item) is not { } literal || (char.IsLetterOrDigit(literal) && written.Groups["sign"].Value == ",");
    }
}
