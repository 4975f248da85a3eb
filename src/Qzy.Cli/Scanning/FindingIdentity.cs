using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Cli.Scanning;

/// <summary>What a finding is known by in another version of the code.</summary>
/// <param name="Member">The member that it stands in, with its types and namespace.</param>
/// <param name="Marked">What is marked, without the names of variables. That may be a few characters of a literal.</param>
/// <param name="Code">The whole tokens that are marked.</param>
/// <param name="Statement">The start of the statement around them, which tells equal tests in one member apart.</param>
internal sealed record FindingIdentity(string Member, string Marked, string Code, string Statement)
{
    /// <summary>Enough to reach into the body of an <c>if</c>.</summary>
    private const int StatementTokens = 100;

    public static FindingIdentity Of(Location location)
    {
        var (tree, span) = (location.SourceTree!, location.SourceSpan);
        var node = tree.GetRoot().FindNode(span, getInnermostNodeForTie: true);
        var tokens = Landmarks.TokensIn(node, span).ToList();
        var isInLiteral = tokens is [var only] && only.Span != span;
        var statement = node.FirstAncestorOrSelf<StatementSyntax>()?.DescendantTokens().Take(StatementTokens) ?? [];
        return new FindingIdentity(
            Landmarks.MemberOf(node),
            isInLiteral ? tree.GetText().ToString(span).ReplaceLineEndings("\n") : Landmarks.Shape(tokens),
            Landmarks.Spell(tokens),
            Landmarks.Spell(statement));
    }

    public static FindingIdentity OfMessage(string message) => new(Member: "", Marked: message, Code: message, Statement: "");
}
