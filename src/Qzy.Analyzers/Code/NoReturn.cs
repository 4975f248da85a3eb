namespace Qzy.Analyzers.Code;

/// <summary>
/// Tells whether a method keeps the word of its <c>[DoesNotReturn]</c>. The compiler does not enforce it, and people put it on
/// methods that only log in some builds.
/// </summary>
internal static class NoReturn
{
    /// <summary>One throw helper may call another, and that a third. It ends cycles.</summary>
    private const int MaxDepth = 3;

    public static bool IsSure(IMethodSymbol method, Codebase codebase) =>
        method.HasAttribute("DoesNotReturnAttribute") && AlwaysThrows(method, codebase, depth: 0);

    /// <summary>Whether its code shows that it never returns, with the attribute or without.</summary>
    public static bool AlwaysThrows(IMethodSymbol method, Codebase codebase) => AlwaysThrows(method, codebase, depth: 0);

    private static bool AlwaysThrows(IMethodSymbol method, Codebase codebase, int depth)
    {
        if (method.MayBeOmitted() || method.IsOverridable() || depth > MaxDepth)
            return false;
        if (!codebase.Compilation.Declares(method))
            return method.ContainingType.IsInFramework() && method.HasAttribute("DoesNotReturnAttribute");
        if (codebase.Declarations.BodyOf(method) is not { } body || body.Descendants().Any(MayLeaveEarly))
            return false;
        return EndsInThrow(body);

        bool EndsInThrow(IOperation? code) => code switch
        {
            IThrowOperation => true,
            IBlockOperation { Operations: [.., var last] } => EndsInThrow(last),
            IExpressionStatementOperation statement => EndsInThrow(statement.Operation),
            IReturnOperation result => EndsInThrow(result.ReturnedValue?.WithoutConversions()),
            IConditionalOperation choice => EndsInThrow(choice.WhenTrue) && EndsInThrow(choice.WhenFalse),
            IInvocationOperation call => AlwaysThrows(call.TargetMethod, codebase, depth + 1),
            _ => false,
        };
    }

    private static bool MayLeaveEarly(IOperation part) => part is IReturnOperation { IsImplicit: false };
}
