using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Rules.Flow;

namespace Qzy.CodeFixes.Fixes;

/// <summary>
/// Escapes text on its way into a pattern or a replacement. It is for one place: a caller may rely on giving syntax, or a null.
/// </summary>
internal sealed class EscapeText() : Fix(TextIsNotEscaped.Descriptor)
{
    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        if (context.Node is not ExpressionSyntax text)
            return [];
        if (context.Kind == FaultKind.TextInPattern)
        {
            var regex = context.Codebase.Types.Regex!.ToMinimalDisplayString(context.Model, text.SpanStart);
            return [Wrap("Escape it with Regex.Escape", $"{regex}.Escape(", text, ")")];
        }

        const string Title = "Double its dollar signs", Doubling = """.Replace("$", "$$")""";
        var isPrimary = text
            is SimpleNameSyntax or MemberAccessExpressionSyntax or InvocationExpressionSyntax or ElementAccessExpressionSyntax;
        return [isPrimary ? Wrap(Title, "", text, Doubling) : Wrap(Title, "(", text, ")" + Doubling)];
    }

    private static Proposal Wrap(string title, string before, SyntaxNode code, string after) =>
        new(title, [new TextChange(new TextSpan(code.SpanStart, 0), before), new TextChange(new TextSpan(code.Span.End, 0), after)]);
}
