using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Cli.Scanning;

/// <summary>Describes code in ways that outlast moved lines, other spacing and other line ends.</summary>
internal static class Landmarks
{
    /// <summary>The namespaces, types and member around the code, as in <c>Shop.Address.Zip</c>.</summary>
    public static string MemberOf(SyntaxNode code) =>
        string.Join('.', code.AncestorsAndSelf().Select(DeclaredName).OfType<string>().Reverse());

    /// <summary>The tokens that lie at least partly in the span.</summary>
    public static IEnumerable<SyntaxToken> TokensIn(SyntaxNode code, TextSpan span) =>
        code.DescendantTokens(span).Where(token => token.Span.OverlapsWith(span));

    public static string Spell(IEnumerable<SyntaxToken> tokens) =>
        string.Join(' ', tokens.Select(token => token.Text.ReplaceLineEndings("\n")));

    /// <summary>The same, with no name but those of members, so that it outlasts the renaming of a variable.</summary>
    public static string Shape(IEnumerable<SyntaxToken> tokens) => Spell(
        tokens.Where(token => !token.IsKind(SyntaxKind.IdentifierToken) || token.GetPreviousToken().IsKind(SyntaxKind.DotToken)));

    private static string? DeclaredName(SyntaxNode node) => node switch
    {
        BaseNamespaceDeclarationSyntax space => space.Name.ToString(),
        BaseTypeDeclarationSyntax type => type.Identifier.ValueText,
        MethodDeclarationSyntax method => method.Identifier.ValueText,
        ConstructorDeclarationSyntax constructor => constructor.Identifier.ValueText,
        PropertyDeclarationSyntax property => property.Identifier.ValueText,
        ParameterSyntax parameter => parameter.Identifier.ValueText,
        VariableDeclaratorSyntax { Parent.Parent: BaseFieldDeclarationSyntax } field => field.Identifier.ValueText,
        AttributeListSyntax { Parent: BaseFieldDeclarationSyntax fields } => fields.Declaration.Variables[0].Identifier.ValueText,
        _ => null,
    };
}
