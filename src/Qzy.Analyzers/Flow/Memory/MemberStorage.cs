using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Flow.Memory;

/// <summary>How long a member keeps its value.</summary>
internal enum Storage
{
    /// <summary>Each read may give another value, or run code.</summary>
    None,

    /// <summary>It keeps its value until some code assigns it.</summary>
    Mutable,

    /// <summary>It keeps the value that its object was constructed with.</summary>
    Fixed,
}

/// <summary>Tells how long a field, a property or the parameter of a primary constructor keeps its value.</summary>
internal sealed class MemberStorage(Codebase codebase)
{
    private readonly ConcurrentDictionary<ISymbol, Storage> known = new(SymbolEqualityComparer.Default);

    public Storage Of(ISymbol member) =>
        known.TryGetValue(member, out var storage) ? storage : known.GetOrAdd(member, Find(member));

    /// <summary>
    /// Library types whose strings are often tested, and whose getters are known to repeat themselves.
    /// </summary>
    private static Storage? OfLibraryProperty(ISymbol member)
    {
        var type = member.ContainingType;
        if (member is not IPropertySymbol { IsStatic: false } || type is null || type.IsInSource())
            return null;
        return (type.ContainingNamespace.Name, type.Name, member.Name) switch
        {
            ("Generic", "KeyValuePair", _) or ("System", "Uri" or "Tuple", _) => Storage.Fixed,
            ("IO", "FileSystemInfo" or "FileInfo" or "DirectoryInfo", "Name" or "FullName" or "Extension") =>
                Storage.Mutable,
            _ => null,
        };
    }

    /// <summary>In another assembly, an auto-property is known by the mark on its accessors.</summary>
    private static bool IsAutoPropertyInMetadata(IPropertySymbol property)
    {
        if (property.IsOverridable() || !IsGenerated(property.GetMethod))
            return false;
        return property.SetMethod is null || IsGenerated(property.SetMethod);

        static bool IsGenerated(IMethodSymbol? accessor) =>
            accessor is not null && !accessor.IsInSource() && accessor.HasAttribute("CompilerGeneratedAttribute");
    }

    private static bool IsPartOfConstruction(IAssignmentOperation assignment) =>
        assignment.Target is IMemberReferenceOperation target
        && target.Instance.IsThis()
        && Enclosing.Function(assignment.Syntax) is ConstructorDeclarationSyntax;

    private Storage Find(ISymbol member)
    {
        if (OfLibraryProperty(member) is { } storage)
            return storage;
        if (!OnlyStores(member))
            return Storage.None;

        // A method of a struct may replace all of it, readonly members too.
        var isInMutableStruct = !member.IsStatic && member.ContainingType is { IsValueType: true, IsReadOnly: false };
        return !isInMutableStruct && IsSetOnlyByConstruction(member) ? Storage.Fixed : Storage.Mutable;
    }

    private bool OnlyStores(ISymbol member) => member switch
    {
        IFieldSymbol field => field is { IsVolatile: false, RefKind: RefKind.None },
        IPropertySymbol { IsIndexer: true } => false,
        IPropertySymbol { ContainingType.IsAnonymousType: true } => true,
        IPropertySymbol property =>
            codebase.Declarations.IsAutoProperty(property) || IsAutoPropertyInMetadata(property),
        _ => member is IParameterSymbol,
    };

    private bool IsSetOnlyByConstruction(ISymbol member) => member switch
    {
        IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod.IsInitOnly: true } => true,

        // A reference assembly hides private setters.
        IPropertySymbol { SetMethod: null } => member.IsInSource(),
        IParameterSymbol =>
            member.ContainingType.DeclaringSyntaxReferences.Length == 1 && codebase.Assignments.To(member) is [],

        // Looking for assignments takes a pass over the type, which only strings are worth.
        _ => member.DeclaredType().IsString()
            && codebase.Assignments.To(member)?.TrueForAll(IsPartOfConstruction) == true,
    };
}
