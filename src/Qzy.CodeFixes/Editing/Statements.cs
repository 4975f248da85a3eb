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

    /// <summary>
    /// The ways to leave only one branch of an <c>if</c>: without its braces where they can go, then with them.
    /// </summary>
    public static IEnumerable<List<TextChange>> KeepBranch(
        this SourceText text, IfStatementSyntax choice, bool condition)
    {
        if ((condition ? choice.Statement : choice.Else?.Statement) is not { } branch)
            return [text.EraseStatement(choice)];
        if (choice.Parent is ElseClauseSyntax outer)
            return [text.KeepBranchOfElseIf(outer, choice, condition)];

        TextSpan[] before = condition ? [HeaderOf(choice)] : [FirstBranchOf(choice), choice.Else!.ElseKeyword.Span];
        TextSpan[] after = condition && choice.Else is not null ? [choice.Else.Span] : [];
        var withBraces = text.EraseAndOutdent(choice, branch, branch.Span.End, [.. before, .. after]);
        if (branch is not BlockSyntax block || !IsInList(choice) || block.Statements.Any(LastsToEndOfBlock))
            return [withBraces];

        TextSpan[] pieces = [.. before, block.OpenBraceToken.Span, block.CloseBraceToken.Span, .. after];
        var first = block.Statements.FirstOrDefault() ?? block;
        return [text.EraseAndOutdent(choice, first, block.CloseBraceToken.SpanStart, pieces), withBraces];
    }

    /// <summary>
    /// The statements that can no longer be reached, at the end of each block around some positions. In the order of the text.
    /// </summary>
    public static List<TextSpan> Stranded(SemanticModel model, IEnumerable<int> positions)
    {
        var root = model.SyntaxTree.GetRoot();
        var firstPositions = positions
            .SelectMany(position => root.FindToken(position).Parent!.AncestorsAndSelf(), (position, scope) => (position, scope))
            .GroupBy(pair => pair.scope, pair => pair.position);
        var stranded = firstPositions.SelectMany(inScope => StrandedIn(inScope.Key, inScope.Min())).ToImmutableHashSet<SyntaxNode>();
        return [.. stranded.Where(one => !one.Ancestors().Any(stranded.Contains)).Select(one => one.Span).OrderBy(span => span.Start)];

        IEnumerable<StatementSyntax> StrandedIn(SyntaxNode scope, int position) => ListIn(scope)
            .Where(statement => statement is not LocalFunctionStatementSyntax)
            .Reverse()
            .TakeWhile(last => last.SpanStart >= position && model.AnalyzeControlFlow(last) is { StartPointIsReachable: false });
    }

    /// <summary>The statements of a block, a switch section or a top-level program.</summary>
    public static IEnumerable<StatementSyntax> ListIn(SyntaxNode? scope) => scope switch
    {
        BlockSyntax block => block.Statements,
        SwitchSectionSyntax section => section.Statements,
        CompilationUnitSyntax program =>
            program.Members.OfType<GlobalStatementSyntax>().Select(global => global.Statement),
        _ => [],
    };

    private static bool IsInList(StatementSyntax statement) =>
        statement.Parent is BlockSyntax or SwitchSectionSyntax or GlobalStatementSyntax;

    private static List<TextChange> EraseElse(this SourceText text, ElseClauseSyntax clause)
    {
        var endOfFirstBranch = ((IfStatementSyntax)clause.Parent!).Statement.Span.End;
        return text.Cut(endOfFirstBranch, clause.Span.End, clause.ElseKeyword.Span, clause.Statement.Span);
    }

    /// <summary>The <c>if (...)</c>.</summary>
    private static TextSpan HeaderOf(IfStatementSyntax choice) =>
        TextSpan.FromBounds(choice.SpanStart, choice.CloseParenToken.Span.End);

    /// <summary>All but the <c>else</c>.</summary>
    private static TextSpan FirstBranchOf(IfStatementSyntax choice) =>
        TextSpan.FromBounds(choice.SpanStart, choice.Statement.Span.End);

    private static bool LastsToEndOfBlock(StatementSyntax statement) =>
        statement is LocalDeclarationStatementSyntax declaration
        && declaration.UsingKeyword.IsKind(SyntaxKind.UsingKeyword);

    private static List<TextChange> KeepBranchOfElseIf(
        this SourceText text, ElseClauseSyntax outer, IfStatementSyntax choice, bool condition)
    {
        var keyword = outer.ElseKeyword.Span;
        if (!condition)
            return text.Cut(keyword.Start, choice.Else!.SpanStart, keyword, FirstBranchOf(choice));

        var edits = text.Cut(keyword.End, HeaderOf(choice).End, HeaderOf(choice));
        if (choice.Else is not null)
            edits.AddRange(text.EraseElse(choice.Else));
        return edits;
    }

    /// <summary>
    /// Erases the pieces, and moves the lines of a branch left until its first statement stands where the <c>if</c>
    /// did.
    /// </summary>
    private static List<TextChange> EraseAndOutdent(
        this SourceText text, IfStatementSyntax choice, StatementSyntax first, int end, TextSpan[] pieces)
    {
        var erasures = text.Erase(pieces);
        var surplus = Indent(text.Lines.GetLineFromPosition(first.SpanStart))
            - Indent(text.Lines.GetLineFromPosition(choice.SpanStart));
        if (surplus <= 0)
            return erasures;

        var outdents = text.Lines.Skip(text.Lines.IndexOf(choice.SpanStart) + 1)
            .TakeWhile(line => line.Start < end)
            .Where(line => Indent(line) >= surplus && !IsInString(choice, line.Start))
            .Select(line => new TextChange(new TextSpan(line.Start, surplus), ""))
            .Where(outdent => !erasures.Exists(erasure => erasure.Span.OverlapsWith(outdent.Span)));
        return [.. erasures, .. outdents];
    }

    private static int Indent(TextLine line) => line.ToString().TakeWhile(char.IsWhiteSpace).Count();

    private static bool IsInString(SyntaxNode code, int position) => code.FindToken(position).Parent!.AncestorsAndSelf()
        .Any(node => node is LiteralExpressionSyntax or InterpolatedStringExpressionSyntax && node.SpanStart < position);
}
