using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Tells which members an author takes to keep their value while a function runs, such as those of a request.</summary>
internal static class SettledMembers
{
    /// <summary>Whether its own type and the type around the reader set it only as they make an object. That is no proof.</summary>
    public static bool Has(ISymbol member, SyntaxNode reader, Codebase codebase)
    {
        var around = reader.FirstAncestorOrSelf<TypeDeclarationSyntax>() ?? Enclosing.Member(reader);
        return codebase.Declarations.PartsOf(member.ContainingType).Append(around)
            .SelectMany(scope => codebase.Assignments.TargetsNamed(member.Name, scope))
            .All(target => IsPartOfMaking(target, reader) || !codebase.Mentions.MayName(target, member));
    }

    private static bool IsPartOfMaking(SyntaxNode target, SyntaxNode reader) =>
        target.Parent?.Parent is InitializerExpressionSyntax
        || (Enclosing.Member(target) is ConstructorDeclarationSyntax constructor && !constructor.Contains(reader));
}
