using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Code;

/// <summary>Finds a word in any part of a compilation. It searches the text, which costs far less than to walk the syntax.</summary>
internal static class NameSearch
{
    /// <summary>More places than this have a name like <c>Add</c>. To bind them all would take about as long as a build.</summary>
    private const int MaxCandidates = 200;

    /// <summary>A text goes when its file does, and serves each compilation that has that file.</summary>
    private static readonly ConditionalWeakTable<SyntaxTree, string> Texts = new();

    /// <summary>The name with what stands before its dot, as in <c>a.b</c> and <c>a?.b</c>.</summary>
    public static ExpressionSyntax WholeOf(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == name => access,
        QualifiedNameSyntax qualified when qualified.Right == name => qualified,
        MemberBindingExpressionSyntax or AliasQualifiedNameSyntax => (ExpressionSyntax)name.Parent,
        _ => name,
    };

    /// <summary>All the code that can name the symbol.</summary>
    public static IEnumerable<SyntaxNode> ScopesOf(ISymbol symbol, Codebase codebase)
    {
        if (symbol.IsPrimaryConstructorParameter())
            return codebase.Declarations.PartsOf(symbol.ContainingType);
        if (symbol is IParameterSymbol)
            return codebase.Declarations.SyntaxOf(symbol) is { } declaration ? [Enclosing.Member(declaration)] : [];
        return codebase.Mentions.ScopesOf(symbol) ?? codebase.Compilation.SyntaxTrees.Select(file => file.GetRoot());
    }

    /// <summary>Each place where the name is written, whatever it stands for there.</summary>
    public static IEnumerable<SimpleNameSyntax> Names(string name, IEnumerable<SyntaxNode> scopes) =>
        Tokens(name, scopes).Select(token => token.Parent).OfType<SimpleNameSyntax>();

    /// <summary>Each name or keyword that is this word.</summary>
    public static IEnumerable<SyntaxToken> Tokens(string word, IEnumerable<SyntaxNode> scopes) =>
        from scope in scopes
        from position in PositionsOf(word, scope)
        let token = scope.FindToken(position)
        where token.Span.Contains(position) && token.ValueText == word
        select token;

    /// <summary>Whether code that <c>#if</c> hides has the word.</summary>
    public static bool IsHidden(string word, IEnumerable<SyntaxNode> scopes) => HiddenCodeWith(word, scopes).Any();

    /// <summary>Each stretch of hidden code that has the word.</summary>
    public static IEnumerable<SyntaxTrivia> HiddenCodeWith(string word, IEnumerable<SyntaxNode> scopes) => scopes
        .Where(scope => scope.ContainsDirectives)
        .SelectMany(scope => PositionsOf(word, scope).Select(position => scope.FindTrivia(position)))
        .Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia))
        .Distinct();

    /// <summary>Whether the file has this text, if only as a part of a word.</summary>
    public static bool IsIn(string text, SyntaxTree file) => TextOf(file).Contains(text);

    /// <summary>All the places that may name a member of a type; or, of too many, those that are likeliest to give it a pattern.</summary>
    public static List<T> FewEnough<T>(List<T> places, INamedTypeSymbol? type, Func<T, SyntaxNode> codeOf)
    {
        if (places.Count > MaxCandidates && type is not null)
        {
            HashSet<SyntaxTree> files = [.. places.Select(place => codeOf(place).SyntaxTree)];
            files.RemoveWhere(file => !IsIn(type.Name, file));
            places = places.FindAll(place => files.Contains(codeOf(place).SyntaxTree) || HasTextWithSigns(codeOf(place)));
        }
        return places.Count > MaxCandidates ? places.FindAll(place => HasTextWithSigns(codeOf(place))) : places;
    }

    private static bool HasTextWithSigns(SyntaxNode code) =>
        code.DescendantTokens().Any(token => token.Value is string text && text.AsSpan().IndexOfAny("\\[(|^$".AsSpan()) >= 0);

    private static bool IsPartOfWord(string text, int position) =>
        position >= 0 && position < text.Length && SyntaxFacts.IsIdentifierPartCharacter(text[position]);

    private static string TextOf(SyntaxTree file) => Texts.GetValue(file, one => one.GetText().ToString());

    private static IEnumerable<int> PositionsOf(string word, SyntaxNode scope)
    {
        var (text, span) = (TextOf(scope.SyntaxTree), scope.FullSpan);
        var at = span.Start;
        while (word.Length > 0 && (at = text.IndexOf(word, at, span.End - at, StringComparison.Ordinal)) >= 0)
        {
            if (!IsPartOfWord(text, at - 1) && !IsPartOfWord(text, at + word.Length))
                yield return at;
            at += word.Length;
        }
    }
}
