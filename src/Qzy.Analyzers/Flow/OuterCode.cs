using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Flow;

/// <summary>The member around a lambda or a local function. Not all that it has made sure of is known inside them.</summary>
internal sealed class OuterCode(FunctionAnalysis function)
{
    private Codebase Codebase => function.Resolver.Codebase;

    private bool Exists => function.Method?.MethodKind is MethodKind.AnonymousFunction or MethodKind.LocalFunction;

    /// <summary>Whether it has made a variable that the expression reads, or may have checked one.</summary>
    public bool MayHaveChecked(SyntaxNode expression) => Exists && Bindings.VariablesIn(expression).Any(MayHaveMadeOrChecked);

    /// <summary>Whether an expression in it gives a string from the caller, which it has not looked at before.</summary>
    public bool GivesUnchecked(IOperation expression)
    {
        if (!Exists || !Enclosing.Member(function.Syntax).Contains(expression.Syntax))
            return false;
        return expression.WithoutConversions() is IParameterReferenceOperation or IMemberReferenceOperation
            && !MayHaveChecked(expression.Syntax);
    }

    /// <summary>A test for null refuses no example, and <c>s = F(s)</c> assigns only afterwards.</summary>
    private static bool IsHarmless(IdentifierNameSyntax mention, SyntaxNode use)
    {
        var whole = Mentions.WithQualifier(mention);
        return whole.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Left == whole && assignment.Contains(use),
            BinaryExpressionSyntax { Right: LiteralExpressionSyntax { Token.Value: null } } => true,
            IsPatternExpressionSyntax { Pattern: var pattern } => pattern.ToString() is "null" or "not null",
            ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } => call.Expression.GetLastToken().ValueText == "ThrowIfNull",
            _ => false,
        };
    }

    private bool MayHaveMadeOrChecked(IdentifierNameSyntax name)
    {
        var variable = Codebase.Declarations.ModelOf(name).GetSymbolInfo(name).Symbol;
        if (variable?.DeclaredType() is not { } type || type.Is(Codebase.Types.Regex))
            return false;
        if (Codebase.Declarations.SyntaxOf(variable) is { } declaration && function.Syntax.Contains(declaration))
            return false;
        if (variable is ILocalSymbol || Enclosing.NestedFunction(variable) is not null)
            return true;

        // A local function may be called from anywhere in the member.
        var end = function.Syntax is LocalFunctionStatementSyntax ? int.MaxValue : name.SpanStart;
        return Codebase.Mentions.Of(variable.Name, Enclosing.Member(name))
            .Where(mention => mention.SpanStart < end && !function.Syntax.Contains(mention))
            .Any(mention => mention != name && !IsHarmless(mention, name));
    }
}
