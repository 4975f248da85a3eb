using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>The <c>catch</c> clauses around some code.</summary>
internal static class Handlers
{
    /// <summary>Whether one of them is for this exception.</summary>
    public static bool Catch(SyntaxNode code, INamedTypeSymbol? exception, Codebase codebase) => code.Ancestors()
        .OfType<TryStatementSyntax>()
        .Where(attempt => attempt.Block.Contains(code))
        .SelectMany(attempt => attempt.Catches)
        .Select(handler => handler.Declaration?.Type)
        .Any(caught => caught is null || exception.IsOrDerivesFrom(codebase.Declarations.ModelOf(code).GetTypeInfo(caught).Type));
}
