using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Checks;

/// <summary>A copy of a file with the edits of some repairs made, and what the compiler has to say against them.</summary>
internal sealed class Revision
{
    private const string UnreachableCode = "CS0162";

    private readonly Draft original;

    /// <summary>The members that the repairs edit.</summary>
    private readonly HashSet<MemberIndex> edited;

    private Draft current;

    private Revision(Batch batch, AnalyzedCode code)
    {
        original = current = new Draft(code.Document, code.Model, code.CancellationToken);
        edited = [.. batch.Repairs.Select(repair => MemberIndex.At(code.Root, repair.Proposal.Span.Start))];
    }

    public Document Document => current.Document;

    /// <summary>
    /// The members whose edits reach across a directive, change the meaning of other code, or give the compiler something
    /// new to complain of.
    /// </summary>
    public HashSet<MemberIndex> Broken { get; } = [];

    /// <summary>The members in which a comment went with code that was left unreachable, or the last use of a field did.</summary>
    public HashSet<MemberIndex> NeedingLook { get; } = [];

    private ILookup<(MemberIndex Member, string Id), Diagnostic> OldComplaints => field ??= original.ComplaintsIn(edited);

    public static async Task<Revision> MakeAsync(Batch batch, AnalyzedCode code)
    {
        var revision = new Revision(batch, code);
        var groups = batch.EditsIn(code.Text, code.Root);
        await revision.EditAsync(groups).ConfigureAwait(false);

        var strandingPlaces = batch.Repairs.Where(repair => repair.Proposal.StrandsCode)
            .Select(repair => repair.Proposal.Span.Start)
            .Select(start => start.After(groups.SelectMany(edits => edits).Where(edit => edit.Span.Start < start)));
        if (revision.Broken.Count == 0)
            await revision.EraseStrandedAsync(strandingPlaces).ConfigureAwait(false);
        if (revision.Broken.Count == 0)
            revision.AskCompiler();
        return revision;
    }

    private async Task EditAsync(List<List<TextChange>> groups)
    {
        var edits = groups.SelectMany(group => group).OrderBy(edit => edit.Span).ToList();
        foreach (var span in groups.Select(group => group.Select(edit => edit.Span).Hull()))
        {
            if (current.Root.GetFirstDirective(directive => span.OverlapsWith(directive.Span)) is not null)
                Break(MemberIndex.At(current.Root, span.End - 1));
        }
        if (edits.Count == 0 || Overlap(edits))
            Broken.UnionWith(edited);
        if (Broken.Count > 0)
            return;

        // With its syntax broken, a file may not even have the same members.
        var before = current;
        current = await before.WithAsync(edits).ConfigureAwait(false);
        Broken.UnionWith(current.SyntaxErrors > before.SyntaxErrors
            ? edited
            : edited.Where(member => !Bindings.AreKept(member, before, current, edits)));
    }

    private static bool Overlap(List<TextChange> edits) =>
        edits.Zip(edits.Skip(1), (one, next) => one.Span.End > next.Span.Start).Contains(true);

    private void Break(MemberIndex member) => Broken.UnionWith(edited.Contains(member) ? [member] : edited);

    private async Task EraseStrandedAsync(IEnumerable<int> places)
    {
        var text = current.Model.SyntaxTree.GetText(current.Token);
        var groups = new List<List<TextChange>>();
        foreach (var inMember in Statements.Stranded(current.Model, places).GroupBy(span => MemberIndex.At(current.Root, span.Start)))
        {
            // Code that was unreachable before is there for a reason of its own.
            if (OldComplaints.Contains((inMember.Key, UnreachableCode)))
                continue;
            var erasures = text.Erase(inMember);
            if (current.Root.HasCommentUnder(erasures))
                NeedingLook.Add(inMember.Key);
            groups.Add(erasures);
        }
        if (groups.Count > 0)
            await EditAsync(groups).ConfigureAwait(false);
    }

    private void AskCompiler()
    {
        foreach (var same in current.ComplaintsIn(edited).Where(same => same.Count() > OldComplaints[same.Key].Count()))
            Break(same.Key.Member);
        NeedingLook.UnionWith(IdleMembers.LastUses(original, current).Select(use => MemberIndex.At(original.Root, use.SpanStart)));
    }
}
