using Qzy.Analyzers.Hosting;
using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes;

/// <summary>A proposal that has passed, and the member after its edits.</summary>
internal sealed record VerifiedFix(string Title, AnalyzedMember Result);

/// <summary>
/// Makes a fix's edits on a copy of the file. They pass if the code that stays means what it meant, the compiler has no
/// new complaint, and the analyzer, asking the solver afresh, decides that the finding is gone.
/// </summary>
internal static class FixVerifier
{
    private const string UnreachableCode = "CS0162";

    /// <summary>The first of the fix's proposals that passes, if any.</summary>
    public static async Task<VerifiedFix?> VerifyAsync(Fix fix, AnalyzedMember member, Diagnostic finding)
    {
        if (!Array.Exists(fix.Rules, rule => rule.Id == finding.Id))
            return null;

        var context = new FixContext(member, finding);
        foreach (var proposal in fix.Propose(context))
        {
            if (!await fix.SuitsOtherUsesAsync(context, proposal).ConfigureAwait(false))
                continue;
            if (await ApplyAsync(proposal, context).ConfigureAwait(false) is not { } changed)
                continue;
            var result = await member.InAsync(changed).ConfigureAwait(false);
            if (HasMended(fix.Kind, finding, before: member, after: result))
                return new VerifiedFix(proposal.Title, result);
        }
        return null;
    }

    private static bool HasMended(FixKind kind, Diagnostic finding, AnalyzedMember before, AnalyzedMember after)
    {
        // A removal rests on the finding's own proof. What is removed is gone, even if the analyzer now gets to another finding.
        if (kind == FixKind.Remove)
            return true;

        // A move must also leave nothing else dead.
        return HasFewer(id => id == finding.Id) && (kind != FixKind.MoveUp || HasFewer(IsProof));

        bool HasFewer(Func<string, bool> counts) =>
            after.Findings.Count(one => counts(one.Id)) < before.Findings.Count(one => counts(one.Id))
            && !MayHideFinding(after.OpenQuestions.Where(question => question.RuleIds.Any(counts)), finding, before);
    }

    private static bool IsProof(string ruleId) => ruleId.StartsWith("QZY0", StringComparison.Ordinal);

    /// <summary>
    /// A finding is also missing where its rule has spent the budget, or has thrown. So a question may be open only if
    /// it was open before, word for word, and about other code than the finding.
    /// </summary>
    private static bool MayHideFinding(IEnumerable<OpenQuestion> questions, Diagnostic finding, AnalyzedMember before)
    {
        var unrelated = before.OpenQuestions.Where(question => !IsAbout(question, finding)).ToLookup(WordingOf);
        return questions.GroupBy(WordingOf).Any(same => same.Count() > unrelated[same.Key].Count());

        static (string? Code, string Reason) WordingOf(OpenQuestion question) =>
            (question.Code?.ToString(), question.Reason);
    }

    private static bool IsAbout(OpenQuestion question, Diagnostic finding) =>
        question.Code is { } code
        && code.SyntaxTree.FilePath == finding.Location.SourceTree?.FilePath
        && code.Span.IntersectsWith(finding.Location.SourceSpan);

    /// <summary>
    /// Null if the edits change the meaning of other code, or give the compiler something new to complain of.
    /// </summary>
    private static async Task<Document?> ApplyAsync(Proposal proposal, FixContext context)
    {
        var start = proposal.Edits.Min(edit => edit.Span.Start);
        var original = new Draft(
            context.Document, context.Model, MemberIndex.At(context.Root, start), context.CancellationToken);
        var oldComplaints = original.Complaints();
        if (await original.WithAsync(proposal.Edits).ConfigureAwait(false) is not { } draft)
            return null;

        // Code that was unreachable before is there for a reason of its own.
        var mayEraseStranded = proposal.StrandsCode && !oldComplaints.Contains(UnreachableCode);
        if (mayEraseStranded && Statements.EraseStranded(draft.Model, start) is [_, ..] stranded)
            draft = await draft.WithAsync(stranded).ConfigureAwait(false);
        if (draft is null)
            return null;
        return draft.Complaints().All(same => same.Count() <= oldComplaints[same.Key].Count()) ? draft.Document : null;
    }
}
