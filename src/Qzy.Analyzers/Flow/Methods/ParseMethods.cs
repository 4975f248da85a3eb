namespace Qzy.Analyzers.Flow;

/// <summary>The methods that read a decimal integer from a string, and throw if it is none.</summary>
internal static class ParseMethods
{
    public static Dictionary<string, MethodModel> All { get; } =
        new[] { "Parse", "ToSByte", "ToByte", "ToInt16", "ToUInt16", "ToInt32", "ToUInt32", "ToInt64", "ToUInt64" }
            .ToDictionary(name => name, _ => (MethodModel)Note);

    public static bool IsParse(IMethodSymbol method, KnownTypes types) =>
        method.ReturnType.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64
        && All.ContainsKey(method.Name) && method.ContainingType.Is(method.Name == "Parse" ? method.ReturnType : types.Convert)
        && types.IsText(method.Parameters[0].Type);

    private static Value? Note(Call call)
    {
        const long AnyButDecimal = ~(long)System.Globalization.NumberStyles.Integer;
        var isDecimal = call.Named("fromBase") is null or Constant { Payload: 10L }
            && (call.Named("style") is null || (call.Named("style") is Constant { Payload: long style } && (style & AnyButDecimal) == 0));
        if (isDecimal)
            call.Evaluator.NoteParse(call.Invocation, call[0], call.Code(0));
        return null;
    }
}
