using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes;

/// <summary>
/// Makes a fix's edits on a copy. They pass if the code that stays means what it meant, the compiler has no new complaint, and the
/// analyzer, asking the solver afresh, has one finding of that rule fewer. A move must also leave nothing else dead.
/// </summary>
internal static class Trial
{
    /// <summary>Warnings that something is no longer used, which is to be expected when dead code goes.</summary>
    private static readonly string[] Unused = ["CS0168", "CS0219", "CS8321"];

    private const string UnreachableCode = "CS0162";

    /// <returns>The title and the result of the first proposal that passes.</returns>
    public static async Task<(string Title, Member Result)?> RunAsync(Fix fix, Member member, Diagnostic finding)
    {
        if (!Array.Exists(fix.Rules, rule => rule.Id == finding.Id))
            return null;
        var site = new Site(member, finding);
        foreach (var proposal in fix.Propose(site))
        {
            if (!await fix.SuitsOtherUsesAsync(site, proposal).ConfigureAwait(false)
                || await CompileAsync(site, proposal).ConfigureAwait(false) is not { } changed)
            {
                continue;
            }

            // What is removed is gone, even if the analyzer now gets as far as another finding.
            var result = await member.InAsync(changed).ConfigureAwait(false);
            if (fix.Kind == FixKind.Remove
                || (HasFewer(other => other.Id == finding.Id) && (fix.Kind != FixKind.MoveUp || HasFewer(IsProof))))
            {
                return (proposal.Title, result);
            }

            bool HasFewer(Func<Diagnostic, bool> counts) => result.Findings.Count(counts) < member.Findings.Count(counts);
        }
        return null;
    }

    private static bool IsProof(Diagnostic finding) => finding.Id.StartsWith("QZY0", StringComparison.Ordinal);

    private static async Task<Document?> CompileAsync(Site site, Proposal proposal)
    {
        var start = proposal.Edits.Min(edit => edit.Span.Start);
        var original = new Draft(site.Document, site.Model, Member.IndexAt(site.Root, start), site.CancellationToken);
        var known = original.Complaints().ToLookup(complaint => complaint.Id);
        var draft = await original.WithAsync(proposal.Edits).ConfigureAwait(false);

        // Code that was unreachable before is there for a reason of its own.
        if (draft is not null && proposal.StrandsCode && !known.Contains(UnreachableCode)
            && Statements.EraseStranded(draft.Model, start) is [_, ..] stranded)
        {
            draft = await draft.WithAsync(stranded).ConfigureAwait(false);
        }
        return draft is not null && draft.Complaints().GroupBy(one => one.Id).All(group => group.Count() <= known[group.Key].Count())
            ? draft.Document
            : null;
    }

    /// <summary>A version of the file, and the index of the member that is being edited.</summary>
    private sealed record Draft(Document Document, SemanticModel Model, int Index, CancellationToken Token)
    {
        private SyntaxNode Code => Member.At(Model.SyntaxTree.GetRoot(Token), Index);

        public IEnumerable<Diagnostic> Complaints() => Model.GetDiagnostics(Code.Span, Token).Where(complaint =>
            complaint.Severity == DiagnosticSeverity.Error
            || (complaint.Severity == DiagnosticSeverity.Warning && !Unused.Contains(complaint.Id)));

        /// <returns>Null if the edits reach across a directive, break the syntax, or change the meaning of other code.</returns>
        public async Task<Draft?> WithAsync(IEnumerable<TextChange> changes)
        {
            var edits = changes.OrderBy(edit => edit.Span.Start).ToList();
            var reach = TextSpan.FromBounds(edits[0].Span.Start, edits[edits.Count - 1].Span.End);
            if (Code.GetFirstDirective(directive => reach.OverlapsWith(directive.Span)) is not null)
                return null;

            var text = await Document.GetTextAsync(Token).ConfigureAwait(false);
            var document = Document.WithText(text.WithChanges(edits));
            var next = this with { Document = document, Model = (await document.GetSemanticModelAsync(Token).ConfigureAwait(false))! };
            return next.SyntaxErrors() <= SyntaxErrors() && Bindings.AreKept(Model, Code, next.Model, next.Code, edits, Token)
                ? next
                : null;
        }

        private int SyntaxErrors() => Model.SyntaxTree.GetDiagnostics(Token).Count(one => one.Severity == DiagnosticSeverity.Error);
    }
}
