using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;
using Qzy.CodeFixes.Fixes;

namespace Qzy.CodeFixes.Checks;

/// <summary>
/// Finds the signs that a pattern looks for one part of a string. Where <c>[A-Z]*</c> is to say that a password has a capital, its
/// fault is the star, and anchors would refuse every password.
/// </summary>
internal static class Ingredient
{
    public static bool MayBeSoughtBy(SyntaxNode test, FixContext context) =>
        NamesAround(test).Any(AsksWhatItHas) || IsOneOfSeveralRules(test) || IsOneOfSeveralDemands(test, context);

    /// <summary>The names in the test, and those of the variable and the method that get its result.</summary>
    private static IEnumerable<SyntaxToken> NamesAround(SyntaxNode test) => test.Ancestors()
        .Where(outer => outer is VariableDeclaratorSyntax or MethodDeclarationSyntax or LocalFunctionStatementSyntax)
        .SelectMany(holder => holder.ChildTokens())
        .Concat(test.DescendantTokens())
        .Where(token => token.IsKind(SyntaxKind.IdentifierToken));

    private static bool AsksWhatItHas(SyntaxToken name) => name.ValueText.TrimStart('_')
        is ['H' or 'h', 'a', 's', >= 'A' and <= 'Z', ..]
        or ['C' or 'c', 'o', 'n', 't', 'a', 'i', 'n', 's', >= 'A' and <= 'Z', ..];

    /// <summary>As in FluentValidation's <c>.Matches("[A-Z]*").Matches("[0-9]*")</c>, in one chain or in several on one value.</summary>
    private static bool IsOneOfSeveralRules(SyntaxNode test)
    {
        if (test.FirstAncestorOrSelf<InvocationExpressionSyntax>() is not { } own || NameOf(own) != "Matches")
            return false;
        var value = ValueOfChain(own);
        return CallsAround(own).Count(call => NameOf(call) is "Matches" or "Must" && ValueOfChain(call) == value) > 1;
    }

    /// <summary>The last name in its <c>RuleFor</c>, or the builder that it starts from.</summary>
    private static string ValueOfChain(ExpressionSyntax chain)
    {
        while (chain is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax link } call && NameOf(call) != "RuleFor")
            chain = link.Expression;
        var last = chain.GetLastToken();
        return (chain is InvocationExpressionSyntax ? last.GetPreviousToken() : last).ValueText;
    }

    /// <summary>Whether the same string is searched again, other than to choose one of several branches.</summary>
    private static bool IsOneOfSeveralDemands(SyntaxNode test, FixContext context)
    {
        if (context.OperationOf(test) is not { } operation || RegexCallsIn(operation, context).FirstOrDefault() is not { } own)
            return false;
        var regexes = RegexCallsIn(operation.Root(), context).Where(call => IsInput(call.Input.Syntax));
        var searches = regexes.Select(call => call.Invocation.Syntax).Concat(CallsAround(test).Where(LooksForCharacter)).ToList();
        if (searches.Count < 2)
            return false;
        return !searches.TrueForAll(ChoosesBranch) || AreNested(searches);

        bool IsInput(SyntaxNode text) => text.IsEquivalentTo(own.Input.Syntax, topLevel: false);

        bool LooksForCharacter(InvocationExpressionSyntax call) =>
            NameOf(call) == "Any" && call.Expression is MemberAccessExpressionSyntax access && IsInput(access.Expression);
    }

    /// <summary>Whether one of them runs only if another has matched.</summary>
    private static bool AreNested(List<SyntaxNode> searches)
    {
        var holders = searches.SelectMany(search => search.Ancestors()).ToImmutableHashSet();
        return holders.Select(Branch.Of).OfType<Branch>().Any(branch => branch.Conditions.Any(HasSearch) && branch.Code.Any(HasSearch));

        bool HasSearch(SyntaxNode code) => holders.Contains(code) || searches.Contains(code);
    }

    /// <summary>Whether a match leads to a branch of its own, which the other searches are alternatives to.</summary>
    private static bool ChoosesBranch(SyntaxNode search) => search.Parent switch
    {
        ParenthesizedExpressionSyntax or MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Success" } =>
            ChoosesBranch(search.Parent),
        IfStatementSyntax choice => choice.Else is not null || choice.Parent is ElseClauseSyntax || Leaves(choice.Statement),
        ConditionalExpressionSyntax choice => choice.Parent is not (ParenthesizedExpressionSyntax or AssignmentExpressionSyntax),
        WhenClauseSyntax or ReturnStatementSyntax => true,
        var outer => outer.IsKind(SyntaxKind.LogicalOrExpression),
    };

    private static bool Leaves(StatementSyntax code) => code is BlockSyntax { Statements: [.., var last] }
        ? Leaves(last)
        : code is ReturnStatementSyntax or ContinueStatementSyntax or BreakStatementSyntax;

    private static IEnumerable<InvocationExpressionSyntax> CallsAround(SyntaxNode code) =>
        Enclosing.Member(code).DescendantNodes().OfType<InvocationExpressionSyntax>();

    private static string NameOf(InvocationExpressionSyntax call) => call.Expression.GetLastToken().ValueText;

    private static IEnumerable<RegexCall> RegexCallsIn(IOperation code, FixContext context) =>
        code.DescendantsAndSelf().Select(part => RegexCall.Of(part, context.Codebase.Types)).OfType<RegexCall>();
}
