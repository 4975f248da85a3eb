using System.Globalization;
using System.Text.RegularExpressions;
using Qzy.Analyzers.Patterns;
using Qzy.Analyzers.Rules;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>A fix that makes the edits which a rule has worked out inside a string literal.</summary>
internal abstract class PatternFix(params DiagnosticDescriptor[] rules) : Fix(rules)
{
    public sealed override IEnumerable<Proposal> Propose(Site site)
    {
        if (TitleAt(site) is not { } title || FixHints.EditsOf(site.Finding) is not [_, ..] wanted)
            return [];
        var edits = wanted.Select(edit => Literals.Spell(site.Root, edit)).OfType<TextChange>().ToList();
        return edits.Count == wanted.Count && IsProved(site) ? [new(title, edits)] : [];
    }

    /// <summary>Null if the finding is for another fix.</summary>
    protected abstract string? TitleAt(Site site);

    /// <summary>What the solver must prove of the new pattern: by default, that it is valid and not shown to match nothing.</summary>
    protected virtual bool IsProved(Site site) => !site.Has(FixHints.FixedPattern)
        || (Parse(site, FixHints.FixedPattern) is { } changed && !site.Prover.Refutes(new StringVariable("input").IsIn(changed.Search)));

    /// <summary>Proves that no string is in the given relation to the old pattern and the new, as the pattern's user sees them.</summary>
    protected static bool NoString(Site site, Func<Constraint, Constraint, Constraint> relation)
    {
        var input = new StringVariable("input");
        return Parse(site, FixHints.Pattern) is { } old && Parse(site, FixHints.FixedPattern) is { } changed
            && site.Prover.Refutes(relation(Accepts(old), Accepts(changed)));

        Constraint Accepts(Pattern pattern) =>
            input.IsIn(site[FixHints.Use] == nameof(PatternUse.WholeValue) ? pattern.FirstMatchSpansValue : pattern.Search);
    }

    private static Pattern? Parse(Site site, string property) =>
        site[property] is { } text
        && int.TryParse(site[FixHints.Options] ?? "0", NumberStyles.None, CultureInfo.InvariantCulture, out var options)
        && Pattern.TryParse(text, (RegexOptions)options, out var pattern, out _)
            ? pattern
            : null;
}
