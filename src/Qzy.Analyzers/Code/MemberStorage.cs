using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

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
    private static Storage? OfLibraryProperty(IPropertySymbol property) =>
        (property.ContainingNamespace.ToDisplayString(), property.ContainingType.Name, property.Name) switch
        {
            ("System.Collections.Generic", "KeyValuePair", "Key" or "Value") => Storage.Fixed,
            ("System", "Tuple", _) when !property.IsIndexer => Storage.Fixed,

            // Segments makes a new array each time.
            ("System", "Uri", _) when property.Type.IsPrimitive() => Storage.Fixed,
            ("System.IO", "FileSystemInfo" or "FileInfo" or "DirectoryInfo", "Name" or "FullName" or "Extension") => Storage.Mutable,
            _ => null,
        };

    /// <summary>
    /// Whether the compiler has written an accessor of another project. A build sees the mark on it, and an IDE its source.
    /// </summary>
    private static bool IsGenerated(IMethodSymbol? accessor) => accessor?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
    {
        null => accessor?.HasAttribute("CompilerGeneratedAttribute") == true,
        AccessorDeclarationSyntax { Body: null, ExpressionBody: null, Parent.Parent: PropertyDeclarationSyntax property } =>
            !accessor.IsExtern && !property.Modifiers.Any(SyntaxKind.PartialKeyword),
        var other => other is ParameterSyntax,
    };

    /// <summary>The setter of another project's property, as far as its reference assembly shows it.</summary>
    private static IMethodSymbol? VisibleSetterOf(IPropertySymbol property) =>
        property.SetMethod is { DeclaredAccessibility: not Accessibility.Private } setter ? setter : null;

    private static Storage OfForeignProperty(IPropertySymbol property)
    {
        if (!property.IsStatic && OfLibraryProperty(property) is { } known)
            return known;
        if (property.IsIndexer || property.IsOverridable() || !IsGenerated(property.GetMethod))
            return Storage.None;

        var setter = VisibleSetterOf(property);
        if (setter is not null && !IsGenerated(setter))
            return Storage.None;
        return setter is { IsInitOnly: true } && !MayBeReplaced(property) ? Storage.Fixed : Storage.Mutable;
    }

    /// <summary>Whether even a readonly member may get another value.</summary>
    private static bool MayBeReplaced(ISymbol member)
    {
        // A method of a struct may replace all of it, and after an await the code may be on another thread.
        var isInMutableStruct = !member.IsStatic && member.ContainingType is { IsValueType: true, IsReadOnly: false };
        return isInMutableStruct || member.IsPerThread() || member.OverlapsAnother();
    }

    private static bool IsPartOfConstruction(IAssignmentOperation assignment) =>
        assignment.Target is IMemberReferenceOperation target
        && target.Instance.IsThis()
        && Enclosing.Function(assignment.Syntax) is ConstructorDeclarationSyntax;

    private Storage Find(ISymbol member)
    {
        if (member is IPropertySymbol { ContainingType.IsAnonymousType: true })
            return Storage.Fixed;
        if (member is IPropertySymbol property && !codebase.Compilation.Declares(property))
            return OfForeignProperty(property);
        if (!OnlyStores(member) || codebase.ConditionalCode.MayDeclareOtherwise(member))
            return Storage.None;
        return !MayBeReplaced(member) && IsSetOnlyByConstruction(member) ? Storage.Fixed : Storage.Mutable;
    }

    private bool OnlyStores(ISymbol member) => member switch
    {
        IFieldSymbol field => field is { IsVolatile: false, RefKind: RefKind.None },
        IPropertySymbol property => !property.IsIndexer && codebase.Declarations.IsAutoProperty(property),
        _ => member is IParameterSymbol,
    };

    private bool IsSetOnlyByConstruction(ISymbol member) => member switch
    {
        IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null or { IsInitOnly: true } } => true,
        IParameterSymbol =>
            member.ContainingType.DeclaringSyntaxReferences.Length == 1 && codebase.Assignments.To(member) is [],

        // Looking for assignments takes a pass over the type, which only strings are worth.
        _ => member.DeclaredType().IsString()
            && codebase.Assignments.To(member)?.TrueForAll(IsPartOfConstruction) == true,
    };
}
