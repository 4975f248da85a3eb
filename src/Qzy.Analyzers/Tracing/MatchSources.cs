using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Follows a <c>Match</c> back to the regexes that may have made it. A match, its groups and a sequence of matches all
/// come from one regex, so they are followed alike.
/// </summary>
internal sealed class MatchSources
{
    private readonly Resolver resolver;
    private readonly Tracer tracer;
    private readonly Elements elements;
    private readonly HashSet<SyntaxNode> followed = [];
    private readonly List<KnownRegex> regexes = [];
    private readonly List<RegexCall> searches = [];
    private bool leavesSomeOut;

    private MatchSources(Resolver resolver)
    {
        this.resolver = resolver;
        tracer = resolver.NewTracer();
        elements = new Elements(resolver.Codebase);
    }

    private Codebase Codebase => resolver.Codebase;
    private KnownTypes Types => Codebase.Types;

    /// <summary>The regexes behind a <c>Match</c> or its <c>Groups</c>. Empty unless all are known.</summary>
    public static List<KnownRegex> Of(IOperation match, Resolver resolver)
    {
        var sources = new MatchSources(resolver);
        return sources.Follow(match) ? sources.regexes : [];
    }

    /// <summary>Whether the code that makes the match is given its regex, and so may be written for any.</summary>
    public static bool ComeFromCallers(IOperation match, Resolver resolver)
    {
        var sources = new MatchSources(resolver);
        return sources.Follow(match) && sources.searches.Exists(resolver.LeavesRegexOpen);
    }

    /// <summary>The one search behind a <c>Match</c>, if even its first match would come here, whatever that is.</summary>
    public static RegexCall? UnfilteredSearchOf(IOperation match, Resolver resolver)
    {
        var sources = new MatchSources(resolver);
        if (!sources.Follow(match) || sources.leavesSomeOut)
            return null;
        return sources.searches is [{ SearchesWholeInput: true } only] ? only : null;
    }

    /// <summary>Whether it chooses matches by a predicate or by their position.</summary>
    private static bool IsFilter(IOperation step) => step switch
    {
        IInvocationOperation { TargetMethod.Name: "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending" } => false,
        IInvocationOperation call => KnownCollections.OtherArguments(call).Count > 0,
        IPropertyReferenceOperation { Arguments: [var index] } => index.Value.ConstantValue.Value is not 0,
        _ => false,
    };

    /// <summary>Adds the regexes behind the value, and tells whether those are all.</summary>
    private bool Follow(IOperation value)
    {
        foreach (var source in tracer.SourcesOf(TracedValue.Of(value)).Select(traced => traced.Operation))
        {
            // A list that was stored on its way here may have been added to.
            var wasStored = source.WithoutConversions() != value.WithoutConversions();
            if (wasStored && Elements.IsCopy(source))
                return false;

            // In `m = m.NextMatch()`, the trail comes back to where it has been.
            var isNew = source.IsImplicit || followed.Add(source.Syntax);
            if (isNew && !FollowSource(source))
                return false;
        }
        return true;
    }

    private bool FollowSource(IOperation source)
    {
        if (UnresolvedRegexCall.Of(source, Types) is { Name: "Match" or "Matches" } unresolved)
        {
            leavesSomeOut = true;
            return AddAll(resolver.PossibleRegexes(unresolved));
        }
        if (SearchThatGives(source) is not { } search)
        {
            leavesSomeOut |= IsFilter(source);
            return Earlier(source) is { } earlier && Follow(earlier);
        }

        searches.Add(search);
        return AddAll(resolver.PossibleRegexes(search));
    }

    private bool AddAll(ImmutableArray<KnownRegex> possible)
    {
        regexes.AddRange(possible);
        return !possible.IsEmpty;
    }

    /// <summary>The call that returns the value, or the <c>Replace</c> that passes it to an evaluator.</summary>
    private RegexCall? SearchThatGives(IOperation value)
    {
        if (value is IInvocationOperation { TargetMethod.Name: "Match" or "Matches" })
            return RegexCall.Of(value, Types);
        var lambda = value is IParameterReferenceOperation parameter ? elements.LambdaOf(parameter) : null;
        return Elements.ArgumentOf(lambda)?.Parent is { } call ? RegexCall.Of(call, Types) : null;
    }

    /// <summary>The match, or the sequence of matches, that the value is taken from.</summary>
    private IOperation? Earlier(IOperation value) => value switch
    {
        IInvocationOperation { TargetMethod.Name: "NextMatch", Instance: { } match } when match.Type.Is(Types.Match) =>
            match,
        IPropertyReferenceOperation { Property.Name: "Groups", Instance: { } match } when match.Type.Is(Types.Match) =>
            match,
        IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } all }
            when all.Type.Is(Types.MatchCollection) => all,
        IConditionalAccessInstanceOperation => Codebase.Declarations.OperationOf(value.Syntax),
        ILocalReferenceOperation { Local: var local } when TestedValueOf(local) is { } tested => tested,
        _ => elements.SequenceOf(value) ?? elements.SourceOf(value),
    };

    /// <summary>The <c>x</c> in <c>x is { } local</c> or <c>x is not { } local</c>.</summary>
    private IOperation? TestedValueOf(ILocalSymbol local)
    {
        if (Codebase.Declarations.SyntaxOf(local) is not SingleVariableDesignationSyntax { Parent: PatternSyntax pattern })
            return null;
        var whole = pattern.Parent as UnaryPatternSyntax ?? pattern;
        return whole.Parent is IsPatternExpressionSyntax test && Codebase.Assignments.KeepsItsValue(local)
            ? Codebase.Declarations.OperationOf(test.Expression)
            : null;
    }
}
