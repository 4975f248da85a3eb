using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Finds the code that may read or set a property of one <c>[RegularExpression]</c>. Reflection hands an attribute to any code, so
/// this goes by type, over the whole project.
/// </summary>
/// <param name="maker">The creation of the attribute, or the call that a derived class makes of its constructor.</param>
/// <param name="codebase">The project.</param>
internal sealed class AttributeProperties(IOperation maker, Codebase codebase)
{
    /// <summary>The class of the attribute. Where a base constructor is called, it may also be one that derives from this.</summary>
    private readonly INamedTypeSymbol? own = ClassMadeBy(maker, codebase);

    /// <summary>Null for a site that is no such attribute.</summary>
    public static AttributeProperties? Of(PatternSite site, Codebase codebase) =>
        codebase.Types.RegularExpressionAttribute.Is(site.Consumer.CalledMethod()?.ContainingType) ? new(site.Consumer, codebase) : null;

    /// <summary>The call of a base constructor is made on the derived attribute.</summary>
    public static INamedTypeSymbol? ClassMadeBy(IOperation maker, Codebase codebase)
    {
        if (maker is not IInvocationOperation)
            return maker.Type as INamedTypeSymbol;
        return maker.Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } declaration
            ? codebase.Declarations.ModelOf(declaration).GetDeclaredSymbol(declaration) as INamedTypeSymbol
            : null;
    }

    /// <summary>The mentions of a property that the library declares, with null for one that cannot be read.</summary>
    public IEnumerable<IOperation?> Mentions(string property)
    {
        var files = codebase.Compilation.SyntaxTrees.Select(file => file.GetRoot()).ToList();
        if (NameSearch.HiddenCodeWith(property, files).Any(code => NameSearch.IsIn("RegularExpressionAttribute", code.SyntaxTree!)))
            yield return null;
        foreach (var name in NameSearch.Names(property, files))
        {
            var named = codebase.Declarations.ModelOf(name).GetSymbolInfo(name).Symbol;
            if (named is not IPropertySymbol || !codebase.Types.RegularExpressionAttribute.IsOrDerivesFrom(named.ContainingType))
                continue;
            var mention = codebase.Declarations.OperationOf(NameSearch.WholeOf(name));
            if (mention is not IPropertyReferenceOperation reference || MayBeOfThis(reference))
                yield return mention;
        }
    }

    private bool MayBeOfThis(IPropertyReferenceOperation reference)
    {
        var isBaseCall = maker is IInvocationOperation;
        if (reference.Parent is ISimpleAssignmentOperation { Parent: IObjectOrCollectionInitializerOperation { Parent: { } made } } setter
            && setter.Target == reference)
        {
            return isBaseCall ? made.Type.IsOrDerivesFrom(own) : made.Syntax == maker.Syntax;
        }
        return reference.Instance?.Type is not { TypeKind: TypeKind.Class } type
            || own.IsOrDerivesFrom(type)
            || (isBaseCall && type.IsOrDerivesFrom(own));
    }
}
