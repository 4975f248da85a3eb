using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Hosting;

/// <summary>
/// A rule about the inside of a pattern. It is given each pattern that can be read, and speaks in terms of its text.
/// This class finds that text in the source, in whatever literals and constants it is written.
/// </summary>
internal abstract class PatternRule(params DiagnosticDescriptor[] descriptors) : Rule<ParsedPattern>(descriptors)
{
    /// <summary>
    /// Whether it is also given a pattern of which some parts are not known until the code runs, with <c>\w</c> in their
    /// place. Nothing can be proved of such a pattern, but a typo in it is still a typo.
    /// </summary>
    protected virtual bool ReadsIncompletePatterns => false;

    public sealed override SyntaxNode CodeOf(ParsedPattern subject) => subject.Site.Pattern.Syntax;

    public sealed override IEnumerable<SyntaxTree?> FilesOf(ParsedPattern subject) =>
        subject.Written.Text.Pieces.Select(piece => piece.Syntax.SyntaxTree)
            .Prepend(subject.Written.Expression.SyntaxTree);

    public sealed override IEnumerable<Finding> Check(ParsedPattern subject, RuleContext context)
    {
        if (!subject.Written.IsComplete && !ReadsIncompletePatterns)
            return [];
        var readings = ReadingsOf(subject, context);
        if (readings.FirstOrDefault() is not { } first || FaultsUnder(first) is not [_, ..] faults)
            return [];

        // Where the options are not all known, a fault must be one under each choice of them.
        foreach (var others in readings.Skip(1).Select(FaultsUnder))
        {
            faults.RemoveAll(
                fault => !others.Exists(other => other.Descriptor == fault.Descriptor && other.Span == fault.Span));
            if (faults.Count == 0)
                return [];
        }

        // What a typo makes dead or redundant is no mistake of its own.
        if (faults.Exists(fault => IsProof(fault.Descriptor.Id)) && context.Yielding.Mended(subject) is { } mended)
        {
            var left = FaultsUnder(mended.Pattern);
            faults.RemoveAll(fault => !left.Exists(other => mended.IsSamePlace(fault.Span, other.Span)));
        }

        var placement = new FaultPlacement(subject, context.Codebase);
        return faults.Where(fault => !context.Yielding.Yields(fault, subject))
            .Select(placement.Place)
            .OfType<Finding>();

        List<PatternFault> FaultsUnder(Pattern pattern) =>
            pattern.Tree.IsTooDeep() ? [] : [.. FindFaults(new PatternInspection(subject, pattern, context))];
    }

    /// <summary>The ways in which the matcher may read the text. With none, the rule is silent.</summary>
    protected virtual IEnumerable<Pattern> ReadingsOf(ParsedPattern subject, RuleContext context) =>
        subject.UnderOtherOptions().Prepend(subject.Pattern);

    protected abstract IEnumerable<PatternFault> FindFaults(PatternInspection inspection);
}
