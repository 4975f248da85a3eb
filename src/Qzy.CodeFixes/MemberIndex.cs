namespace Qzy.CodeFixes;

/// <summary>
/// Names a member in every version of its file. No fix adds or removes a member, so its position among them does that.
/// </summary>
/// <param name="Position">That position. It is -1 for top-level statements, which stand for the whole file.</param>
internal readonly record struct MemberIndex(int Position)
{
    public static MemberIndex Of(Diagnostic finding) =>
        At(finding.Location.SourceTree!.GetRoot(), finding.Location.SourceSpan.Start);

    public static MemberIndex At(SyntaxNode root, int offset) =>
        new(MembersOf(root).FindLastIndex(member => member.Span.Contains(offset)));

    public SyntaxNode In(SyntaxNode root) => Position < 0 ? root : MembersOf(root)[Position];

    private static List<SyntaxNode> MembersOf(SyntaxNode root) =>
    [
        .. root.DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax)
            .Where(node => node is MemberDeclarationSyntax and not GlobalStatementSyntax),
    ];
}
