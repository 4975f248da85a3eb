using Qzy.Analyzers.Code;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>A rule for one kind of spelling that does not mean what it reads as. All such rules share an id.</summary>
internal abstract class TypoRule() : PatternRule(Descriptor)
{
    /// <summary>Each suspect may cost a parse and a question. A pattern with more of one kind is generated.</summary>
    protected const int MaxSuspects = 50;

    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY1004",
        "Pattern does not mean what it reads as",
        "Usage",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "This part of the pattern means something other than it seems to.");

    protected sealed override bool ReadsIncompletePatterns => true;

    protected static PatternFault Typo(FaultKind kind, PatternSpan span, string message) =>
        new(Descriptor, span, message) { Kind = kind, Scope = FaultScope.Spelling };

    /// <summary>What a class does with the characters that it lists.</summary>
    protected static string VerbFor(ClassNode node) => node.IsNegated ? "leaves out" : "matches";

    /// <summary>Each place where the pattern has this rule's typo.</summary>
    protected abstract IEnumerable<PatternFault> FindTypos(PatternInspection inspection);

    /// <summary>Three <c>A-z</c> in a pattern are one mistake, with one finding and one fix. Each named part of it has its own.</summary>
    protected sealed override IEnumerable<PatternFault> FindFaults(PatternInspection inspection)
    {
        var written = inspection.Subject.Written;
        return FindTypos(inspection)
            .Where(typo => written.AnswersFor(typo.Span))
            .OrderBy(typo => typo.Span.Start)
            .GroupBy(typo => (typo.Kind, HasRepair: typo.Edits.Length > 0, Home: HomeOf(typo)), (_, same) => AsOne([.. same]));

        SyntaxNode? HomeOf(PatternFault typo) => written.Text.PiecesOf(typo.Span) switch
        {
            [var piece, ..] => written.IsDistant ? Enclosing.Statement(piece.Syntax) : Enclosing.Member(piece.Syntax),
            _ => null,
        };
    }

    private static PatternFault AsOne(List<PatternFault> same)
    {
        if (same is [var only])
            return only;

        var others = same.Count == 2 ? "one more place" : $"{Wording.Number(same.Count - 1)} more places";
        return same[0] with
        {
            Message = $"{same[0].Message} (and in {others} in this pattern)",
            Edits = [.. same.SelectMany(typo => typo.Edits).OrderBy(edit => edit.Span.Start)],
            IsDoubtful = same.Exists(typo => typo.IsDoubtful),
            Repeats = [.. same.Skip(1).Select(typo => typo.Span)],
        };
    }
}
