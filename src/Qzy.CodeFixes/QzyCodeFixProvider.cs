using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Qzy.CodeFixes.Fixes;

namespace Qzy.CodeFixes;

/// <summary>Offers each fix that has passed its <see cref="Trial"/>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(QzyCodeFixProvider)), Shared]
internal sealed class QzyCodeFixProvider : CodeFixProvider
{
    private const string SecondChoice = ".Instead";

    /// <summary>In the order in which they are offered.</summary>
    private static readonly Fix[] Fixes =
    [
        new MoveTestUp(), new MoveRowUp(), new RemoveTest(), new RemoveRow(), new RemoveAlternative(), new EscapeAnchor(),
        new RemoveSlashes(), new PutLongerAlternativeFirst(), new AnchorPattern(), new SetLengthBound(), new UseNearestGroup(),
        new UseAsciiDigits(), new RefuseTrailingNewline(), new GroupAlternatives(), new WriteWhatWasMeant(),
    ];

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        Fixes.SelectMany(fix => fix.Rules).Select(rule => rule.Id).Distinct().ToImmutableArray();

    public override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(FixAllAsync);

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var finding in context.Diagnostics)
        {
            var member = await Member.AroundAsync(context.Document, [finding], context.CancellationToken).ConfigureAwait(false);
            var isFirst = true;
            foreach (var fix in Fixes)
            {
                if (await Trial.RunAsync(fix, member, finding).ConfigureAwait(false) is not (var title, { Document: var changed }))
                    continue;
                context.RegisterCodeFix(CodeAction.Create(title, _ => Task.FromResult(changed), KeyOf(finding, fix, isFirst)), finding);
                isFirst = false;
            }
        }
    }

    /// <summary>
    /// Fix All from a first choice takes only first choices. So <c>dotnet format</c>, which takes its key from any one finding, never
    /// removes a branch that could have been moved. From a second choice, it applies that kind of fix wherever it can.
    /// </summary>
    private static string KeyOf(Diagnostic finding, Fix fix, bool isFirst) => $"{finding.Id}.{fix.Kind}{(isFirst ? "" : SecondChoice)}";

    /// <summary>
    /// Fixes one finding at a time, and analyzes the member again before the next. Merging the edits would be wrong: of two tests that
    /// cover each other, only one may go.
    /// </summary>
    private static async Task<Document?> FixAllAsync(FixAllContext context, Document document, ImmutableArray<Diagnostic> findings)
    {
        // 'dotnet format' may give no key, or that of another rule.
        var key = context.CodeActionEquivalenceKey is { } given && context.DiagnosticIds.Contains(given.Split('.')[0]) ? given : null;
        foreach (var group in findings.GroupBy(Member.IndexOf).OrderBy(group => group.Key))
        {
            var member = await Member.AroundAsync(document, [.. group], context.CancellationToken).ConfigureAwait(false);
            var refused = 0;
            while (member.Findings.Where(finding => context.DiagnosticIds.Contains(finding.Id)).ElementAtOrDefault(refused) is { } next)
            {
                if (await ApplyAsync(key, member, next).ConfigureAwait(false) is { } changed)
                    member = changed;
                else
                    refused++;
            }
            document = member.Document;
        }
        return document;
    }

    private static async Task<Member?> ApplyAsync(string? key, Member member, Diagnostic finding)
    {
        var isFirst = key?.EndsWith(SecondChoice, StringComparison.Ordinal) != true;
        foreach (var fix in Fixes)
        {
            var isWanted = key is null || key == KeyOf(finding, fix, isFirst);
            if ((isWanted || isFirst) && await Trial.RunAsync(fix, member, finding).ConfigureAwait(false) is (_, var changed))
                return isWanted ? changed : null;
        }
        return null;
    }
}
