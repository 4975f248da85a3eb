using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>A call of code that is not understood, and that may refuse a string.</summary>
/// <param name="Syntax">The call.</param>
/// <param name="Callee">The method, constructor or property. Null in a call that is dynamic, or does not resolve.</param>
/// <param name="Path">What holds when it is made.</param>
/// <param name="Given">The values that it can look at.</param>
internal sealed record UnreadCall(SyntaxNode Syntax, ISymbol? Callee, PathCondition Path, Value[] Given)
{
    /// <summary>The library's types that search, edit or write a string, and do not throw for what is in it.</summary>
    private static readonly HashSet<string> TolerantTypes =
    [
        "Char", "Console", "Debug", "Enumerable", "LoggerExtensions", "MemoryExtensions", "ReadOnlySpan", "Regex", "String",
        "StringBuilder", "TextWriter", "Trace", "Match", "MatchCollection", "GroupCollection",
    ];

    /// <summary>Whether the callee has a <c>throw</c> or an <c>Exit</c> in its code, or may have as it does not resolve.</summary>
    public bool IsSeenToThrow { get; init; }

    public bool IsInThrow => Syntax.Ancestors().Any(outer => outer is ThrowStatementSyntax or ThrowExpressionSyntax);

    /// <summary>Whether this member of the library is known to refuse no string. A callback may.</summary>
    public static bool TakesAnyString(ISymbol member) =>
        TolerantTypes.Contains(member.ContainingType?.Name ?? "")
        && (member as IMethodSymbol)?.Parameters.Any(one => one.Type.TypeKind == TypeKind.Delegate) != true;

    /// <summary>Whether it is a call such as <c>s.Select(c => c - '0')</c>, whose lambda refuses no element.</summary>
    public static bool MapsAnyElement(IInvocationOperation call, Codebase codebase) =>
        call.TargetMethod.Name == nameof(Enumerable.Select)
        && call.TargetMethod.ContainingType.Is(codebase.Types.Enumerable)
        && codebase.Declarations.OperationOf(call.Syntax) is IInvocationOperation select
        && select.Arguments.Named("selector") is IDelegateCreationOperation { Target: IAnonymousFunctionOperation lambda }
        && lambda.Body.Descendants().All(TakesAnyElement);

    private static bool TakesAnyElement(IOperation step) => step switch
    {
        IReturnOperation or IArgumentOperation or IParameterReferenceOperation or ILiteralOperation => true,
        IConversionOperation { OperatorMethod: null, IsChecked: false } cast => cast.Operand.Type is { IsValueType: true },
        IBinaryOperation { OperatorMethod: null, IsChecked: false } sum =>
            sum.OperatorKind is BinaryOperatorKind.Add or BinaryOperatorKind.Subtract,
        IInvocationOperation { TargetMethod: var method } =>
            method.ContainingType.SpecialType == SpecialType.System_Char && method.Name is "GetNumericValue" or "ToString",
        _ => false,
    };
}
