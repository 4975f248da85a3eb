using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>The read of a member of some object, or of a parameter of its primary constructor.</summary>
/// <param name="Owner">The type that declares the member.</param>
/// <param name="Instance">The object. Null for <c>this</c>.</param>
/// <param name="Operation">The read.</param>
internal sealed record MemberRead(INamedTypeSymbol Owner, IOperation? Instance, IOperation Operation)
{
    /// <summary>What the code takes the object for.</summary>
    private ITypeSymbol? Kind => (Operation as IMemberReferenceOperation)?.Instance?.Type ?? Owner;

    public bool IsOfMemberOf(ITypeSymbol? type) => IsKindOf(type, Owner);

    /// <summary>Whether the object may be of this type, or of one that derives from it.</summary>
    public bool MayBeOfKind(ITypeSymbol? type) => IsKindOf(Kind, type) || MayBeOf(type);

    /// <summary>Whether the object may be of just this type. It is not if the type replaces the code that does the reading.</summary>
    public bool MayBeOf(ITypeSymbol? type) => IsKindOf(type, Kind) && (Instance is not null || type.Is(Kind) || !IsOverriddenIn(type));

    private static bool IsKindOf(ITypeSymbol? type, ITypeSymbol? kind) =>
        kind is null or ITypeParameterSymbol || type.IsOrDerivesFrom(kind) || type?.AllInterfaces.Any(kind.Is) == true;

    private static bool CallsBase(ISymbol member) =>
        member.DeclaringSyntaxReferences.Any(part => part.GetSyntax().DescendantNodes().OfType<BaseExpressionSyntax>().Any());

    private bool IsOverriddenIn(ITypeSymbol? type)
    {
        var name = Enclosing.Member(Operation.Syntax) switch
        {
            MethodDeclarationSyntax method => method.Identifier.ValueText,
            PropertyDeclarationSyntax property => property.Identifier.ValueText,
            _ => null,
        };
        return name is not null && type?.GetMembers(name).Any(member => member.IsOverride && !CallsBase(member)) == true;
    }
}
