using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Qzy.Analyzers.Hosting;

namespace Qzy.CodeFixes;

/// <summary>Offers each fix that the <see cref="FixVerifier"/> passes, and applies in bulk those that need no look.</summary>
/// <remarks>
/// <c>dotnet format</c> asks for the fixes of one finding, and runs Fix All with the key of the first, or with none if
/// there is none. Which finding that is must decide nothing for the others, so Fix All ignores the key and judges each.
/// </remarks>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(QzyCodeFixProvider)), Shared]
internal sealed class QzyCodeFixProvider : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        Fix.All.SelectMany(fix => fix.Rules).Select(rule => rule.Id).Distinct().ToImmutableArray();

    /// <summary>The analyzer that verifies the fixes.</summary>
    public AnalyzerSetup Setup { get; init; } = QzyAnalyzer.DefaultSetup;

    public override FixAllProvider GetFixAllProvider() => FixAllProvider.Create(FixAllAsync);

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var finding in context.Diagnostics)
        {
            var code = await AnalyzedCode.AroundAsync(context.Document, [finding], Setup, context.CancellationToken)
                .ConfigureAwait(false);
            var isMended = false;
            foreach (var fix in Fix.All)
            {
                if ((fix.IsFallback && isMended) || await OfferAsync(fix, code, finding).ConfigureAwait(false) is not { } action)
                    continue;
                context.RegisterCodeFix(action, finding);
                isMended |= !fix.IsFallback;
            }
        }
    }

    /// <summary>The first of the fix's proposals that passes, if any. It has a key only if Fix All would apply it too.</summary>
    private static async Task<CodeAction?> OfferAsync(Fix fix, AnalyzedCode code, Diagnostic finding)
    {
        foreach (var repair in await fix.RepairsAsync(new FixContext(code, finding)).ConfigureAwait(false))
        {
            if (await FixVerifier.VerifyAsync(repair, code).ConfigureAwait(false) is not { Result.Document: var changed } verdict)
                continue;
            var allowsBulk = FixAllOption.IsOn(code.Model.SyntaxTree, code.Document.Project.AnalyzerOptions);
            var isBulk = allowsBulk && repair.Proposal.SuitsBulk && verdict.NeedingLook.Count == 0;
            return CodeAction.Create(repair.Proposal.Title, _ => Task.FromResult(changed), isBulk ? $"{finding.Id}.{fix.Kind}" : null);
        }
        return null;
    }

    private async Task<Document?> FixAllAsync(FixAllContext context, Document document, ImmutableArray<Diagnostic> findings)
    {
        var file = await document.GetSyntaxTreeAsync(context.CancellationToken).ConfigureAwait(false);
        if (findings.IsEmpty || !FixAllOption.IsOn(file!, document.Project.AnalyzerOptions))
            return null;
        var code = await AnalyzedCode.AroundAsync(document, findings, Setup, context.CancellationToken).ConfigureAwait(false);
        return await new BulkFixer(context.DiagnosticIds).FixAsync(code).ConfigureAwait(false);
    }
}
