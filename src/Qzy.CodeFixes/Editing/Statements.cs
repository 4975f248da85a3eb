namespace Qzy.CodeFixes.Editing;

/// <summary>Edits that take a statement out, or put one of its branches in its place.</summary>
internal static class Statements
{
    public static List<TextChange> EraseStatement(this SourceText text, StatementSyntax statement) => statement.Parent switch
    {
        ElseClauseSyntax clause => text.EraseElse(clause),
        _ when IsInList(statement) => text.Erase(statement.Span),
        _ => [new(statement.Span, "{ }")],
    };

    /// <summary>The ways to leave only one branch of an <c>if</c>: without its braces where they can go, then with them.</summary>
    public static IEnumerable<List<TextChange>> KeepBranch(this SourceText text, IfStatementSyntax choice, bool condition)
    {
        var header = TextSpan.FromBounds(choice.SpanStart, choice.CloseParenToken.Span.End);
        if ((condition ? choice.Statement : choice.Else?.Statement) is not { } branch)
            return [text.EraseStatement(choice)];

        var dead = TextSpan.FromBounds(choice.SpanStart, choice.Statement.Span.End);
        if (choice.Parent is ElseClauseSyntax { ElseKeyword.Span: var keyword })
        {
            return condition
                ? [[.. text.Cut(keyword.End, header.End, header), .. choice.Else is null ? [] : text.EraseElse(choice.Else)]]
                : [text.Cut(keyword.Start, choice.Else!.SpanStart, keyword, dead)];
        }

        TextSpan[] before = condition ? [header] : [dead, choice.Else!.ElseKeyword.Span];
        TextSpan[] after = condition && choice.Else is not null ? [choice.Else.Span] : [];
        var whole = text.Outdented(choice, branch, branch.Span.End, [.. before, .. after]);

        // A using declaration lasts to the end of its block.
        return branch is BlockSyntax block && IsInList(choice)
            && !block.Statements.Any(inner => inner is LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 })
                ? [text.Outdented(
                    choice,
                    block.Statements.FirstOrDefault() ?? block,
                    block.CloseBraceToken.SpanStart,
                    [.. before, block.OpenBraceToken.Span, block.CloseBraceToken.Span, .. after]), whole]
                : [whole];
    }

    /// <summary>Takes out the statements that can no longer be reached, at the end of each block around a position.</summary>
    public static List<TextChange> EraseStranded(SemanticModel model, int position) => model.SyntaxTree.GetText().Erase(
        model.SyntaxTree.GetRoot().FindToken(position).Parent!.AncestorsAndSelf()
            .SelectMany(scope => ListIn(scope)
                .Where(statement => statement is not LocalFunctionStatementSyntax)
                .Reverse()
                .TakeWhile(statement => statement.SpanStart >= position
                    && model.AnalyzeControlFlow(statement) is { StartPointIsReachable: false }))
            .Select(statement => statement.Span)
            .OrderBy(span => span.Start));

    /// <summary>The statements of a block, a switch section or a top-level program.</summary>
    public static IEnumerable<StatementSyntax> ListIn(SyntaxNode? scope) => scope switch
    {
        BlockSyntax block => block.Statements,
        SwitchSectionSyntax section => section.Statements,
        CompilationUnitSyntax program => program.Members.OfType<GlobalStatementSyntax>().Select(global => global.Statement),
        _ => [],
    };

    private static bool IsInList(StatementSyntax statement) =>
        statement.Parent is BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax;

    private static List<TextChange> EraseElse(this SourceText text, ElseClauseSyntax clause) =>
        text.Cut(((IfStatementSyntax)clause.Parent!).Statement.Span.End, clause.Span.End, clause.ElseKeyword.Span, clause.Statement.Span);

    /// <summary>Erases the pieces, and moves the lines of a branch left until its first statement stands where the <c>if</c> did.</summary>
    private static List<TextChange> Outdented(
        this SourceText text, IfStatementSyntax choice, StatementSyntax first, int end, TextSpan[] pieces)
    {
        var edits = text.Erase(pieces);
        var surplus = Indent(text.Lines.GetLineFromPosition(first.SpanStart)) - Indent(text.Lines.GetLineFromPosition(choice.SpanStart));
        var lines = text.Lines.Skip(text.Lines.IndexOf(choice.SpanStart) + 1).TakeWhile(line => line.Start < end);
        return
        [
            .. edits,
            .. lines.Where(line => surplus > 0 && Indent(line) >= surplus && !IsInString(choice, line.Start))
                .Select(line => new TextChange(new(line.Start, surplus), ""))
                .Where(outdent => !edits.Exists(edit => edit.Span.OverlapsWith(outdent.Span))),
        ];
    }

    private static int Indent(TextLine line) => line.ToString().TakeWhile(char.IsWhiteSpace).Count();

    private static bool IsInString(SyntaxNode code, int position) => code.FindToken(position).Parent!.AncestorsAndSelf()
        .Any(node => node is LiteralExpressionSyntax or InterpolatedStringExpressionSyntax && node.SpanStart < position);
}
