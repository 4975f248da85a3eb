using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Finds where a symbol is named. It goes by syntax, since binding every name would cost too much.</summary>
internal sealed class Mentions(Declarations declarations)
{
    private readonly ConcurrentDictionary<SyntaxNode, ILookup<string, IdentifierNameSyntax>> names = new();

    /// <summary>The name with the qualifier before it, if it has one.</summary>
    public static ExpressionSyntax WithQualifier(IdentifierNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;

    /// <summary>Each place in the scope where this name is written, whatever it stands for there.</summary>
    public IEnumerable<IdentifierNameSyntax> Of(string name, SyntaxNode scope) =>
        names.GetOrAdd(scope, NamesIn)[name];

    /// <summary>False only if the name is sure to stand for another symbol.</summary>
    public bool MayName(ExpressionSyntax name, ISymbol symbol) =>
        declarations.ModelOf(name).GetSymbolInfo(name).Symbol is not { } named || named.Is(symbol);

    /// <summary>All the code that can name the symbol. Null if other types can.</summary>
    public IEnumerable<SyntaxNode>? ScopesOf(ISymbol symbol)
    {
        if (symbol is ILocalSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction })
            return declarations.SyntaxOf(symbol) is { } declaration ? [Enclosing.Member(declaration)] : null;
        if (StandsInForAnotherMember(symbol))
            return null;

        // A member of a private type is as hidden as that type.
        var hidden = symbol;
        while (hidden is { DeclaredAccessibility: not Accessibility.Private })
            hidden = hidden.ContainingType;
        return hidden?.ContainingType is { } type ? declarations.PartsOf(type) : null;
    }

    private static ILookup<string, IdentifierNameSyntax> NamesIn(SyntaxNode scope) =>
        scope.DescendantNodes().OfType<IdentifierNameSyntax>().ToLookup(name => name.Identifier.ValueText);

    /// <summary>Whether code can reach the member through a base class or an interface, without naming it.</summary>
    private static bool StandsInForAnotherMember(ISymbol member)
    {
        if (member is IPropertySymbol { ExplicitInterfaceImplementations.IsEmpty: false }
            or IMethodSymbol { ExplicitInterfaceImplementations.IsEmpty: false })
        {
            return true;
        }
        if (member.DeclaredAccessibility == Accessibility.Private || member.ContainingType is not { } type)
            return false;
        return member.IsOverride || UnresolvedCode.MayImplement(type, member.Name);
    }
}
