using Qzy.Analyzers.Code;

namespace Qzy.CodeFixes.Checks;

/// <summary>The compiler vouches for a fix only in this build. In a member with <c>#if</c>, syntax must vouch for the others.</summary>
internal static class OtherBuilds
{
    /// <summary>Whether code can be moved or removed without changing which locals are set or used, or what is reached.</summary>
    public static bool CanBear(Proposal proposal, FixContext context)
    {
        var edited = context.Root.FindNode(context.Finding.Location.SourceSpan);
        var member = Enclosing.Member(edited);
        if (!ConditionalCode.IsIn(member))
            return true;
        if (proposal.StrandsCode && !ErasesWhole(Enclosing.Statement(edited), proposal))
            return false;

        var names = member.DescendantTokens(proposal.Span).Where(token => token.IsKind(SyntaxKind.IdentifierToken));
        return !names.Any(name => IsLocal(name, context) && DependsOnBuild(name.ValueText, member, edited, context));
    }

    /// <summary>A branch that stays may jump, and one that goes may hold the only way out of a loop.</summary>
    private static bool ErasesWhole(SyntaxNode statement, Proposal proposal) =>
        statement is IfStatementSyntax { Else: null }
        && proposal.Edits.Any(edit => edit.Span.Contains(statement.Span))
        && !statement.DescendantNodes().Any(node => node is BreakStatementSyntax or ContinueStatementSyntax or YieldStatementSyntax);

    private static bool IsLocal(SyntaxToken name, FixContext context) =>
        DisabledText.IsDeclaration(name)
        || context.Model.GetSymbolInfo(name.Parent!, context.CancellationToken).Symbol
            is ILocalSymbol or IMethodSymbol { MethodKind: MethodKind.LocalFunction };

    /// <summary>Whether the name is written in code that some build with the edited code has, and another lacks.</summary>
    private static bool DependsOnBuild(string name, SyntaxNode member, SyntaxNode edited, FixContext context)
    {
        var conditional = context.Codebase.ConditionalCode;
        var directives = conditional.DirectivesOf(member.SyntaxTree);
        return conditional.DisabledIn(member).Any(text => text.Mentions(name))
            || context.Codebase.Mentions.Of(name, member).Any(use => directives.BranchAround(use)?.Span.Contains(edited.Span) == false);
    }
}
