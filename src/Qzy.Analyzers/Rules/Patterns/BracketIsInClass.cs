using System.Text.RegularExpressions;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>A <c>[</c> that seems to open a class, but stands in one that is open already: <c>[x[0-9]</c> or <c>[a-z[0-9]]</c>.</summary>
internal sealed class BracketIsInClass : TypoRule
{
    private static readonly Regex Posix = new(@"\G\[:[a-z]{4,6}:\]", RegexOptions.CultureInvariant);

    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection) =>
        inspection.Tree.Classes().Select(node => FaultOf(node, inspection.Tree)).OfType<PatternFault>();

    private static PatternFault? FaultOf(ClassNode node, PatternTree tree)
    {
        var at = Array.FindIndex(node.Items, item => tree.TextOf(item.Span) == "[");
        if (at < 0)
            return null;

        var bracket = node.Items[at].Span;
        if (Posix.Match(tree.Text, bracket.Start) is { Success: true, Value: var name })
            return Typo(FaultKind.BracketInClass, bracket, $".NET has no {Wording.Code(name)}, so the class only lists its characters");
        if (!OpensRanges(node.Items.Skip(at + 1).ToList()) || ListsSigns(node, at))
            return null;

        var message = $"This '[' stands in a class that is already open, so that class {VerbFor(node)} \"[\"";
        return Typo(FaultKind.BracketInClass, bracket, message) with
        {
            Example = "[",
            Edits = Repair(node, at, tree),
            IsDoubtful = true,
        };
    }

    private static bool OpensRanges(List<ClassItem> rest) => rest is [{ Kind: ClassItemKind.Range } first, ..]
        ? first.First >= '0'
        : rest is [{ Kind: ClassItemKind.Shorthand } only] && IsWord(only);

    private static bool IsWord(ClassItem item) => item.Set.IsSubsetOf(CharClasses.Word);

    /// <summary>Beside other signs, such as another bracket, it is one of them.</summary>
    private static bool ListsSigns(ClassNode node, int bracket) => node.Items
        .Where((item, at) => at != bracket && item.Kind == ClassItemKind.Character)
        .Any(item => item.First <= '~' && !IsWord(item));

    /// <summary>It takes out the inner brackets if both are closed, and else the outer one. None where that leaves a doubt.</summary>
    private static PatternEdit[] Repair(ClassNode node, int bracket, PatternTree tree)
    {
        var inner = node.Items[bracket].Span;
        if (node.Span.End < tree.Text.Length && tree.Text[node.Span.End] == ']')
            return [new PatternEdit(inner, ""), PatternEdit.Delete(node.Span.End - 1, node.Span.End)];

        var isAfterText = bracket > 0 && node.Items.Take(bracket).All(item => item.Kind == ClassItemKind.Character);
        return isAfterText && !node.IsNegated ? [PatternEdit.Delete(node.Span.Start, node.Span.Start + 1)] : [];
    }
}
