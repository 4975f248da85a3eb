using Microsoft.CodeAnalysis.Diagnostics;

namespace Qzy.CodeFixes;

/// <summary>
/// A member in one version of its file, and what the analyzer finds in it. No fix adds or removes a member, so its index among them
/// names it in every version. Top-level statements have the index -1, and stand for the whole file.
/// </summary>
internal sealed class Member
{
    private static readonly ImmutableArray<DiagnosticAnalyzer> Analyzer = ImmutableArray.Create<DiagnosticAnalyzer>(new QzyAnalyzer());

    private readonly int index;
    private readonly bool needsProject;

    private Member(Document document, SemanticModel model, int index, bool needsProject, CancellationToken token) =>
        (Document, Model, this.index, this.needsProject, CancellationToken) = (document, model, index, needsProject, token);

    public Document Document { get; }
    public SemanticModel Model { get; }
    public CancellationToken CancellationToken { get; }

    /// <summary>In the order of the text.</summary>
    public List<Diagnostic> Findings { get; } = [];

    /// <summary>The member that these findings stand in. They may come from an earlier version of the file.</summary>
    public static async Task<Member> AroundAsync(Document document, Diagnostic[] findings, CancellationToken token)
    {
        // A fault in a named text is found where the text is used, which may be anywhere.
        var index = IndexOf(findings[0]);
        var member = await AnalyzeAsync(document, index, needsProject: false, token).ConfigureAwait(false);
        return member.Findings.Count(found => findings.Any(given => given.Id == found.Id)) >= findings.Length
            ? member
            : await AnalyzeAsync(document, index, needsProject: true, token).ConfigureAwait(false);
    }

    public static int IndexOf(Diagnostic finding) => IndexAt(finding.Location.SourceTree!.GetRoot(), finding.Location.SourceSpan.Start);

    public static int IndexAt(SyntaxNode root, int position) => All(root).FindLastIndex(member => member.Span.Contains(position));

    public static SyntaxNode At(SyntaxNode root, int index) => index < 0 ? root : All(root)[index];

    /// <summary>The same member in another version of the file.</summary>
    public Task<Member> InAsync(Document changed) => AnalyzeAsync(changed, index, needsProject, CancellationToken);

    private static List<SyntaxNode> All(SyntaxNode root) =>
    [
        .. root.DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax)
            .Where(node => node is MemberDeclarationSyntax and not GlobalStatementSyntax),
    ];

    private static async Task<Member> AnalyzeAsync(Document document, int index, bool needsProject, CancellationToken token)
    {
        var model = (await document.GetSemanticModelAsync(token).ConfigureAwait(false))!;
        var root = await model.SyntaxTree.GetRootAsync(token).ConfigureAwait(false);
        var analysis = model.Compilation.WithAnalyzers(Analyzer, document.Project.AnalyzerOptions);
        var findings = needsProject
            ? await analysis.GetAnalyzerDiagnosticsAsync(token).ConfigureAwait(false)
            : await analysis.GetAnalyzerSemanticDiagnosticsAsync(model, At(root, index).Span, token).ConfigureAwait(false);

        var member = new Member(document, model, index, needsProject, token);
        member.Findings.AddRange(findings
            .Where(finding => finding.Location.SourceTree == model.SyntaxTree && IndexOf(finding) == index)
            .OrderBy(finding => finding.Location.SourceSpan.Start));
        return member;
    }
}
