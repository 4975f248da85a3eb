namespace Qzy.CodeFixes.Checks;

/// <summary>A version of a file, and the member in it that is being edited.</summary>
internal sealed record Draft(Document Document, SemanticModel Model, MemberIndex Member, CancellationToken Token)
{
    /// <summary>Warnings that something is no longer used, which is to be expected when dead code goes.</summary>
    private static readonly string[] Unused = ["CS0168", "CS0219", "CS8321"];

    public SyntaxNode Code => Member.In(Model.SyntaxTree.GetRoot(Token));

    /// <summary>The compiler's errors and warnings in the member, by id.</summary>
    public ILookup<string, Diagnostic> Complaints() =>
        Model.GetDiagnostics(Code.Span, Token).Where(Counts).ToLookup(one => one.Id);

    /// <summary>
    /// Null if the edits reach across a directive, break the syntax, or change the meaning of other code.
    /// </summary>
    public async Task<Draft?> WithAsync(IEnumerable<TextChange> changes)
    {
        var edits = changes.OrderBy(edit => edit.Span.Start).ToList();
        var edited = TextSpan.FromBounds(edits[0].Span.Start, edits[edits.Count - 1].Span.End);
        if (Code.GetFirstDirective(directive => edited.OverlapsWith(directive.Span)) is not null)
            return null;

        var text = await Document.GetTextAsync(Token).ConfigureAwait(false);
        var document = Document.WithText(text.WithChanges(edits));
        var model = await document.GetSemanticModelAsync(Token).ConfigureAwait(false);
        var next = this with { Document = document, Model = model! };
        return next.SyntaxErrors() <= SyntaxErrors() && Bindings.AreKept(this, next, edits) ? next : null;
    }

    private static bool Counts(Diagnostic complaint) =>
        complaint.Severity == DiagnosticSeverity.Error
        || (complaint.Severity == DiagnosticSeverity.Warning && !Unused.Contains(complaint.Id));

    private int SyntaxErrors() =>
        Model.SyntaxTree.GetDiagnostics(Token).Count(one => one.Severity == DiagnosticSeverity.Error);
}
