using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Qzy.Analyzers.Hosting;

namespace Qzy.CodeFixes;

/// <summary>Offers each fix that the <see cref="FixVerifier"/> passes.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(QzyCodeFixProvider)), Shared]
internal sealed class QzyCodeFixProvider : CodeFixProvider
{
    private const string SecondChoice = ".Instead";

    /// <summary>Those that keep the user's code come before those that remove it.</summary>
    private static readonly Fix[] Fixes =
    [
        .. typeof(Fix).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsSubclassOf(typeof(Fix)))
            .Select(type => (Fix)Activator.CreateInstance(type))
            .OrderBy(fix => fix.Kind)
            .ThenBy(fix => fix.GetType().Name, StringComparer.Ordinal),
    ];

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        Fixes.SelectMany(fix => fix.Rules).Select(rule => rule.Id).Distinct().ToImmutableArray();

    /// <summary>The analyzer that verifies the fixes.</summary>
    public AnalyzerSetup Setup { get; init; } = QzyAnalyzer.DefaultSetup;

    public override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(FixAllAsync);

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var finding in context.Diagnostics)
        {
            var member = await AnalyzedMember.AroundAsync(context.Document, [finding], Setup, context.CancellationToken)
                .ConfigureAwait(false);
            var isFirst = true;
            foreach (var fix in Fixes)
            {
                if (await FixVerifier.VerifyAsync(fix, member, finding).ConfigureAwait(false) is not { } verified)
                    continue;
                var changed = verified.Result.Document;
                var action = CodeAction.Create(verified.Title, _ => Task.FromResult(changed), KeyOf(finding, fix, isFirst));
                context.RegisterCodeFix(action, finding);
                isFirst = false;
            }
        }
    }

    /// <summary>
    /// Fix All from a first choice takes only first choices. So <c>dotnet format</c>, which takes its key from any one
    /// finding, never removes a branch that could have been moved. From a second choice, it applies that kind of fix
    /// wherever it can.
    /// </summary>
    private static string KeyOf(Diagnostic finding, Fix fix, bool isFirst) =>
        $"{finding.Id}.{fix.Kind}{(isFirst ? "" : SecondChoice)}";

    /// <summary>
    /// Fixes one finding at a time, and analyzes the member again before the next. Merging the edits would be wrong: of
    /// two tests that cover each other, only one may go.
    /// </summary>
    private static async Task<AnalyzedMember> FixEachAsync(
        AnalyzedMember member, ImmutableHashSet<string> ruleIds, string? key)
    {
        var refused = 0;
        while (member.Findings.Where(finding => ruleIds.Contains(finding.Id)).ElementAtOrDefault(refused) is { } next)
        {
            if (await FixOneAsync(member, next, key).ConfigureAwait(false) is { } changed)
                member = changed;
            else
                refused++;
        }
        return member;
    }

    /// <summary>Null if the finding has no fix under this key.</summary>
    private static async Task<AnalyzedMember?> FixOneAsync(AnalyzedMember member, Diagnostic finding, string? key)
    {
        var takesOnlyFirstChoice = key?.EndsWith(SecondChoice, StringComparison.Ordinal) != true;
        foreach (var fix in Fixes)
        {
            var isWanted = key is null || key == KeyOf(finding, fix, isFirst: takesOnlyFirstChoice);
            if (!isWanted && !takesOnlyFirstChoice)
                continue;
            if (await FixVerifier.VerifyAsync(fix, member, finding).ConfigureAwait(false) is { } verified)
                return isWanted ? verified.Result : null;
        }
        return null;
    }

    private async Task<Document?> FixAllAsync(
        FixAllContext context, Document document, ImmutableArray<Diagnostic> findings)
    {
        // 'dotnet format' may give no key, or that of another rule.
        var key = context.CodeActionEquivalenceKey is { } given && context.DiagnosticIds.Contains(given.Split('.')[0])
            ? given
            : null;
        foreach (var inMember in findings.GroupBy(MemberIndex.Of).OrderBy(group => group.Key.Position))
        {
            var member = await AnalyzedMember.AroundAsync(document, [.. inMember], Setup, context.CancellationToken)
                .ConfigureAwait(false);
            document = (await FixEachAsync(member, context.DiagnosticIds, key).ConfigureAwait(false)).Document;
        }
        return document;
    }
}
