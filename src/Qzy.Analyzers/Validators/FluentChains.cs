using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Validators;

/// <summary>
/// Finds FluentValidation's <c>RuleFor</c> chains. Rules form one validator only if they always apply together: they stand in one
/// block, and so in one rule set, <c>When</c> block or branch; nothing between them may have an effect; and their scopes are equal.
/// </summary>
internal sealed class FluentChains(Resolver resolver, FlowAnalyzer flow)
{
    private readonly FluentLibrary library = new(resolver.Codebase.Types);

    /// <summary>The kinds of operation that may hold chains.</summary>
    public static OperationKind[] Kinds => [OperationKind.Block, OperationKind.ExpressionStatement];

    private Codebase Codebase => resolver.Codebase;

    /// <param name="code">A block, or a statement that stands alone under an <c>if</c> or the like.</param>
    /// <param name="member">The member that it stands in.</param>
    /// <param name="solver">Answers the validators' questions.</param>
    public IEnumerable<DeclaredValidator> ValidatorsIn(IOperation code, ISymbol member, BudgetedSolver solver)
    {
        var statements = StatementsOf(code);
        if (!statements.Any(statement => FluentChain.Of(statement, library)?.IsOnString == true))
            return [];

        // The validator's own hook may add conditions that this code does not show.
        var isAllInSight = !ConfiguresEachRule(code);
        var neighbours = new FluentNeighbours(code.Root(), resolver);
        return RequirementsIn(statements, new FluentPredicates(code, member, flow, Codebase, solver))
            .GroupBy(one => isAllInSight ? one.Scoped.Scope : FluentScope.Unique(one.Scoped.Requirement.Location))
            .Select(together => new DeclaredValidator(code.Syntax, [.. together.Select(one => one.Scoped.Requirement)], solver)
            {
                FindAllRequirements = () => neighbours.AllRequirementsOfValue(together.First().Chain),
            });
    }

    private static IOperation[] StatementsOf(IOperation code)
    {
        if (code is IBlockOperation block)
            return [.. block.Operations];
        return code.Parent is IBlockOperation ? [] : [code];
    }

    private bool ConfiguresEachRule(IOperation code)
    {
        var type = code.SemanticModel?.GetEnclosingSymbol(code.Syntax.SpanStart)?.ContainingType;
        while (type is not null && type.GetMembers("OnRuleAdded").IsEmpty)
            type = type.BaseType;
        return type is not null && !library.Declares(type);
    }

    private IEnumerable<(FluentChain Chain, ScopedRequirement Scoped)> RequirementsIn(IOperation[] statements, FluentPredicates predicates)
    {
        var effects = new FluentEffects(library, Codebase);
        IOperation? lastEffect = null;
        foreach (var statement in statements)
        {
            // Another build may have effects between two statements, and conditions inside one.
            var dependsOnBuild = ConditionalCode.IsIn(statement.Syntax);
            var hasEffects = dependsOnBuild || effects.MayBeIn(statement);
            if (hasEffects || ConditionalCode.IsRightBefore(statement.Syntax))
                lastEffect = statement;
            if (FluentChain.Of(statement, library) is not { IsOnString: true } chain)
                continue;

            var scope = chain.RuleFor is { } ruleFor && !hasEffects
                ? FluentScope.Of(ruleFor, lastEffect, Codebase)
                : FluentScope.Unique(statement);
            var isShared = dependsOnBuild || HasSharedBuilder(chain);
            foreach (var scoped in new FluentChainReader(scope, hasEffects, resolver, predicates).Read(chain))
                yield return (chain, isShared ? scoped with { Scope = FluentScope.Unique(scoped.Requirement.Location) } : scoped);
        }
    }

    /// <summary>Whether other code in the member may go on with the same builder, and put a condition on some of its checks.</summary>
    private bool HasSharedBuilder(FluentChain chain)
    {
        if (chain.Start is not { } start || !library.Declares(start.Type) || chain.RuleFor is not null)
            return false;
        return start is not IParameterReferenceOperation { Parameter: var builder }
            || Codebase.ConditionalCode.DisabledIn(start.Root().Syntax).Any(text => text.Mentions(builder.Name))
            || start.Root().Descendants().Count(part => builder.Is(part.Variable())) > 1;
    }
}
