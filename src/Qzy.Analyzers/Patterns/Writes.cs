using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Patterns;

/// <summary>Finds, by syntax alone, the places where a variable may be given a value.</summary>
internal static class Writes
{
    /// <summary>The expressions in this code that are assigned, stepped or taken by reference, by their last name.</summary>
    public static ILookup<string, ExpressionSyntax> In(SyntaxNode code) =>
        code.DescendantNodes().SelectMany(Targets).ToLookup(target => NameOf(target) ?? "");

    private static IEnumerable<ExpressionSyntax> Targets(SyntaxNode node) => node switch
    {
        AssignmentExpressionSyntax assignment => Parts(assignment.Left),
        ArgumentSyntax argument when !argument.RefKindKeyword.IsKind(SyntaxKind.None) => Parts(argument.Expression),
        RefExpressionSyntax reference => Parts(reference.Expression),
        MakeRefExpressionSyntax reference => Parts(reference.Expression),
        PrefixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" or "&" } unary => Parts(unary.Operand),
        PostfixUnaryExpressionSyntax { OperatorToken.Text: "++" or "--" } unary => Parts(unary.Operand),
        _ => [],
    };

    private static IEnumerable<ExpressionSyntax> Parts(ExpressionSyntax target) => target switch
    {
        ParenthesizedExpressionSyntax parenthesized => Parts(parenthesized.Expression),
        PostfixUnaryExpressionSyntax { OperatorToken.Text: "!" } forgiven => Parts(forgiven.Operand),
        TupleExpressionSyntax tuple => tuple.Arguments.SelectMany(argument => Parts(argument.Expression)),
        _ => [target],
    };

    private static string? NameOf(ExpressionSyntax target) => target switch
    {
        SimpleNameSyntax name => name.Identifier.ValueText,
        MemberAccessExpressionSyntax access => access.Name.Identifier.ValueText,
        MemberBindingExpressionSyntax binding => binding.Name.Identifier.ValueText,
        _ => null,
    };
}
