using System.Text.RegularExpressions;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>A group inside a class, as in <c>[^(?:"|')]</c> and <c>[(jpg|png)]</c>, and so is a list of characters.</summary>
internal sealed class GroupIsInClass : TypoRule
{
    /// <summary>A group with <c>?:</c>, with a bar, or around a word. <c>[(?:)]</c> and <c>[(|)]</c> only list signs.</summary>
    private static readonly Regex Group = new(
        @"(?<!\\)\((?:\?[:=!](?=[^()]*[|a-z])(?<body>[^()]+)|(?<body>[^()|]+(?:\|[^()|]+)+)|(?<body></?[a-z]+>|[a-z]{3,}|a-z))(?<!\\)\)",
        RegexOptions.CultureInvariant | RegexOptions.IgnoreCase);

    /// <summary>Its bars are then no mistake of their own.</summary>
    public static bool IsIn(ClassNode node, PatternTree tree) => GroupIn(node, tree) is not null;

    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection) =>
        inspection.Tree.Classes().Select(node => FaultOf(node, inspection.Tree)).OfType<PatternFault>();

    private static Match? GroupIn(ClassNode node, PatternTree tree)
    {
        // Searching a long class at each bracket would take quadratic time.
        const int MaxLength = 200;
        if (node.Span.Length > MaxLength || tree.Text.IndexOf('(', node.Span.Start, node.Span.Length) < 0)
            return null;

        // Among other signs, as in `[*+(.|^)$]`, the brackets and the bar are members too.
        var group = Group.Match(tree.TextOf(node.Span));
        return group.Success && (FillsClass(group, node) || group.Groups["body"].Value.Any(char.IsLetter)) ? group : null;
    }

    private static bool FillsClass(Match group, ClassNode node) => group.Length == node.Span.Length - (node.IsNegated ? 3 : 2);

    private static PatternFault? FaultOf(ClassNode node, PatternTree tree)
    {
        if (GroupIn(node, tree) is not { } group)
            return null;

        var example = group.Value.Contains("(?:") ? ":" : "(";
        var message = $"Inside a class, {Wording.Code(group.Value)} is no group but a list of single characters, "
            + $"so the class {VerbFor(node)} {Wording.Example(example)}";
        var fault = Typo(FaultKind.GroupInClass, node.Span, message) with { Example = example, IsDoubtful = true };
        return FillsClass(group, node) && Intended(group, node.IsNegated) is { } intended
            ? fault with { Message = $"{message}; write {Wording.Code(intended)}", Edits = [new(node.Span, intended)] }
            : fault;
    }

    /// <summary>A class of the alternatives, if each is one character; or else the group alone. Null for "not these words".</summary>
    private static string? Intended(Match group, bool isNegated)
    {
        var body = group.Groups["body"].Value;
        if (group.Value is ['(', '?', not ':', ..])
            return null;

        var alternatives = body.Split('|');
        if (Array.TrueForAll(alternatives, one => one is [not ('-' or '^')] or ['\\', _]))
            return $"[{(isNegated ? "^" : "")}{string.Concat(alternatives)}]";

        return isNegated ? null : $"(?:{body})";
    }
}
