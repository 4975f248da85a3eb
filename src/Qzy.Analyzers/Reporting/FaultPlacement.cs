using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Reporting;

/// <summary>
/// Turns a fault in a pattern's text into a finding at the characters of the literal that are to blame.
/// </summary>
internal sealed class FaultPlacement(ParsedPattern pattern, Codebase codebase)
{
    private WrittenPattern Written => pattern.Written;

    /// <summary>Null if the fault is not worth saying at this site.</summary>
    public Finding? Place(PatternFault fault)
    {
        var pieces = Written.Text.PiecesOf(fault.Span);
        if (!Written.AnswersFor(fault.Span) || IsInFactoryAlone(pieces) || DependsOnUnseenUse(fault))
            return null;

        // A named part of a pattern may be right wherever else it is used, unless it is misspelt in itself.
        var isMisspelt = fault.Scope == FaultScope.Spelling && pieces.Count > 0;
        var home = Enclosing.Member(isMisspelt && !Written.IsDistant ? pieces[0].Syntax : Written.Expression);
        var isInNamedPart = pieces.Exists(piece => Enclosing.Member(piece.Syntax) != home);
        var isOnlyHere = fault.Scope is FaultScope.PartInThisPattern or FaultScope.PartInThisUse;
        if (isOnlyHere && (isInNamedPart || MayServeElsewhere(fault)))
            return null;

        var location = isInNamedPart ? null : Locate(pieces, fault.Span);
        var repeats = fault.Repeats.Select(span => Locate(Written.Text.PiecesOf(span), span)).OfType<Location>();
        var finding = FindingAt(location ?? Written.Expression.GetLocation(), fault) with { Related = [.. repeats] };
        return WithRepair(
            finding, fault.Edits, editableMember: isInNamedPart ? Enclosing.Member(Written.Expression) : home);
    }

    /// <summary>A fault in a factory's own text is none of its caller's.</summary>
    private bool IsInFactoryAlone(List<TextPiece> pieces) =>
        pattern.Site.TextInFactory is not null
        && !pieces.Exists(piece => pattern.Site.Consumer.Syntax.Contains(piece.Syntax));

    /// <summary>
    /// The code behind a <c>[StringSyntax]</c> may put anchors around the text, or demand a whole match. Where it is seen
    /// to read the text in another way too, the text need not be a pattern at all. A cache or a wrapper may serve to trim either end.
    /// </summary>
    private bool DependsOnUnseenUse(PatternFault fault)
    {
        var isOfAnchors = fault.Kind == FaultKind.UngroupedAlternatives;
        if (Written.IsDistant)
            return isOfAnchors && pattern.Use.HasAny(PatternUse.Unknown | PatternUse.Fragment);
        return pattern.Site.IsOnlyMarked && (isOfAnchors || pattern.UseOf(fault.Span).HasAny(PatternUse.Fragment));
    }

    /// <summary>A literal that is far from its regex may have other uses, which an edit would change too.</summary>
    private bool MayHaveUnseenUses(PatternFault fault) =>
        Written.IsDistant && (Written.IsRewritten || pattern.UseOf(fault.Span).HasAny(PatternUse.Open));

    /// <summary>Whether the text has a name, under which the faulty part may be of use to other code.</summary>
    private bool MayServeElsewhere(PatternFault fault)
    {
        var clause = Written.Expression.Parent;
        if (clause is not (EqualsValueClauseSyntax or ArrowExpressionClauseSyntax) || clause.Parent is not { } declaration)
            return false;
        if (codebase.Declarations.ModelOf(declaration).GetDeclaredSymbol(declaration) is not { } holder)
            return false;

        if (fault.Scope == FaultScope.PartInThisPattern)
            return pattern.UseOf(fault.Span).HasAny(PatternUse.Fragment);
        var isHidden = holder is ILocalSymbol or { DeclaredAccessibility: Accessibility.Private };
        return !isHidden || new HolderReads(codebase).Of(holder).Skip(1).Any();
    }

    /// <summary>From the first of the pieces to the last. Null if they are not written in that order.</summary>
    private Location? Locate(List<TextPiece> pieces, PatternSpan span)
    {
        if (pieces.Count == 0)
            return null;
        var (start, end) = (SourceOf(pieces[0]).Start, SourceOf(pieces[pieces.Count - 1]).End);
        return start <= end ? Location.Create(pieces[0].Syntax.SyntaxTree, TextSpan.FromBounds(start, end)) : null;

        TextSpan SourceOf(TextPiece piece) => Written.Text.SourceOf(piece, span) ?? piece.Syntax.Span;
    }

    private Finding FindingAt(Location location, PatternFault fault)
    {
        var finding = new Finding(fault.Descriptor, location, fault.Message) { Cause = fault }
            .With(FindingProperties.Options, Wording.Number((int)pattern.Site.Options))
            .With(FindingProperties.Use, pattern.Use.ToString())
            .WithFlag(FindingProperties.Doubtful, fault.IsDoubtful || MayHaveUnseenUses(fault));
        if (fault.Kind is { } kind)
            finding = finding.With(FindingProperties.Kind, kind.ToString());
        if (fault.Kind == FaultKind.Backtracking)
            finding = finding.WithSite(pattern.Site);

        // An example that goes through the stand-in for a hole may not be real.
        if (!Written.IsComplete)
            return fault.IsExampleSure ? finding with { Example = fault.Example } : finding;
        return finding.With(FindingProperties.Pattern, Written.Text.Value) with { Example = fault.Example };
    }

    private Finding WithRepair(Finding finding, PatternEdit[] edits, SyntaxNode editableMember)
    {
        if (SourceEdits.InSource(edits, Written.Text, piece => Enclosing.Member(piece) == editableMember) is not { } changes)
            return finding;
        if (Written.IsComplete)
            finding = finding.With(FindingProperties.FixedPattern, PatternEdit.Apply(Written.Text.Value, edits));
        return finding.WithEdits(changes);
    }
}
