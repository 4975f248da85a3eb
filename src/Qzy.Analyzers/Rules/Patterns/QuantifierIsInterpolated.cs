using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>In <c>$@"\d{4}"</c>, C# takes the braces for a hole, and the regex gets <c>\d4</c>.</summary>
internal sealed class QuantifierIsInterpolated : TypoRule
{
    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection) =>
        inspection.Subject.Written.Text.Pieces.Select(FaultAfter).OfType<PatternFault>();

    private static PatternFault? FaultAfter(TextPiece piece)
    {
        if (piece.Span.Length == 0 || piece.Offset is not null || piece.Syntax is not InterpolatedStringTextSyntax text)
            return null;

        var whole = (InterpolatedStringExpressionSyntax)text.Parent!;
        if (whole.Contents.ElementAtOrDefault(whole.Contents.IndexOf(text) + 1) is not InterpolationSyntax { FormatClause: null } hole)
            return null;

        // Nobody fills a hole with a bare number, unless the text around it has the braces.
        if (!hole.Expression.IsKind(SyntaxKind.NumericLiteralExpression) || text.TextToken.Text is [.., '{' or ','])
            return null;

        var meant = hole.OpenBraceToken.Text == "{" ? $"write {Wording.Code($"{{{hole}}}")}" : "write single braces";
        var message = $"In an interpolated string {Wording.Code(hole)} is a hole, not a quantifier, "
            + $"so the regex gets only the number; {meant}";
        return Typo(FaultKind.QuantifierAsHole, new PatternSpan(piece.Span.End - 1, piece.Span.End), message);
    }
}
