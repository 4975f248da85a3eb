using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Tells whether a lambda may see another value in a variable than the one that it had when the lambda was made.</summary>
internal static class LateWrites
{
    /// <summary>False only if the variable gets no value once the lambda has been made.</summary>
    public static bool MayChange(ISymbol variable, SyntaxNode lambda, MemberVariables variables)
    {
        // A jump back may run an assignment, or a declaration, once more.
        if (variables.IsShared(variable) || variables.HasGoto)
            return true;
        return variables.WritesOf(variable)
            .Any(write => !EndsBefore(write, lambda) || MayRunAfterLabel(write, lambda) || MayRunInLaterRound(write, variable, lambda));
    }

    /// <summary>In <c>s = F(() => s)</c> and <c>F(out s, () => s)</c>, the variable stands first and is written last.</summary>
    private static bool EndsBefore(SyntaxNode write, SyntaxNode lambda) => write.AncestorsAndSelf()
        .TakeWhile(outer => outer is not (StatementSyntax or MemberDeclarationSyntax))
        .All(outer => outer.Span.End <= lambda.SpanStart);

    /// <summary>Every label of a switch is tried before its <c>default</c> runs, wherever that stands.</summary>
    private static bool MayRunAfterLabel(SyntaxNode write, SyntaxNode lambda) =>
        lambda.Ancestors().OfType<SwitchLabelSyntax>().Any(label => !label.Contains(write) && label.Parent!.Parent!.Contains(write));

    private static bool MayRunInLaterRound(SyntaxNode write, ISymbol variable, SyntaxNode lambda)
    {
        var loop = lambda.Ancestors().FirstOrDefault(outer => IsLoop(outer) && outer.Contains(write));
        if (loop is null)
            return false;

        // Each round has variables of its own, but for those in the head of a `for`.
        var round = (loop as ForStatementSyntax)?.Statement ?? loop;
        return variable.Locations is not [var declaration] || !round.Span.Contains(declaration.SourceSpan);
    }

    private static bool IsLoop(SyntaxNode code) =>
        code is ForStatementSyntax or CommonForEachStatementSyntax or WhileStatementSyntax or DoStatementSyntax;
}
