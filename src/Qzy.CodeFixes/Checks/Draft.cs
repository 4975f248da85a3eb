namespace Qzy.CodeFixes.Checks;

/// <summary>A version of a file.</summary>
internal sealed record Draft(Document Document, SemanticModel Model, CancellationToken Token)
{
    /// <summary>Warnings that something is no longer used, which is to be expected when dead code goes.</summary>
    private static readonly string[] Unused = ["CS0168", "CS0219", "CS8321"];

    public SyntaxNode Root => Model.SyntaxTree.GetRoot(Token);

    public int SyntaxErrors => Model.SyntaxTree.GetDiagnostics(Token).Count(one => one.Severity == DiagnosticSeverity.Error);

    /// <summary>The compiler's errors and warnings in some members, by member and id.</summary>
    public ILookup<(MemberIndex Member, string Id), Diagnostic> ComplaintsIn(HashSet<MemberIndex> members) =>
        Model.GetDiagnostics(MemberIndex.SpanOf(members, Root), Token)
            .Where(Counts)
            .ToLookup(one => (MemberAround(one.Location.SourceSpan.Start, members), one.Id));

    public async Task<Draft> WithAsync(List<TextChange> edits)
    {
        var text = await Document.GetTextAsync(Token).ConfigureAwait(false);
        var document = Document.WithText(text.WithChanges(edits));
        return new Draft(document, (await document.GetSemanticModelAsync(Token).ConfigureAwait(false))!, Token);
    }

    private static bool Counts(Diagnostic complaint) =>
        complaint.Severity == DiagnosticSeverity.Error
        || (complaint.Severity == DiagnosticSeverity.Warning && !Unused.Contains(complaint.Id));

    /// <summary>A type, or a file of top-level statements, also answers for the members in it.</summary>
    private MemberIndex MemberAround(int position, HashSet<MemberIndex> members)
    {
        var own = MemberIndex.At(Root, position);
        if (members.Contains(own))
            return own;
        return members.Where(member => member.In(Root).Span.Contains(position)).DefaultIfEmpty(own).First();
    }
}
