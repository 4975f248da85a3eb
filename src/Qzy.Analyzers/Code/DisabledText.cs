using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Analyzers.Code;

/// <summary>What a stretch of disabled text is, where it is whole enough to parse.</summary>
internal enum DisabledKind
{
    /// <summary>It cannot be parsed by itself, so it may declare and assign each name in it.</summary>
    Fragment,

    Statements,

    /// <summary>Attributes and modifiers, which the code after it completes.</summary>
    Prefix,

    /// <summary>Declarations, the body of one, or expressions.</summary>
    Other,
}

/// <summary>Code that <c>#if</c> hides from this build. It is read by syntax alone, and only once a question needs that.</summary>
internal sealed class DisabledText(SyntaxTrivia trivia)
{
    private static readonly CSharpParseOptions Options = new(LanguageVersion.Preview);

    /// <summary>What may stand around the text. The first frame in which it parses tells what it is.</summary>
    private static readonly (string Before, string After, DisabledKind Kind)[] Frames =
    [
        ("class _ { void _() {", "} }", DisabledKind.Statements),
        ("class _ {", "}", DisabledKind.Other),
        ("", "", DisabledKind.Other),
        ("class _ {", "void _(); }", DisabledKind.Prefix),
        ("class _ { void _()", "}", DisabledKind.Other),
        ("class _ { object[] _ = {", "}; }", DisabledKind.Other),
    ];

    private readonly string text = trivia.ToString();

    public TextSpan Span => trivia.Span;

    public DisabledKind Kind => Parsed.Kind;

    /// <summary>The parsed text, inside a class and a method that are both named <c>_</c> where it needs those.</summary>
    public SyntaxNode Root => Parsed.Root;

    /// <summary>Its outermost statements. Empty if it is of another kind.</summary>
    public IEnumerable<StatementSyntax> Statements =>
        Kind == DisabledKind.Statements ? Root.DescendantNodes().OfType<BlockSyntax>().First().Statements : [];

    /// <summary>Whether the code after it completes it.</summary>
    public bool IsUnfinished =>
        Parsed.Tokens is [.., var last] && last.Kind() is not (SyntaxKind.SemicolonToken or SyntaxKind.CloseBraceToken);

    public bool HasCode => Parsed.Tokens.Count > 0;

    private Reading Parsed => field ??= Read();

    public bool Has(SyntaxKind token) => Parsed.Tokens.Exists(one => one.IsKind(token));

    public bool Mentions(string name) => Named(name).Any();

    public bool MayDeclare(string name) => Named(name).Any(token => Kind == DisabledKind.Fragment || IsDeclaration(token));

    /// <summary>A struct may also be changed through any of its members.</summary>
    public bool MayAssign(ISymbol variable) => Named(variable.Name).Any(token =>
        Kind == DisabledKind.Fragment || (token.Parent is IdentifierNameSyntax name && MayWrite(name, variable)));

    /// <summary>Whether the name is declared here, and not used.</summary>
    public static bool IsDeclaration(SyntaxToken name) => name.IsKind(SyntaxKind.IdentifierToken) && name.Parent is not SimpleNameSyntax;

    private static bool MayWrite(IdentifierNameSyntax name, ISymbol variable)
    {
        var whole = name.Parent as MemberBindingExpressionSyntax ?? Code.Mentions.WithQualifier(name);
        if (whole != name && variable is ILocalSymbol or IParameterSymbol)
            return false;
        if (Writes.KindOf(whole) != WriteKind.None)
            return true;

        var isStruct = variable is not IFieldSymbol { IsConst: true } && variable.DeclaredType() is { IsReferenceType: false };
        return isStruct && Writes.WithWrappers(whole).Parent is MemberAccessExpressionSyntax or ElementAccessExpressionSyntax;
    }

    /// <summary>The parser takes the <c>ref</c> of a parameter for a part of the frame's own result type.</summary>
    private static bool FitsFrame(SyntaxNode root, DisabledKind kind) => kind switch
    {
        DisabledKind.Statements => root.ChildNodes().ToList() is [ClassDeclarationSyntax { Members: [MethodDeclarationSyntax] }]
            && !root.DescendantNodes().OfType<LocalFunctionStatementSyntax>().Any(IsMethod)
            && !root.DescendantNodes().OfType<LocalDeclarationStatementSyntax>().Any(IsField),
        DisabledKind.Prefix => root.DescendantNodes().OfType<MethodDeclarationSyntax>().LastOrDefault()?.ReturnType is PredefinedTypeSyntax,
        _ => true,
    };

    private static bool IsMethod(LocalFunctionStatementSyntax function) => function is { Body: null, ExpressionBody: null };

    private static bool IsField(LocalDeclarationStatementSyntax local) => local.Modifiers.Any(SyntaxKind.StaticKeyword);

    private IEnumerable<SyntaxToken> Named(string name) =>
        text.Contains(name) ? Parsed.Tokens.Where(token => token.ValueText == name && token.IsKind(SyntaxKind.IdentifierToken)) : [];

    private Reading Read()
    {
        foreach (var (before, after, kind) in Frames)
        {
            var root = SyntaxFactory.ParseCompilationUnit($"{before}{text}\n{after}", options: Options);
            if (!root.GetDiagnostics().Any(one => one.Severity == DiagnosticSeverity.Error) && FitsFrame(root, kind))
                return new Reading(root, kind, TokensIn(root, before.Length));
        }

        // The tokens of an interpolated string show only once it is parsed, be it with errors.
        var broken = SyntaxFactory.ParseCompilationUnit(text, options: Options);
        return new Reading(broken, DisabledKind.Fragment, TokensIn(broken, start: 0));
    }

    private List<SyntaxToken> TokensIn(SyntaxNode root, int start) =>
    [
        .. root.DescendantTokens(descendIntoTrivia: root.ContainsSkippedText)
            .Where(token => token.Span.Length > 0 && token.SpanStart >= start && token.SpanStart < start + text.Length)
            .OrderBy(token => token.SpanStart),
    ];

    private sealed record Reading(SyntaxNode Root, DisabledKind Kind, List<SyntaxToken> Tokens);
}
