namespace Qzy.CodeFixes;

/// <summary>Fixes all the findings of some rules in one file.</summary>
/// <remarks>
/// A round makes every repair that is in no other's way, and verifies them with one analysis, whose findings start the
/// next round. The analyzer never lets a reported test, row or alternative cover another, so those can all go at once. A
/// member whose repairs fail together is put aside, and then gets smaller batches, down to one repair at a time.
/// </remarks>
/// <param name="ruleIds">The rules.</param>
internal sealed class BulkFixer(ImmutableHashSet<string> ruleIds)
{
    /// <summary>The fixes to choose from.</summary>
    public IReadOnlyList<Fix> Fixes { get; init; } = Fix.All;

    /// <summary>Whether it also does what needs a look from the user. The tests want that.</summary>
    public bool TakesAnyProposal { get; init; }

    public async Task<Document> FixAsync(AnalyzedCode code)
    {
        var putAside = new HashSet<MemberIndex>();
        var repairs = await BestRepairsAsync(code, FindingsIn(code)).ConfigureAwait(false);
        while (repairs.Count > 0)
        {
            var members = repairs.Select(repair => repair.Member);
            var verdict = await FixVerifier.VerifyAsync(new Batch(repairs), code, members).ConfigureAwait(false);
            if (ResultOf(verdict) is { } result)
            {
                code = result;
                repairs = await BestRepairsAsync(code, FindingsIn(code)).ConfigureAwait(false);
                continue;
            }
            putAside.UnionWith(FailedIn(verdict));
            repairs.RemoveAll(repair => putAside.Contains(repair.Member));
        }

        foreach (var member in putAside.OrderBy(member => member.Position))
        {
            code = await code.InAsync(code.Document, [member]).ConfigureAwait(false);
            code = await FixInSmallerBatchesAsync(code, member).ConfigureAwait(false);
        }
        return code.Document;
    }

    private List<Diagnostic> FindingsIn(AnalyzedCode code) => code.Findings.FindAll(finding => ruleIds.Contains(finding.Id));

    private IEnumerable<MemberIndex> FailedIn(Verdict verdict) =>
        TakesAnyProposal ? verdict.Failed : verdict.Failed.Concat(verdict.NeedingLook);

    private AnalyzedCode? ResultOf(Verdict verdict) => FailedIn(verdict).Any() ? null : verdict.Result;

    private async Task<AnalyzedCode> FixInSmallerBatchesAsync(AnalyzedCode code, MemberIndex member)
    {
        var (refused, size) = (0, FindingsIn(code).Count / 2);
        while (FindingsIn(code).Skip(refused).Take(Math.Max(size, 1)).ToList() is [var first, ..] next)
        {
            var fixedCode = next.Count == 1
                ? await FixOneAsync(code, first).ConfigureAwait(false)
                : await FixTogetherAsync(code, next, member).ConfigureAwait(false);
            if (fixedCode is null && next.Count == 1)
                refused++;
            size = fixedCode is null ? next.Count / 2 : next.Count * 2;
            code = fixedCode ?? code;
        }
        return code;
    }

    private async Task<AnalyzedCode?> FixTogetherAsync(AnalyzedCode code, List<Diagnostic> findings, MemberIndex member)
    {
        var repairs = await BestRepairsAsync(code, findings).ConfigureAwait(false);
        if (repairs.Count == 0)
            return null;
        return ResultOf(await FixVerifier.VerifyAsync(new Batch(repairs), code, [member]).ConfigureAwait(false));
    }

    private async Task<AnalyzedCode?> FixOneAsync(AnalyzedCode code, Diagnostic finding)
    {
        foreach (var repair in await RepairsAsync(code, finding).ConfigureAwait(false))
        {
            if (ResultOf(await FixVerifier.VerifyAsync(repair, code).ConfigureAwait(false)) is { } result)
                return result;
        }
        return null;
    }

    private async Task<List<Repair>> BestRepairsAsync(AnalyzedCode code, List<Diagnostic> findings)
    {
        var best = new List<Repair>();
        foreach (var finding in findings)
            best.AddRange((await RepairsAsync(code, finding).ConfigureAwait(false)).Take(1));
        return best;
    }

    private async Task<List<Repair>> RepairsAsync(AnalyzedCode code, Diagnostic finding)
    {
        var context = new FixContext(code, finding);
        var repairs = new List<Repair>();
        foreach (var fix in Fixes)
            repairs.AddRange(await fix.RepairsAsync(context).ConfigureAwait(false));
        return repairs.FindAll(repair => TakesAnyProposal || repair.Proposal.SuitsBulk);
    }
}
