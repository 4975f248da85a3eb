using System.Runtime.CompilerServices;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes;

/// <summary>
/// Names a member in every version of its file. No fix adds or removes a member, so its position among them does that.
/// </summary>
/// <param name="Position">That position. It is -1 for top-level statements, which stand for the whole file.</param>
internal readonly record struct MemberIndex(int Position)
{
    private static readonly ConditionalWeakTable<SyntaxNode, MemberList> Lists = new();

    public static MemberIndex Of(Diagnostic finding) =>
        At(finding.Location.SourceTree!.GetRoot(), finding.Location.SourceSpan.Start);

    public static MemberIndex At(SyntaxNode root, int offset)
    {
        var positions = MembersOf(root).Positions;
        var member = root.FindToken(offset).Parent!.AncestorsAndSelf()
            .FirstOrDefault(node => node.Span.Contains(offset) && positions.ContainsKey(node));
        return new MemberIndex(member is null ? -1 : positions[member]);
    }

    /// <summary>From the first of some members to the last.</summary>
    public static TextSpan SpanOf(IEnumerable<MemberIndex> members, SyntaxNode root) =>
        members.Select(member => member.In(root).Span).Hull();

    public SyntaxNode In(SyntaxNode root) => Position < 0 ? root : MembersOf(root).Nodes[Position];

    private static MemberList MembersOf(SyntaxNode root) => Lists.GetValue(root, file => new MemberList(file));

    private sealed class MemberList
    {
        public MemberList(SyntaxNode root)
        {
            var all = root.DescendantNodes(
                node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax);
            foreach (var member in all.Where(node => node is MemberDeclarationSyntax and not GlobalStatementSyntax))
            {
                Positions[member] = Nodes.Count;
                Nodes.Add(member);
            }
        }

        public List<SyntaxNode> Nodes { get; } = [];

        public Dictionary<SyntaxNode, int> Positions { get; } = [];
    }
}
