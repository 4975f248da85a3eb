using System.Collections.Concurrent;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>
/// What a call of a library method gives, in every run in which it returns. Null if these arguments are not
/// understood. A model that gives a value also says, through <see cref="Call.Needs"/>, when the call throws.
/// </summary>
internal delegate Value? MethodModel(Call call);

/// <summary>A model, and the overloads that it is written for. Any other overload is unknown.</summary>
/// <param name="Signatures">Each as <see cref="Signature"/> writes it.</param>
/// <param name="Model">The model.</param>
internal sealed record Overloads(string[] Signatures, MethodModel Model);

/// <summary>The models of the methods of some types.</summary>
/// <param name="Types">The metadata names of those types.</param>
/// <param name="Models">The models, by the name of the method.</param>
internal sealed record ModelTable(string[] Types, Dictionary<string, Overloads> Models)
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
        new(["System.Nullable`1"], new() { ["GetValueOrDefault"] = new(["bool?", "int?", "char?"], ValueOrDefault) });

    private readonly ILookup<ISymbol?, ModelTable> tablesByType = Tables
        .SelectMany(table => table.Types, (table, name) => (Table: table, Type: codebase.Compilation.LibraryType(name)))
        .ToLookup(pair => pair.Type, pair => pair.Table, SymbolEqualityComparer.Default);

    private readonly ConcurrentDictionary<IMethodSymbol, string> signatures = new(SymbolEqualityComparer.Default);

    /// <summary>Every model. A test holds each of them against the runtime.</summary>
    public static ModelTable[] Tables =>
        [StringMethods.Table, CharMethods.Table, RegexMethods.Table, PathMethods.Table, ThrowMethods.Table, NullableMethods];

    public MethodModel? Find(IInvocationOperation call)
    {
        if (call.TargetMethod is not { ContainingType: { } type } method)
            return null;
        foreach (var table in tablesByType[type.OriginalDefinition])
        {
            if (!table.Models.TryGetValue(method.Name, out var known) || !table.AppliesTo(call, codebase.Types))
                continue;
            if (known.Signatures.Contains(signatures.GetOrAdd(method, Signature.Of)))
                return known.Model;
        }
        return null;
    }

    private static Value ValueOrDefault(Call call) => call.Method.ReturnType.IsBoolean()
        ? new Truth(!call[0].IsNull & call[0].IsTrue)
        : Choice.Between(() => call[0].IsNull, Constant.Of(0), call[0]);
}
