using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>
/// What a call of a library method gives, in every run in which it returns. Null if this overload, or these arguments,
/// are not understood. A model that gives a value also says, through <see cref="Call.Needs"/>, when the call throws.
/// </summary>
internal delegate Value? MethodModel(Call call);

/// <summary>The models of the methods of some types, by name.</summary>
/// <param name="Types">The metadata names of those types.</param>
/// <param name="Models">One model serves all the overloads of its name.</param>
internal sealed record ModelTable(string[] Types, Dictionary<string, MethodModel> Models)
{
    /// <summary>
    /// Whether the table is for this call, where a type has methods of one name for several kinds of source.
    /// </summary>
    public Func<IInvocationOperation, KnownTypes, bool> AppliesTo { get; init; } = (_, _) => true;
}

/// <summary>Finds the model of a library method.</summary>
internal sealed class LibraryModels(Codebase codebase)
{
    /// <summary>A flow graph unwraps a nullable value with this, once it has tested it.</summary>
    private static readonly ModelTable NullableMethods =
        new(["System.Nullable`1"], new() { ["GetValueOrDefault"] = ValueOrDefault });

    private readonly ILookup<ISymbol?, ModelTable> tablesByType = Tables
        .SelectMany(table => table.Types, (table, name) => (Table: table, Type: codebase.Compilation.GetTypeByMetadataName(name)))
        .ToLookup(pair => pair.Type, pair => pair.Table, SymbolEqualityComparer.Default);

    /// <summary>Every model. A test holds each of them against the runtime.</summary>
    public static ModelTable[] Tables =>
        [StringMethods.Table, CharMethods.Table, RegexMethods.Table, ThrowMethods.Table, NullableMethods];

    public MethodModel? Find(IInvocationOperation call)
    {
        if (call.TargetMethod.ContainingType is not { } type)
            return null;
        foreach (var table in tablesByType[type.OriginalDefinition])
        {
            if (table.Models.TryGetValue(call.TargetMethod.Name, out var model) && table.AppliesTo(call, codebase.Types))
                return model;
        }
        return null;
    }

    private static Value? ValueOrDefault(Call call)
    {
        if (call.Count > 1)
            return null;
        var type = call.Method.ReturnType;
        if (type.IsBoolean())
            return new Truth(!call[0].IsNull & call[0].IsTrue);
        if (type.IsInt32() || type.IsChar())
            return Choice.Between(() => call[0].IsNull, Constant.Of(0), call[0]);
        return new Unknown(type);
    }
}
