using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>Finds the pattern of <c>[RegularExpression]</c>, and of the attributes that derive from it.</summary>
internal static class RegularExpressionAttributes
{
    /// <summary>Whether it is that attribute, or derives from it and leaves it to say what is valid.</summary>
    public static bool ValidatesByPattern(INamedTypeSymbol? attribute, KnownTypes types)
    {
        for (var type = attribute; type is not null; type = type.BaseType)
        {
            if (type.Is(types.RegularExpressionAttribute))
                return true;
            if (type.MemberNames.Contains("IsValid"))
                return false;
        }
        return false;
    }

    /// <summary>
    /// The argument that reaches the library's constructor. Null for an attribute that validates in another way.
    /// </summary>
    public static TracedValue? PatternOf(IObjectCreationOperation attribute, Codebase codebase)
    {
        if (!ValidatesByPattern(attribute.Type as INamedTypeSymbol, codebase.Types))
            return null;
        var call = new Construction(codebase).ConstructorCalls(TracedValue.Of(attribute))
            .FirstOrDefault(call => codebase.Types.RegularExpressionAttribute.Is(call.Operation.CalledMethod()?.ContainingType));
        return call?.Operation.CallArguments().At(0) is { } pattern ? call.At(pattern) : null;
    }
}
