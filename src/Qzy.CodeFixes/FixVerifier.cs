using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Rules.Flow;
using Qzy.Analyzers.Rules.Validators;
using Qzy.CodeFixes.Checks;

namespace Qzy.CodeFixes;

/// <summary>What has come of some repairs. A member stands for the repairs of its findings.</summary>
/// <param name="Result">The code after them, if all have passed.</param>
/// <param name="Failed">Where they have not.</param>
/// <param name="NeedingLook">Where they have passed, but should not be made in bulk.</param>
internal sealed record Verdict(AnalyzedCode? Result, List<MemberIndex> Failed, List<MemberIndex> NeedingLook);

/// <summary>
/// Makes repairs on a copy of the file. They pass if the code that stays means what it meant, the compiler has no new
/// complaint, and the analyzer, asking the solver afresh, decides that the findings are gone.
/// </summary>
internal static class FixVerifier
{
    public static Task<Verdict> VerifyAsync(Repair repair, AnalyzedCode code) => VerifyAsync(new Batch(repair), code, [repair.Member]);

    /// <param name="batch">The repairs.</param>
    /// <param name="code">The code before them.</param>
    /// <param name="members">The members to analyze after them, among which are those of their findings.</param>
    public static async Task<Verdict> VerifyAsync(Batch batch, AnalyzedCode code, IEnumerable<MemberIndex> members)
    {
        var revision = await Revision.MakeAsync(batch, code).ConfigureAwait(false);
        var needingLook = WhoseEditsAreIn(revision.NeedingLook);
        if (revision.Broken.Count > 0)
            return new Verdict(Result: null, WhoseEditsAreIn(revision.Broken), needingLook);

        var after = await code.InAsync(revision.Document, members).ConfigureAwait(false);
        var comparison = new Comparison(code, after);
        var failed = batch.Repairs.GroupBy(repair => repair.Member)
            .Where(inMember => !comparison.HasMended(inMember.Key, [.. inMember]))
            .Select(inMember => inMember.Key)
            .ToList();
        var rewritten = batch.Repairs.Where(repair => repair.Kind != FixKind.Remove).Select(repair => repair.Member).Distinct();
        needingLook.AddRange(rewritten.Where(comparison.HasNewDeadCode));
        return new Verdict(failed.Count == 0 ? after : null, failed, needingLook);

        // A pattern may be written in another member than its finding.
        List<MemberIndex> WhoseEditsAreIn(HashSet<MemberIndex> edited) =>
        [
            .. batch.Repairs.Where(repair => edited.Contains(MemberIndex.At(code.Root, repair.Proposal.Span.Start)))
                .Select(repair => repair.Member),
        ];
    }

    /// <summary>What the analyzer says before some repairs, and after them.</summary>
    private sealed class Comparison(AnalyzedCode before, AnalyzedCode after)
    {
        private readonly ILookup<MemberIndex, Diagnostic> oldFindings = before.Findings.ToLookup(MemberIndex.Of);
        private readonly ILookup<MemberIndex, Diagnostic> newFindings = after.Findings.ToLookup(MemberIndex.Of);

        public bool HasMended(MemberIndex member, List<Repair> repairs)
        {
            // A removal rests on the finding's own proof. What is removed is gone, even if the analyzer now gets to another finding.
            var findings = repairs.Where(repair => repair.Kind != FixKind.Remove).Select(repair => repair.Finding).ToList();
            if (!findings.GroupBy(finding => finding.Id).All(same => AreGone(member, [.. same], id => id == same.Key)))
                return false;

            // A move must also leave nothing else dead.
            return !repairs.Exists(repair => repair.Kind == FixKind.MoveUp) || AreGone(member, findings, Rule.IsProof);
        }

        /// <summary>An edit after which a branch is dead, or a validator accepts nothing, has misread the code.</summary>
        public bool HasNewDeadCode(MemberIndex member) => newFindings[member].Count(IsDeadCode) > oldFindings[member].Count(IsDeadCode);

        private static bool IsDeadCode(Diagnostic finding) =>
            finding.Id == BranchIsDead.Descriptor.Id || finding.Id == ValidatorAcceptsNothing.Descriptor.Id;

        private static bool IsAbout(OpenQuestion question, Diagnostic finding) =>
            question.Code is { } code
            && code.SyntaxTree.FilePath == finding.Location.SourceTree?.FilePath
            && code.Span.IntersectsWith(finding.Location.SourceSpan);

        private bool AreGone(MemberIndex member, List<Diagnostic> findings, Func<string, bool> counts)
        {
            var fewer = oldFindings[member].Count(one => counts(one.Id)) - newFindings[member].Count(one => counts(one.Id));
            return fewer >= findings.Count && !MayHide(after.OpenQuestions.Where(question => question.RuleIds.Any(counts)), findings);
        }

        /// <summary>
        /// A finding is also missing where its rule has spent the budget, or has thrown. So a question may be open only if
        /// it was open before, word for word, and about other code than the findings.
        /// </summary>
        private bool MayHide(IEnumerable<OpenQuestion> questions, List<Diagnostic> findings)
        {
            var unrelated = before.OpenQuestions
                .Where(question => !findings.Exists(finding => IsAbout(question, finding)))
                .ToLookup(WordingOf);
            return questions.GroupBy(WordingOf).Any(same => same.Count() > unrelated[same.Key].Count());

            static (string? Code, string Reason) WordingOf(OpenQuestion question) => (question.Code?.ToString(), question.Reason);
        }
    }
}
