using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Tables;

/// <summary>Tells, by syntax alone, whether a string that a guard keeps from a lookup fares as one that the lookup finds.</summary>
internal static class LookupOutcome
{
    private const string Skipped = "continue;";

    public static bool IsAlsoThatOf(SyntaxNode guard, SyntaxNode lookup)
    {
        var (condition, value) = SettledBy(lookup, value: true);
        if (condition.Contains(guard))
            return true;
        return OutcomeOf(condition, value) is { } found && found == ExitOf(guard, lookup);
    }

    /// <summary>The widest condition whose value follows from that of this part, and that value.</summary>
    private static (SyntaxNode Condition, bool Value) SettledBy(SyntaxNode part, bool value) => part.Parent?.Kind() switch
    {
        SyntaxKind.ParenthesizedExpression => SettledBy(part.Parent, value),
        SyntaxKind.LogicalNotExpression => SettledBy(part.Parent, !value),
        SyntaxKind.LogicalOrExpression when value => SettledBy(part.Parent, value),
        SyntaxKind.LogicalAndExpression when !value => SettledBy(part.Parent, value),
        _ => (part, value),
    };

    /// <summary>The statement that the code comes down to when the condition has this value.</summary>
    private static string? OutcomeOf(SyntaxNode condition, bool value) => condition.Parent switch
    {
        IfStatementSyntax choice when value => TextOf(choice.Statement),
        IfStatementSyntax { Else: null } choice when EndsIteration(choice) => Skipped,
        ReturnStatementSyntax => value ? "return true;" : "return false;",
        var filter when IsFilter(filter) && !value => Skipped,
        _ => null,
    };

    /// <summary>What runs in place of the lookup when the guard turns a string away.</summary>
    private static string? ExitOf(SyntaxNode guard, SyntaxNode lookup) =>
        guard.Ancestors().FirstOrDefault(outer => outer is StatementSyntax or LambdaExpressionSyntax or WhereClauseSyntax) switch
        {
            IfStatementSyntax choice when !choice.Statement.Contains(lookup) => TextOf(choice.Statement),
            var filter when IsFilter(filter) => Skipped,
            _ => null,
        };

    private static bool IsFilter(SyntaxNode? code) => code is WhereClauseSyntax
        || (code is LambdaExpressionSyntax { Parent.Parent.Parent: InvocationExpressionSyntax call }
            && call.Expression.GetLastToken().ValueText == nameof(Enumerable.Where));

    private static bool EndsIteration(StatementSyntax statement) => statement.Parent is BlockSyntax block
        ? block.Statements.Last() == statement && EndsIteration(block)
        : statement.Parent is CommonForEachStatementSyntax or ForStatementSyntax or WhileStatementSyntax;

    private static string TextOf(StatementSyntax statement) =>
        (statement is BlockSyntax { Statements: [var only] } ? only : statement).ToString();
}
