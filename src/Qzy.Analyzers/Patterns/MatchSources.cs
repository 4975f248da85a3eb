using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Patterns;

/// <summary>Follows a <c>Match</c> back to the regexes that may have made it: through variables, loops, evaluators and LINQ.</summary>
internal sealed class MatchSources(CompilationFacts facts)
{
    private readonly Trace trace = new(facts.Types, facts.Declarations);
    private readonly HashSet<SyntaxNode> followed = [];
    private readonly List<KnownRegex> regexes = [];

    /// <summary>The regexes behind a <c>Match</c> or its <c>Groups</c>. Empty unless all are known.</summary>
    public static List<KnownRegex> Of(IOperation match, CompilationFacts facts)
    {
        var sources = new MatchSources(facts);
        return sources.Follow(match) ? sources.regexes : [];
    }

    private bool Follow(IOperation value) =>
        trace.Ends(Origin.Of(value)).TrueForAll(end => FollowEnd(end.Operation, isDirect: end.Operation == value));

    /// <summary>A match, its groups and a sequence of matches all come from one regex, so they are followed alike.</summary>
    private bool FollowEnd(IOperation value, bool isDirect) => value switch
    {
        IConversionOperation { OperatorMethod: null } conversion => Follow(conversion.Operand),
        IInvocationOperation { TargetMethod.Name: "Match" or "Matches" } when RegexCall.Of(value, facts.Types) is { } call => Add(call),
        IInvocationOperation { TargetMethod.Name: "NextMatch", Instance: { } previous } when previous.Type.Is(facts.Types.Match) =>
            !followed.Add(value.Syntax) || Follow(previous),
        IInvocationOperation call when KeepsElements(call, isDirect) => followed.Add(value.Syntax) && Follow(call.Arguments.At(0)!),
        IPropertyReferenceOperation { Property.Name: "Groups", Instance: { } match } when match.Type.Is(facts.Types.Match) => Follow(match),
        IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } all } when all.Type.Is(facts.Types.MatchCollection) =>
            Follow(all),
        IConditionalAccessInstanceOperation { Syntax: ExpressionSyntax receiver } => FollowSyntax(receiver),
        ILocalReferenceOperation local => facts.Declarations.AssignmentsTo(local.Local) is [] && FollowDeclared(local.Local),
        IParameterReferenceOperation { Parameter.Ordinal: 0 } parameter =>
            facts.Declarations.KeepsItsArgument(parameter.Parameter) && FollowLambdaParameter(parameter),
        _ => false,
    };

    /// <summary>Whether a LINQ call gives some of the elements of its source. A list that is stored may be added to.</summary>
    private bool KeepsElements(IInvocationOperation call, bool isDirect) =>
        call.TargetMethod.ContainingType.Is(facts.Types.Enumerable)
        && call.Arguments.Named("defaultValue") is null
        && call.TargetMethod.Name switch
        {
            "Cast" or "OfType" or "Where" or "Reverse" or "Skip" or "Take" or "OrderBy" or "OrderByDescending" => true,
            "First" or "FirstOrDefault" or "Last" or "LastOrDefault" or "Single" or "SingleOrDefault" or "ElementAt" => true,
            var name => isDirect && name is "ToList" or "ToArray",
        };

    private bool FollowDeclared(ILocalSymbol local) => facts.Declarations.SyntaxOf(local) switch
    {
        ForEachStatementSyntax loop => FollowSyntax(loop.Expression),
        SingleVariableDesignationSyntax { Parent: PatternSyntax { Parent: IsPatternExpressionSyntax test } } =>
            FollowSyntax(test.Expression),
        SingleVariableDesignationSyntax { Parent.Parent: UnaryPatternSyntax { Parent: IsPatternExpressionSyntax test } } =>
            FollowSyntax(test.Expression),
        _ => false,
    };

    private bool FollowSyntax(ExpressionSyntax source) =>
        facts.Declarations.OperationOf(source) is { } value && (!followed.Add(source.Parent!) || Follow(value));

    private bool FollowLambdaParameter(IParameterReferenceOperation reference)
    {
        var lambda = Enclosing.Lambda(reference);
        if (lambda?.Parent?.Parent is not IArgumentOperation { Parameter.Name: var role, Parent: IInvocationOperation call })
            return false;
        return RegexCall.Of(call, facts.Types) is { } replace
            ? Add(replace)
            : call.TargetMethod.ContainingType.Is(facts.Types.Enumerable)
                && role is "selector" or "predicate" or "keySelector" or "elementSelector" or "collectionSelector"
                && Follow(call.Arguments.At(0)!);
    }

    private bool Add(RegexCall call)
    {
        var possible = facts.Resolver.PossibleRegexes(call);
        regexes.AddRange(possible);
        return !possible.IsEmpty;
    }
}
