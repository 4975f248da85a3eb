using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Analyzers.Code;

/// <summary>
/// Tells which assignments a read of a local may see. People reuse one <c>pattern</c> or <c>match</c> for several
/// regexes, and each read then has only the latest.
/// </summary>
internal sealed class ReachingAssignments
{
    private readonly HashSet<SyntaxNode> overwrites;

    private ReachingAssignments(List<SyntaxNode> assignments) =>
        overwrites = [.. assignments.Where(assignment => assignment.IsKind(SyntaxKind.SimpleAssignmentExpression))];

    /// <summary>
    /// The stretch of code in which the value that is read must have been given. Null where the order of the text says
    /// nothing about the order of events.
    /// </summary>
    public static TextSpan? Of(SyntaxNode read, SyntaxNode declaration, List<SyntaxNode> assignments)
    {
        var function = Enclosing.Function(declaration);
        var staysInFunction = assignments.Append(read).All(mention => Enclosing.Function(mention) == function);
        if (read is not IdentifierNameSyntax || !staysInFunction)
            return null;
        if (function.DescendantNodes().OfType<GotoStatementSyntax>().Any())
            return null;
        var stretch = new ReachingAssignments(assignments).SinceLastOverwrite(read, function);
        return DependsOnBuild(stretch, function) ? null : stretch;
    }

    /// <summary>Another build may lack the overwrite, or jump past it.</summary>
    private static bool DependsOnBuild(TextSpan stretch, SyntaxNode function) =>
        ConditionalCode.IsIn(function)
        && (function.GetFirstDirective(directive => Directives.Chooses(directive) && stretch.Contains(directive.Span)) is not null
            || function.DescendantNodes().OfType<LabeledStatementSyntax>().Any());

    private static bool HasNoBreak(SyntaxNode statement) =>
        !statement.DescendantNodesAndSelf().OfType<BreakStatementSyntax>().Any();

    private TextSpan SinceLastOverwrite(SyntaxNode read, SyntaxNode function)
    {
        var end = read.SpanStart;
        for (var node = read; node != function; node = node.Parent!)
        {
            // In a loop, a value can also come round from behind the read.
            if (node is CommonForEachStatementSyntax or ForStatementSyntax or WhileStatementSyntax or DoStatementSyntax)
                end = node.Span.End;

            if (node.Parent is not (BlockSyntax or SwitchSectionSyntax or CompilationUnitSyntax))
                continue;
            var earlier = node.Parent.ChildNodes().TakeWhile(statement => statement != node);
            if (earlier.LastOrDefault(Overwrites) is { } last)
                return TextSpan.FromBounds(last.SpanStart, end);
        }
        return TextSpan.FromBounds(function.SpanStart, end);
    }

    /// <summary>Whether the local has a new value whenever the statement runs to its end.</summary>
    private bool Overwrites(SyntaxNode statement) => statement switch
    {
        ExpressionStatementSyntax simple => overwrites.Contains(simple.Expression),
        BlockSyntax or GlobalStatementSyntax => statement.ChildNodes().Any(Overwrites),
        IfStatementSyntax { Else: { } other } choice => Overwrites(choice.Statement) && Overwrites(other.Statement),
        SwitchStatementSyntax choice => OverwritesInEveryCase(choice),
        _ => statement is ReturnStatementSyntax or ThrowStatementSyntax or ContinueStatementSyntax,
    };

    private bool OverwritesInEveryCase(SwitchStatementSyntax choice) =>
        choice.Sections.Any(section => section.Labels.Any(SyntaxKind.DefaultSwitchLabel))
        && choice.Sections.All(section => section.Statements.TakeWhile(HasNoBreak).Any(Overwrites));
}
