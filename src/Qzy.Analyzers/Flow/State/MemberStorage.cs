using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Flow;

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
internal sealed class MemberStorage(Declarations declarations)
{
    private readonly ConcurrentDictionary<ISymbol, Storage> known = new(SymbolEqualityComparer.Default);

    public static bool IsOfPrimaryConstructor(ISymbol variable) =>
        variable is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } }
        && variable.DeclaringSyntaxReferences is [var only] && only.GetSyntax().Parent?.Parent is TypeDeclarationSyntax;

    public Storage Of(ISymbol member) => known.TryGetValue(member, out var storage) ? storage : known.GetOrAdd(member, Find(member));

    private Storage Find(ISymbol member) => member is IPropertySymbol { IsStatic: false } && OfLibrary(member) is { } storage ? storage
        : !Stores(member) ? Storage.None

        // A method of a struct may replace all of it.
        : (member.IsStatic || member.ContainingType is { IsValueType: false } or { IsReadOnly: true }) && IsFixed(member) ? Storage.Fixed
        : Storage.Mutable;

    /// <summary>Library types whose strings are often tested, and whose getters are known to repeat themselves.</summary>
    private static Storage? OfLibrary(ISymbol property) => property.ContainingType switch
    {
        { DeclaringSyntaxReferences: not [] } => null,
        { Name: "KeyValuePair", ContainingNamespace.Name: "Generic" } or { Name: "Uri" or "Tuple", ContainingNamespace.Name: "System" } =>
            Storage.Fixed,
        { Name: "FileSystemInfo" or "FileInfo" or "DirectoryInfo", ContainingNamespace.Name: "IO" }
            when property.Name is "Name" or "FullName" or "Extension" => Storage.Mutable,
        _ => null,
    };

    private bool Stores(ISymbol member) => member switch
    {
        IFieldSymbol field => field is { IsVolatile: false, RefKind: RefKind.None },
        IPropertySymbol { IsIndexer: false } property => property.ContainingType.IsAnonymousType || declarations.IsAutoProperty(property)
            || (!property.IsOverridable() && IsGenerated(property.GetMethod)
                && (property.SetMethod is null || IsGenerated(property.SetMethod))),
        _ => member is IParameterSymbol,
    };

    /// <summary>The mark of an automatic accessor in another assembly.</summary>
    private static bool IsGenerated(IMethodSymbol? accessor) =>
        accessor is { DeclaringSyntaxReferences: [] } && accessor.HasAttribute("CompilerGeneratedAttribute");

    private bool IsFixed(ISymbol member) => member switch
    {
        IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod.IsInitOnly: true } => true,

        // A reference assembly hides private setters.
        IPropertySymbol { SetMethod: null } => !member.DeclaringSyntaxReferences.IsEmpty,
        IParameterSymbol => member.ContainingType.DeclaringSyntaxReferences.Length == 1 && declarations.AssignmentsTo(member) is [],

        // Looking for assignments takes a walk over the type, which only strings are worth.
        _ => member.DeclaredType()?.SpecialType == SpecialType.System_String
            && declarations.AssignmentsTo(member) is { } assignments && assignments.TrueForAll(one => Constructs(one, member)),
    };

    private static bool Constructs(IAssignmentOperation assignment, ISymbol member) =>
        !member.IsStatic
        && assignment.Target is IMemberReferenceOperation
        {
            Instance: IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance },
        }
        && assignment.Syntax.Ancestors().FirstOrDefault(
            node => node is MemberDeclarationSyntax or AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax)
            is ConstructorDeclarationSyntax;
}
