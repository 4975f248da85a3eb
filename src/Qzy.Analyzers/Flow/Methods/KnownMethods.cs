namespace Qzy.Analyzers.Flow;

/// <summary>What a call of a library method gives. Null if this overload, or these arguments, are not understood.</summary>
internal delegate Value? MethodModel(Call call);

/// <summary>Finds the model of a library method.</summary>
internal static class KnownMethods
{
    public static MethodModel? Find(IInvocationOperation call, KnownTypes types)
    {
        var (type, name) = (call.TargetMethod.ContainingType, call.TargetMethod.Name);
        var table = type?.OriginalDefinition.SpecialType switch
        {
            SpecialType.System_String => StringMethods.All,
            SpecialType.System_Char => CharMethods.All,
            SpecialType.System_Nullable_T => NullableMethods,
            _ when name.StartsWith("ThrowIf", StringComparison.Ordinal) => ThrowMethods.AreOf(type, types) ? ThrowMethods.All : null,
            _ when ParseMethods.IsParse(call.TargetMethod, types) => ParseMethods.All,
            _ when StringMethods.All.ContainsKey(name)
                && types.IsText((call.Instance ?? call.Arguments.At(0))?.WithoutConversions().Type) =>
                type.Is(types.MemoryExtensions) || type.Is(types.Enumerable) || type.Is(types.ReadOnlySpan) ? StringMethods.All : OfRegex(),
            _ => OfRegex(),
        };
        return table is not null && table.TryGetValue(name, out var model) ? model : null;

        Dictionary<string, MethodModel>? OfRegex() =>
            RegexMethods.All.ContainsKey(name) && RegexMethods.Serves(call, types) ? RegexMethods.All : null;
    }

    /// <summary>Whether a call is sure to run none of the user's code, and to write nothing but its <c>out</c> arguments.</summary>
    public static bool IsHarmless(IMethodSymbol method, KnownTypes types) =>
        method.ContainingType is var type
        && (IsPlain(type, types) || type.Is(types.Regex) || type.Is(types.MemoryExtensions) || type.Is(types.StringBuilder)
            || type.Is(types.Math) || type.Is(types.Path) || type.Is(types.Convert))
        && method.Parameters.All(parameter => IsPlain(parameter.Type, types)
            || (parameter.Type is IArrayTypeSymbol array && IsPlain(array.ElementType, types) && method.ReturnType.IsReferenceType));

    /// <summary>Whether nothing that is done with a value of this type runs the user's code.</summary>
    public static bool IsPlain(ITypeSymbol? type, KnownTypes types) =>
        type is { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String } or { TypeKind: TypeKind.Enum }
            || types.IsText(type);

    /// <summary>The graph unwraps a nullable value with this, once it has tested it.</summary>
    private static Dictionary<string, MethodModel> NullableMethods { get; } = new()
    {
        ["GetValueOrDefault"] = call => call.Count > 1 ? null : call.Method.ReturnType.SpecialType switch
        {
            SpecialType.System_Boolean => new Truth(!call[0].IsNull & call[0].IsTrue),
            SpecialType.System_Int32 or SpecialType.System_Char => Choice.Between(() => call[0].IsNull, new Constant(0L), call[0]),
            _ => new Unknown(call.Method.ReturnType),
        },
    };
}
