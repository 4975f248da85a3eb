namespace Qzy.Analyzers.Code;

/// <summary>
/// Tells the overloads of a library method apart. A newer .NET adds overloads that mean something else, so code that
/// knows what a method does lists the signatures that it was written for, and leaves every other one unknown.
/// </summary>
internal static class Signature
{
    private static readonly SymbolDisplayFormat TypeNames = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameOnly,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes);

    /// <summary>
    /// The types of the operands, with the instance first and type arguments filled in. That of
    /// <c>s.StartsWith("a", comparison)</c> is <c>"string, string, StringComparison"</c>.
    /// </summary>
    public static string Of(IMethodSymbol method)
    {
        var operands = method.Parameters.Select(Of);
        if (!method.IsStatic && method.MethodKind != MethodKind.Constructor)
            operands = operands.Prepend(method.ContainingType.ToDisplayString(TypeNames));
        return string.Join(", ", operands);
    }

    private static string Of(IParameterSymbol parameter)
    {
        var type = parameter.Type.ToDisplayString(TypeNames);
        return parameter.RefKind switch
        {
            RefKind.None => type,
            RefKind.Out => "out " + type,
            _ => "ref " + type,
        };
    }
}
