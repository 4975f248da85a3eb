using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Tells the partial types of which a part is missing, as when no generator has run. That part may assign any member.</summary>
internal sealed class MissingParts(Declarations declarations)
{
    private readonly ConcurrentDictionary<ISymbol, bool> known = new(SymbolEqualityComparer.Default);

    /// <summary>Whether the type is partial, and calls or assigns a member of its own that nothing declares.</summary>
    public bool MayHaveOne(INamedTypeSymbol type) => known.GetOrAdd(type.OriginalDefinition, _ => declarations.PartsOf(type)
        .OfType<TypeDeclarationSyntax>()
        .Where(part => part.Modifiers.Any(SyntaxKind.PartialKeyword))
        .Any(part => UsesUndeclaredMember(part, type)));

    private static bool IsCalledOrAssigned(IdentifierNameSyntax name)
    {
        var whole = Mentions.WithQualifier(name);
        if (whole is MemberAccessExpressionSyntax { Expression: not ThisExpressionSyntax })
            return false;
        return whole.Parent switch
        {
            InvocationExpressionSyntax => name.Identifier.ValueText != "nameof",
            AssignmentExpressionSyntax { Parent: not InitializerExpressionSyntax } assignment =>
                assignment.Left == whole && name.Identifier.ValueText != "_",
            _ => false,
        };
    }

    /// <summary>To look a name up costs far less than to bind the member that it stands in.</summary>
    private bool UsesUndeclaredMember(SyntaxNode part, INamedTypeSymbol type)
    {
        var model = declarations.ModelOf(part);
        var found = new HashSet<string>(type.MemberNames) { "field" };
        return part.DescendantNodes()
            .OfType<IdentifierNameSyntax>()
            .Where(name => IsCalledOrAssigned(name) && found.Add(name.Identifier.ValueText))
            .Any(name => !IsDeclared(name));

        bool IsDeclared(IdentifierNameSyntax name) =>
            !model.LookupSymbols(name.SpanStart, name: name.Identifier.ValueText).IsEmpty || model.GetSymbolInfo(name).Symbol is not null;
    }
}
