using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>
/// Tells whether the code that runs unseen, on the first use of a type or of a <c>Lazy</c>, may change a field, a
/// property or an element. Code that only makes regexes, text and collections is quiet.
/// </summary>
internal sealed class TypeInitializers(Codebase codebase)
{
    private readonly ConcurrentDictionary<ISymbol, bool> quiet = new(SymbolEqualityComparer.Default);

    private Declarations Declarations => codebase.Declarations;

    /// <summary>Whether the type has one that is written out. It then runs just before the type's first use.</summary>
    public static bool HasStaticConstructor(INamedTypeSymbol type) => type.StaticConstructors.Any(one => !one.IsImplicitlyDeclared);

    public bool IsQuiet(INamedTypeSymbol type)
    {
        // The framework does not know the project's state. Any other library may share some with it.
        if (!codebase.Compilation.Declares(type))
            return type.IsInFramework();
        return quiet.GetOrAdd(type.OriginalDefinition, _ => AreInitializersQuiet(type.OriginalDefinition));
    }

    /// <summary>Whether the factory of the <c>Lazy</c> that an expression names is quiet.</summary>
    public bool IsQuietLazy(IOperation lazy) =>
        lazy.Holder() is { } holder && quiet.GetOrAdd(holder.OriginalDefinition, HoldsQuietValue);

    private bool HoldsQuietValue(ISymbol holder) =>
        Declarations.InitializerOf(holder)?.WithoutConversions() is IObjectCreationOperation creation
        && codebase.Assignments.To(holder) is []
        && IsQuiet(creation, holder.ContainingType);

    private bool AreInitializersQuiet(INamedTypeSymbol type)
    {
        if (HasStaticConstructor(type))
            return false;
        return type.GetMembers()
            .Where(member => member is { IsStatic: true } and (IFieldSymbol { IsConst: false } or IPropertySymbol))
            .Select(Declarations.InitializerOf)
            .All(initializer => initializer is null || IsQuiet(initializer, type));
    }

    private bool IsQuiet(IOperation code, INamedTypeSymbol owner) => code.DescendantsAndSelf().All(part => part switch
    {
        { ConstantValue.HasValue: true } => true,
        IFieldReferenceOperation { Field.ContainingType: var type } => !part.IsWritten() && (type.Is(owner) || type.IsInFramework()),
        IPropertyReferenceOperation { Instance: IInstanceReferenceOperation } entry => IsContainer(entry.Property.ContainingType),
        IPropertyReferenceOperation read => !part.IsWritten() && IsQuiet(read.Property, part),
        IInvocationOperation or IObjectCreationOperation => part.CalledMethod() is { } method && IsQuiet(method, part),

        // A delegate of a method that is not in sight may be called later, as the factory of a Lazy is.
        IMethodReferenceOperation reference => codebase.Library.Of(reference.Method).Effect == CallEffect.None,
        IArrayElementReferenceOperation => !part.IsWritten(),
        _ => IsContainerLiteral(part) || part.RunsNoCode(codebase),
    });

    private bool IsQuiet(ISymbol member, IOperation use) =>
        IsContainer(member.ContainingType) || codebase.Library.Of(use).Effect == CallEffect.None;

    /// <summary>Such a type runs only the code of what it is given, which is looked at in its turn.</summary>
    private bool IsContainer(ITypeSymbol? type) =>
        type?.SpecialType == SpecialType.System_Object
        || type.Is(codebase.Types.Lazy)
        || type.Is(codebase.Types.StringComparer)
        || codebase.Collections.Has(type, CollectionTraits.Known);

    private bool IsContainerLiteral(IOperation part) =>
        part.Syntax is CollectionExpressionSyntax && IsContainer(part.Type);
}
