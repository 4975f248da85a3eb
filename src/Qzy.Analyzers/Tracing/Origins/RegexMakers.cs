using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>Finds, by syntax alone, the code that may make a regex of a text that is written elsewhere.</summary>
internal static class RegexMakers
{
    private static readonly HashSet<string> Searches =
        ["IsMatch", "Match", "Matches", "Count", "Replace", "Split", "EnumerateMatches", "EnumerateSplits"];

    /// <summary>A file that has none of these words makes no regex.</summary>
    private static readonly string[] Signs = ["Regex", "RegularExpression", ".Matches("];

    public static IEnumerable<SyntaxNode> AllIn(Compilation compilation) => compilation.SyntaxTrees
        .Where(file => Array.Exists(Signs, sign => NameSearch.IsIn(sign, file)))
        .SelectMany(file => file.GetRoot().DescendantNodes())
        .Where(MayMakeRegex);

    private static bool MayMakeRegex(SyntaxNode code) => code switch
    {
        InvocationExpressionSyntax call => PatternPositionIn(call) is { } position && IsComputed(call.ArgumentList, position),
        ObjectCreationExpressionSyntax { ArgumentList: { } arguments } creation => NamesRegex(creation.Type) && IsComputed(arguments, 0),
        ImplicitObjectCreationExpressionSyntax { ArgumentList: { Arguments.Count: <= 3 } arguments } => IsComputed(arguments, 0),
        PrimaryConstructorBaseTypeSyntax parent => NamesRegex(parent.Type) && IsComputed(parent.ArgumentList, 0),
        ConstructorInitializerSyntax { Parent.Parent: TypeDeclarationSyntax { BaseList.Types: [var parent, ..] } } initializer =>
            NamesRegex(parent.Type) && IsComputed(initializer.ArgumentList, 0),
        AttributeSyntax { ArgumentList.Arguments: [{ Expression: not LiteralExpressionSyntax }, ..] } attribute =>
            NamesRegex(attribute.Name),
        _ => false,
    };

    private static bool NamesRegex(SyntaxNode type)
    {
        var name = type.GetLastToken().ValueText;
        return name is "Regex" or "GeneratedRegex" or "RegularExpression" or "RegularExpressionAttribute"
            || type.SyntaxTree.GetCompilationUnitRoot().Usings.Any(IsAliasForRegex);

        bool IsAliasForRegex(UsingDirectiveSyntax alias) =>
            alias.Alias?.Name.Identifier.ValueText == name && alias.Name?.GetLastToken().ValueText == "Regex";
    }

    private static int? PatternPositionIn(InvocationExpressionSyntax call)
    {
        var name = call.Expression.GetLastToken().ValueText;
        if (!Searches.Contains(name))
            return null;
        if (call.Expression is not MemberAccessExpressionSyntax method || NamesRegex(method.Expression))
            return 1;
        return name == "Matches" && FluentSyntax.StartOf(call) is not null ? 0 : null;
    }

    private static bool IsComputed(ArgumentListSyntax list, int position)
    {
        var pattern = list.Arguments.FirstOrDefault(one => one.NameColon?.Name.Identifier.ValueText == "pattern")
            ?? list.Arguments.ElementAtOrDefault(position);
        return pattern?.Expression is not (null or LiteralExpressionSyntax or AnonymousFunctionExpressionSyntax
            or BaseObjectCreationExpressionSyntax or CollectionExpressionSyntax or ThisExpressionSyntax);
    }
}
