using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Code that gives some variables a value, or a part of one.</summary>
/// <param name="Names">The variables.</param>
/// <param name="Source">What the value is made from.</param>
internal sealed record Binding(List<string> Names, SyntaxNode Source);

/// <summary>Tells, by syntax alone, which variables are made from what.</summary>
internal static class Bindings
{
    /// <summary>The names that may be variables: not the <c>b</c> in <c>a.b</c>, unless <c>a</c> is <c>this</c> or <c>base</c>.</summary>
    public static IEnumerable<IdentifierNameSyntax> VariablesIn(SyntaxNode code) => code.DescendantNodesAndSelf()
        .OfType<IdentifierNameSyntax>()
        .Where(name => name.Parent is not MemberAccessExpressionSyntax access || IsVariableIn(access, name))
        .Where(name => name.Identifier.ValueText is not ("Regex" or "_" or "var"));

    public static IEnumerable<string> NamesIn(SyntaxNode code) => VariablesIn(code).Select(name => name.Identifier.ValueText);

    /// <summary>In the order of the text.</summary>
    public static List<Binding> AllIn(SyntaxNode function) => [.. function.DescendantNodes().Select(Of).OfType<Binding>()];

    private static bool IsVariableIn(MemberAccessExpressionSyntax access, IdentifierNameSyntax name) =>
        access.Expression == name || access.Expression is InstanceExpressionSyntax;

    private static Binding? Of(SyntaxNode code) => code switch
    {
        VariableDeclaratorSyntax { Initializer.Value: var value } local => new([local.Identifier.ValueText], value),
        AssignmentExpressionSyntax write => new([.. NamesIn(write.Left), .. DeclaredIn(write.Left)], write.Right),
        ForEachStatementSyntax loop => new([loop.Identifier.ValueText], loop.Expression),
        ForEachVariableStatementSyntax loop => new(DeclaredIn(loop.Variable), loop.Expression),
        IsPatternExpressionSyntax test => new(DeclaredIn(test.Pattern), test.Expression),
        _ => null,
    };

    private static List<string> DeclaredIn(SyntaxNode code) =>
        [.. code.DescendantNodesAndSelf().OfType<SingleVariableDesignationSyntax>().Select(one => one.Identifier.ValueText)];
}
