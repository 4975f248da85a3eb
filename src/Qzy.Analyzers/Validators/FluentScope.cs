using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Validators;

/// <summary>
/// Says when a rule of FluentValidation applies: to which validator and property, and under which conditions. Rules
/// with equal scopes always apply together, and to the same value.
/// </summary>
/// <param name="Outer">The wider scope that this one narrows.</param>
/// <param name="Method">The method that narrows it, such as <c>RuleFor</c> or <c>When</c>.</param>
/// <param name="Spelling">The name of the validator, or the code of that method's lambda.</param>
/// <param name="OnlyFor">Set where some code makes it unlike the scope of any other code.</param>
internal sealed record FluentScope(
    FluentScope? Outer = null, string? Method = null, string? Spelling = null, object? OnlyFor = null)
{
    /// <summary>The scope of a chain without effects that starts with <c>RuleFor</c> or <c>RuleForEach</c>.</summary>
    /// <param name="ruleFor">That call.</param>
    /// <param name="lastEffect">The last statement before it that may change something.</param>
    /// <param name="codebase">Knows what is assigned.</param>
    public static FluentScope Of(IInvocationOperation ruleFor, IOperation? lastEffect, Codebase codebase)
    {
        var validator = ruleFor.Instance switch
        {
            IInstanceReferenceOperation => new FluentScope(Spelling: "this", OnlyFor: lastEffect),
            IParameterReferenceOperation { Parameter: var given } when codebase.Assignments.KeepsItsValue(given) =>
                new FluentScope(Spelling: given.Name, OnlyFor: lastEffect),
            _ => Unique(ruleFor),
        };
        return validator.NarrowedBy(ruleFor, lambda: ruleFor.Arguments.At(0));
    }

    public static FluentScope Unique(object code) => new(OnlyFor: code);

    /// <summary>This scope, under a call without effects that picks a property or sets a condition.</summary>
    public FluentScope NarrowedBy(IInvocationOperation call, IOperation? lambda) => SpellingOf(lambda) is { } spelling
        ? new FluentScope(Outer: this, call.TargetMethod.Name, spelling)
        : new FluentScope(Outer: this, OnlyFor: call);

    /// <summary>The code of a lambda, whatever its parameter is called.</summary>
    private static string? SpellingOf(IOperation? argument)
    {
        var lambda = argument?.ChildOperations.FirstOrDefault() as IAnonymousFunctionOperation;
        if (lambda is not { Symbol.Parameters: [var parameter], Syntax: LambdaExpressionSyntax syntax })
            return null;
        return string.Join(" ", syntax.Body.DescendantTokens().Select(token => IsParameter(token) ? "=>" : token.Text));

        bool IsParameter(SyntaxToken token) => token.Text == parameter.Name && token.GetPreviousToken().Text != ".";
    }
}
