using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Reporting;

/// <summary>Moves a finding about a route's regex to the characters of the template, and spells its repair as a template needs.</summary>
internal sealed class RoutePlacement(RouteRegex route)
{
    private KnownText Template => route.Template;

    /// <summary>Null if the fault is in a named part, which may be right wherever else it is used.</summary>
    public Finding? Place(Finding finding)
    {
        if (finding.Cause is not PatternFault fault)
            return finding;

        // The regex is at home where its constraint opens.
        var pieces = Template.PiecesOf(route.Constraint.InTemplate(fault.Span));
        var opening = new PatternSpan(route.Constraint.Span.Start - 1, route.Constraint.Span.Start);
        var home = Enclosing.Member(Template.PiecesOf(opening)[0].Syntax);
        var isInNamedPart = pieces.Exists(piece => Enclosing.Member(piece.Syntax) != home);
        if (isInNamedPart && fault.Scope != FaultScope.Spelling)
            return fault.Scope == FaultScope.Pattern ? finding : null;
        if (Locate(fault.Span) is not { } location)
            return finding;

        finding = finding with { Location = location, Related = [.. fault.Repeats.Select(Locate).OfType<Location>()] };
        return isInNamedPart ? finding : WithRepair(finding, fault.Edits, home);
    }

    /// <summary>Null unless it lies in one piece of the template.</summary>
    private Location? Locate(PatternSpan part)
    {
        var span = route.Constraint.InTemplate(part);
        if (Template.PiecesOf(span).Where(piece => piece.Span.Contains(span)).ToList() is not [var piece, ..])
            return null;
        return Template.SourceOf(piece, span) is { } source && !IsRespelt(piece, source)
            ? Location.Create(piece.Syntax.SyntaxTree, source)
            : piece.Syntax.GetLocation();
    }

    /// <summary>Razor adds escapes to the template of a .cshtml page, so the columns after them are not the user's.</summary>
    private bool IsRespelt(TextPiece piece, TextSpan source) =>
        route.Site.Consumer.Type?.Name == RouteTemplates.PageAttribute
        && piece.Syntax.SyntaxTree.GetText().ToString(TextSpan.FromBounds(piece.Syntax.SpanStart, source.End)).Contains('\\');

    /// <summary>An edit may bring a ')' before a ':', which ends the constraint. So the new template is read again.</summary>
    private Finding WithRepair(Finding finding, PatternEdit[] edits, SyntaxNode home)
    {
        if (route.Syntax is not { } syntax)
            return finding;
        var doubled = Array.ConvertAll(edits, edit => new PatternEdit(route.Constraint.InTemplate(edit.Span), syntax.Escape(edit.Text)));
        var intended = PatternEdit.Apply(route.Constraint.Text, edits);
        var isReadAsMeant = syntax.RegexesIn(PatternEdit.Apply(Template.Value, doubled))
            .Exists(constraint => constraint.Span.Start == route.Constraint.Span.Start && constraint.Text == intended);
        return isReadAsMeant && SourceEdits.InSource(doubled, Template, piece => Enclosing.Member(piece) == home) is { } changes
            ? finding.With(FindingProperties.FixedPattern, intended).WithEdits(changes)
            : finding;
    }
}
