using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Analyzers.Patterns;

/// <summary>Which assignments a read of a local may see. People reuse one <c>pattern</c> or <c>match</c> for several regexes.</summary>
internal static class Reach
{
    /// <summary>The code in which the value that is read must have been given. Null where the order of the text says nothing.</summary>
    public static TextSpan? Of(SyntaxNode read, SyntaxNode declaration, List<SyntaxNode> assignments)
    {
        var function = Enclosing.Function(declaration);
        if (read is not IdentifierNameSyntax || assignments.Append(read).Any(one => Enclosing.Function(one) != function)
            || function.DescendantNodes().OfType<GotoStatementSyntax>().Any())
        {
            return null;
        }

        var overwrites = new HashSet<SyntaxNode>(assignments.Where(one => one.IsKind(SyntaxKind.SimpleAssignmentExpression)));
        var end = read.SpanStart;
        for (var node = read; node != function; node = node.Parent!)
        {
            if (node is CommonForEachStatementSyntax or ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax)
                end = node.Span.End;
            if (node.Parent is BlockSyntax or SwitchSectionSyntax or CompilationUnitSyntax
                && node.Parent.ChildNodes().TakeWhile(other => other != node).LastOrDefault(Overwrites) is { } last)
            {
                return TextSpan.FromBounds(last.SpanStart, end);
            }
        }
        return TextSpan.FromBounds(function.SpanStart, end);

        // Whether the statement, if it runs to its end, has given the local a new value.
        bool Overwrites(SyntaxNode statement) => statement switch
        {
            ExpressionStatementSyntax simple => overwrites.Contains(simple.Expression),
            BlockSyntax or GlobalStatementSyntax => statement.ChildNodes().Any(Overwrites),
            IfStatementSyntax { Else: { } other } choice => Overwrites(choice.Statement) && Overwrites(other.Statement),
            SwitchStatementSyntax { Sections: var sections } =>
                sections.Any(section => section.Labels.Any(SyntaxKind.DefaultSwitchLabel))
                && sections.All(section => section.Statements.TakeWhile(HasNoBreak).Any(Overwrites)),
            _ => statement is ReturnStatementSyntax or ThrowStatementSyntax or ContinueStatementSyntax,
        };

        static bool HasNoBreak(SyntaxNode statement) => !statement.DescendantNodesAndSelf().OfType<BreakStatementSyntax>().Any();
    }
}
