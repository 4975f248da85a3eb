using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Small questions about symbols and types.</summary>
internal static class SymbolExtensions
{
    /// <summary><c>TypeKind.Extension</c>, which is newer than the oldest compiler that loads the analyzer.</summary>
    private const TypeKind ExtensionBlock = (TypeKind)14;

    /// <summary>Whether both are the same symbol, whatever their type arguments. False if either is missing.</summary>
    public static bool Is(this ISymbol? symbol, ISymbol? other) =>
        symbol is not null
        && SymbolEqualityComparer.Default.Equals(symbol.OriginalDefinition, other?.OriginalDefinition);

    public static bool IsOrDerivesFrom(this ITypeSymbol? type, ITypeSymbol? ancestor)
    {
        while (type is not null && !type.Is(ancestor))
            type = type.BaseType;
        return type is not null;
    }

    /// <summary>The library's type of this metadata name. A project's own type of that name may do anything.</summary>
    public static INamedTypeSymbol? LibraryType(this Compilation compilation, string name) =>
        compilation.GetTypeByMetadataName(name) is { } type && !compilation.Declares(type) ? type : null;

    /// <summary>
    /// Whether the symbol is the project's own. It is not enough that it has source, since an IDE also has the source of
    /// the projects that a build sees only as assemblies, and both must find the same.
    /// </summary>
    public static bool Declares(this Compilation compilation, ISymbol symbol) => symbol.ContainingAssembly.Is(compilation.Assembly);

    /// <summary>Whether the type has this name in this namespace, whatever its type arguments.</summary>
    public static bool IsNamed(this ITypeSymbol type, string space, string name) =>
        type.Name == name && type.ContainingSymbol.ToDisplayString() == space;

    /// <summary>Whether the type is in <c>System</c>, or in a namespace under it.</summary>
    public static bool IsInFramework(this ITypeSymbol type)
    {
        var space = type.ContainingNamespace;
        while (space is { ContainingNamespace.IsGlobalNamespace: false })
            space = space.ContainingNamespace;
        return space?.Name == nameof(System);
    }

    public static bool IsString(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_String;

    public static bool IsChar(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Char;

    public static bool IsInt32(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Int32;

    public static bool IsBoolean(this ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    /// <summary>Whether it is a string, a character, a Boolean, a number or an enum.</summary>
    public static bool IsPrimitive(this ITypeSymbol? type) =>
        type is { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String }
            or { TypeKind: TypeKind.Enum };

    public static bool IsNullableValue(this ITypeSymbol? type) =>
        type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    /// <summary>The <c>T</c> of a <c>Nullable&lt;T&gt;</c>. Any other type stays as it is.</summary>
    public static ITypeSymbol? WithoutNullable(this ITypeSymbol? type) =>
        type is INamedTypeSymbol { TypeArguments: [var inner] } && type.IsNullableValue() ? inner : type;

    public static bool MayBeNull(this ITypeSymbol? type) =>
        type is not { IsValueType: true }
        || type.IsNullableValue()
        || type.TypeKind is TypeKind.Pointer or TypeKind.FunctionPointer;

    /// <summary>The type of a local, a parameter, a field or a property. Null for anything else.</summary>
    public static ITypeSymbol? DeclaredType(this ISymbol? symbol) => symbol switch
    {
        ILocalSymbol local => local.Type,
        IParameterSymbol parameter => parameter.Type,
        IFieldSymbol field => field.Type,
        IPropertySymbol property => property.Type,
        _ => null,
    };

    /// <summary>
    /// Whether a local or a parameter is a <c>ref</c>, <c>in</c> or <c>out</c> name for another variable.
    /// </summary>
    public static bool IsReference(this ISymbol variable) =>
        variable is ILocalSymbol { RefKind: not RefKind.None } or IParameterSymbol { RefKind: not RefKind.None };

    /// <summary>Such a parameter lives as long as its object, like a field.</summary>
    public static bool IsPrimaryConstructorParameter(this ISymbol variable) =>
        variable is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } }
        && variable.DeclaringSyntaxReferences is [var only]
        && only.GetSyntax().Parent?.Parent is TypeDeclarationSyntax;

    public static bool IsInExtensionBlock(this ISymbol member) => member.ContainingType?.TypeKind == ExtensionBlock;

    /// <summary>Whether a use of the member may run code other than its own.</summary>
    public static bool IsOverridable(this ISymbol member)
    {
        if (member.IsSealed || member.ContainingType.IsSealed)
            return false;
        return member.IsVirtual || member.IsAbstract || member.IsOverride;
    }

    /// <summary>Libraries for older frameworks declare their own copies of attributes, so this goes by name.</summary>
    public static bool HasAttribute(this ISymbol symbol, string name) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == name);

    /// <summary>The attributes of a field, or of a property and of the field behind it.</summary>
    public static IEnumerable<AttributeData> StorageAttributes(this ISymbol member) =>
        member.ContainingType.GetMembers($"<{member.Name}>k__BackingField").Append(member).SelectMany(part => part.GetAttributes());

    /// <summary>Whether each thread has its own value of the member, and only one that of its initializer.</summary>
    public static bool IsPerThread(this ISymbol member) =>
        member.IsStatic && member.StorageAttributes().Any(attribute => attribute.AttributeClass?.Name == nameof(ThreadStaticAttribute));

    /// <summary>Whether the member is laid out by hand, so that a write to another may change it.</summary>
    public static bool OverlapsAnother(this ISymbol member) =>
        member.StorageAttributes().Any(attribute => attribute.AttributeClass?.Name == "FieldOffsetAttribute");

    /// <summary>Whether the compiler may leave out a call of this method, arguments and all.</summary>
    public static bool MayBeOmitted(this IMethodSymbol method) =>
        method.ReturnsVoid
        && method is { IsConditional: true } or { IsPartialDefinition: true, PartialImplementationPart: null };
}
