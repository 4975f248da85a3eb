using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Hosting;

/// <summary>
/// Runs the rules on patterns wherever one is given, and reports each fault once, however many sites share it.
/// </summary>
/// <remarks>
/// An IDE shows a finding live, and offers its fix, only if it comes from the callback for the member that it stands in.
/// So a site whose pattern is a constant in the same file is checked from the callback for that constant, and a pattern that is
/// written in another member than its site from the callback for its literal.
/// </remarks>
internal sealed class PatternCallback(Resolver resolver)
{
    private readonly PatternSites sites = new(resolver);

    /// <summary>For each fault that has been reported, the site or the literal that did so.</summary>
    private readonly ConcurrentDictionary<(Location Place, string RuleId), SyntaxNode> reporters = new();

    /// <summary>A glance that dismisses the literals, assignments and calls that have nothing to do with a string.</summary>
    public static bool MayApplyTo(IOperation operation) => operation.Kind switch
    {
        OperationKind.Literal => operation.Type.IsString(),
        OperationKind.SimpleAssignment => ((ISimpleAssignmentOperation)operation).Value.Type.IsString(),
        OperationKind.Invocation => !((IInvocationOperation)operation).Arguments.IsEmpty,
        _ => true,
    };

    public void Check(IOperation operation, RuleRunner runner)
    {
        if (operation.Kind == OperationKind.Literal)
            CheckLiteral(operation, runner);
        else if (sites.At(operation) is { } site && ConstantInSameFile(site) is null)
            Check(site, runner);
        if (operation is not IFieldInitializerOperation { InitializedFields: [var constant] } || !LooksLikePattern(constant))
            return;
        foreach (var user in SitesOf(constant, operation.SemanticModel!, runner.Context.CancellationToken))
            Check(user, runner);
    }

    private static bool LooksLikePattern(IFieldSymbol field) =>
        field is { IsConst: true, ConstantValue: string text } && text.AsSpan().IndexOfAny("\\[|^$\b".AsSpan()) >= 0;

    /// <summary>
    /// Whether the names around an argument suggest a regex. Binding every call that takes a constant costs too much.
    /// </summary>
    private static bool LooksLikeRegexArgument(SyntaxNode value)
    {
        if (value.Parent is not (ArgumentSyntax or AttributeArgumentSyntax))
            return false;
        return value.Parent.Parent?.Parent switch
        {
            InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax call } =>
                call.Name.Identifier.ValueText == "Matches" || call.Expression.GetLastToken().ValueText == "Regex",
            ObjectCreationExpressionSyntax creation => creation.Type.GetLastToken().ValueText == "Regex",
            var consumer =>
                consumer is ImplicitObjectCreationExpressionSyntax or AttributeSyntax or ConstructorInitializerSyntax,
        };
    }

    /// <summary>
    /// The constant that is a site's pattern, if <see cref="SitesOf"/> will come to this site from there.
    /// </summary>
    private static IFieldSymbol? ConstantInSameFile(PatternSite site)
    {
        if (site.Pattern is not IFieldReferenceOperation { Field: var constant, Parent: IArgumentOperation, Syntax: var mention })
            return null;
        var isInSameFile = constant.Locations.FirstOrDefault()?.SourceTree == mention.SyntaxTree;
        return isInSameFile && LooksLikePattern(constant) && LooksLikeRegexArgument(mention) ? constant : null;
    }

    private IEnumerable<PatternSite> SitesOf(IFieldSymbol constant, SemanticModel model, CancellationToken token)
    {
        var mentions = resolver.Codebase.Mentions.Of(constant.Name, model.SyntaxTree.GetRoot(token))
            .Select(Mentions.WithQualifier);
        foreach (var mention in mentions.Where(LooksLikeRegexArgument))
        {
            if (model.GetOperation(mention, token)?.Parent?.Parent is not { } call || sites.At(call) is not { } site)
                continue;
            if (site.Pattern.Syntax == mention && constant.Is(ConstantInSameFile(site)))
                yield return site;
        }
    }

    private void Check(PatternSite site, RuleRunner runner)
    {
        var own = WrittenPattern.AllAt(site, resolver).Where(pattern => !resolver.Distant.Has(pattern, runner.Context.CancellationToken));
        Check(own, site.Pattern.Syntax, runner);
    }

    private void CheckLiteral(IOperation literal, RuleRunner runner)
    {
        if (resolver.Distant.WrittenAt(literal, runner.Context.CancellationToken) is var patterns && patterns.Any())
            Check(patterns, literal.Syntax, runner);
    }

    private void Check(IEnumerable<WrittenPattern> patterns, SyntaxNode reporter, RuleRunner runner)
    {
        var reported = new HashSet<(Location, string)>();
        foreach (var written in patterns)
        {
            if (ParsedPattern.Of(written, resolver, runner.Context.CancellationToken) is { } pattern)
                runner.Run(pattern, finding => IsFirstToReport((finding.Location, finding.Descriptor.Id)));
        }

        bool IsFirstToReport((Location, string) fault) => reporters.GetOrAdd(fault, reporter) == reporter && reported.Add(fault);
    }
}
