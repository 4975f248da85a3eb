using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Reporting;

/// <summary>A pattern as it would be once the typos that are reported in it are mended.</summary>
/// <param name="Pattern">The mended pattern.</param>
/// <param name="Edits">The edits that make it, in the order of the text.</param>
internal sealed record MendedPattern(Pattern Pattern, List<PatternEdit> Edits)
{
    /// <summary>Null if there is nothing to mend, or the edits do not go together.</summary>
    public static MendedPattern? Of(PatternTree tree, IEnumerable<PatternEdit> repairs)
    {
        var edits = repairs.Distinct().OrderBy(edit => edit.Span.Start).ThenBy(edit => edit.Span.End).ToList();
        var overlap = edits.Zip(edits.Skip(1), (one, next) => one.Span.End > next.Span.Start).Contains(true);
        return edits.Count > 0 && !overlap && PatternEdit.Apply(tree, edits) is { } mended ? new(mended, edits) : null;
    }

    /// <summary>Asks each mended pattern what its regex was asked, and forgets what the regex's groups were known to be.</summary>
    /// <param name="mendedOf">Gives null for a regex with no typo.</param>
    public static Rewriter InPlaceOfTypos(Func<KnownRegex, MendedPattern?> mendedOf)
    {
        var standIns = new Dictionary<Value, Value>();
        return new Rewriter((part, _) => part switch
        {
            ValueFormula { Question: TextQuestion { Regex: { } regex } } answer when mendedOf(regex) is { } mended =>
                answer.Subject.Ask(TextQuestion.IsIn(mended.Pattern.Search)),
            ValueFormula { Subject: CapturedText text } answer when text.Group.Regexes.Any(regex => mendedOf(regex) is not null) =>
                StandInFor(text).Ask(answer.Question),
            _ => null,
        });

        Value StandInFor(Value text) => standIns.TryGetValue(text, out var known) ? known : standIns[text] = Unknown.AnyString();
    }

    /// <summary>Whether a part of the mended pattern stands where this part of the written one did.</summary>
    public bool IsSamePlace(PatternSpan written, PatternSpan mended) =>
        mended.Start <= After(written.End) && After(written.Start) <= mended.End;

    private int After(int position) =>
        position + Edits.Where(edit => edit.Span.End <= position).Sum(edit => edit.Text.Length - edit.Span.Length);
}
