using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// The calls of well-known libraries that take a pattern first, and do not say so with <c>[StringSyntax]</c> in every version. They go
/// by name, since a scan may lack their packages.
/// </summary>
internal static class UnmarkedLibraries
{
    /// <summary>Of xUnit, NUnit, MSTest and FluentAssertions, each with the name that stands before its dot.</summary>
    private static readonly HashSet<(string Receiver, string Method)> Assertions =
    [
        ("Assert", "Matches"), ("Assert", "DoesNotMatch"), ("Assert", "MatchesRegex"), ("Assert", "DoesNotMatchRegex"), ("Does", "Match"),
        ("StringAssert", "IsMatch"), ("Should", "MatchRegex"), ("Should", "NotMatchRegex"), ("And", "MatchRegex"), ("And", "NotMatchRegex"),
    ];

    /// <summary>Null for any other call, and for a method of the project's own that has such a name.</summary>
    public static IOperation? PatternOf(IOperation call, Compilation compilation)
    {
        if (ArgumentsOf(call.Syntax) is not { Arguments: [{ NameColon: null } first, ..] } || call.IsImplicit)
            return null;
        if (call.CalledMethod() is { } method && compilation.Declares(method))
            return null;
        var operands = call.ChildOperations.Select(operand => (operand as IArgumentOperation)?.Value ?? operand);
        return operands.FirstOrDefault(operand => first.Contains(operand.Syntax) && operand.Type.IsString());
    }

    private static ArgumentListSyntax? ArgumentsOf(SyntaxNode call) => call switch
    {
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax method } assertion when IsAssertion(method) =>
            assertion.ArgumentList,
        ObjectCreationExpressionSyntax { Type: IdentifierNameSyntax { Identifier.ValueText: "RegularExpressionValidator" } } validator =>
            validator.ArgumentList,
        _ => null,
    };

    private static bool IsAssertion(MemberAccessExpressionSyntax method)
    {
        var name = method.Name.Identifier.ValueText;
        if (!name.Contains("Match"))
            return false;
        var receiver = (method.Expression as InvocationExpressionSyntax)?.Expression ?? method.Expression;
        return Assertions.Contains((receiver.GetLastToken().ValueText, name));
    }
}
