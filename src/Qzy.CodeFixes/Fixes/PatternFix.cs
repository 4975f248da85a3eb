using System.Globalization;
using System.Text.RegularExpressions;
using Qzy.Analyzers.Tracing;
using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>A fix that makes the edits which a rule has worked out inside a string literal.</summary>
internal abstract class PatternFix(params DiagnosticDescriptor[] rules) : Fix(rules)
{
    public sealed override IEnumerable<Proposal> Propose(FixContext context)
    {
        if (TitleFor(context) is not { } title || SourceEdits.Of(context.Finding) is not [_, ..] wanted)
            return [];
        var edits = wanted.Select(edit => Literals.Spell(context.Root, edit)).OfType<TextChange>().ToList();
        if (edits.Count < wanted.Count)
            return [];

        var literals = edits.ConvertAll(edit => Literals.TokenAt(context.Root, edit.Span).Parent!);
        var reached = literals.Distinct().Select(literal => new LiteralUses(literal, context)).ToList();
        var uses = reached.Aggregate(UsesOfCopies(literals, context), (all, one) => all | one.Kinds);
        if (!Suits(uses) || !IsProved(context))
            return [];
        var needsLook = context.Has(FindingProperties.Doubtful) || reached.Exists(one => one.MayGoToAnotherEngine);
        var suitsBulk = !needsLook && SuitsBulk(context, uses);
        return [new Proposal(title, edits) { SuitsBulk = suitsBulk, ReliesOn = literals.Select(literal => literal.Span).Hull() }];
    }

    /// <summary>Whether it is offered at all, given all that is done with the edited text.</summary>
    protected virtual bool Suits(PatternUse uses) => true;

    /// <summary>Whether nobody needs to look at it, given all that is done with the edited text.</summary>
    protected abstract bool SuitsBulk(FixContext context, PatternUse uses);

    /// <summary>Null if the finding is for another fix.</summary>
    protected abstract string? TitleFor(FixContext context);

    /// <summary>
    /// What the solver must show of the new pattern, where all of it is known. By default, that it matches something.
    /// </summary>
    protected virtual bool IsProved(FixContext context)
    {
        if (!context.Has(FindingProperties.FixedPattern))
            return true;
        var input = new StringVariable("input");
        return Parse(context, FindingProperties.FixedPattern) is { } changed
            && context.Solver.Example(input.IsIn(changed.Search), input) is not null;
    }

    /// <summary>
    /// Proves that no string is in a relation to the old pattern and the new, as the pattern's user sees them.
    /// </summary>
    /// <param name="context">The finding.</param>
    /// <param name="relation">Is given that the old pattern accepts the string, and that the new one does.</param>
    protected static bool NoString(FixContext context, Func<Constraint, Constraint, Constraint> relation)
    {
        var (old, changed) = (Parse(context, FindingProperties.Pattern), Parse(context, FindingProperties.FixedPattern));
        if (old is null || changed is null)
            return false;
        var input = new StringVariable("input");
        var isWholeValue = context[FindingProperties.Use] == nameof(PatternUse.WholeValue);
        return context.Solver.Refutes(relation(Accepts(old), Accepts(changed)));

        Constraint Accepts(Pattern pattern) => input.IsIn(isWholeValue ? pattern.FirstMatchSpansValue : pattern.Search);
    }

    /// <summary>The literal of the first edit.</summary>
    protected static string EditedText(FixContext context) =>
        Literals.TokenAt(context.Root, SourceEdits.Of(context.Finding)[0].Span).ValueText;

    /// <summary>A comment in a pattern belongs to no alternative, so it does not move or go with one.</summary>
    protected static bool MayHaveComment(FixContext context) => Regex.IsMatch(EditedText(context), @"\(\?#|\s#|#.*\n");

    protected static Pattern? Parse(FixContext context, string property)
    {
        if (context[property] is not { } text)
            return null;
        var options = (RegexOptions)int.Parse(context[FindingProperties.Options] ?? "0", CultureInfo.InvariantCulture);
        return Pattern.TryParse(text, options, out var pattern, out _) ? pattern : null;
    }

    /// <summary>In <c>if (Regex.IsMatch(s, " *")) s = Regex.Replace(s, " *", "");</c> the two literals are one pattern.</summary>
    private static PatternUse UsesOfCopies(List<SyntaxNode> literals, FixContext context)
    {
        var copies = literals.SelectMany(context.CopiesOf);
        var uses = copies.Aggregate(PatternUse.None, (all, copy) => all | context.Resolver.Uses.OfText(copy));
        return uses & (PatternUse.Extract | PatternUse.Edit);
    }
}
