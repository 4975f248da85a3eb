using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Validators;

/// <summary>
/// Tells which checks a value has passed when FluentValidation runs another. By default that is none, since it goes on after a failure.
/// </summary>
internal sealed class FluentCascade(Resolver resolver, FlowAnalyzer flow, BudgetedSolver solver)
{
    /// <summary>The levels of a cascade mode, as the library names them: between the checks of a rule, and between rules.</summary>
    private const string RuleLevel = "RuleLevelCascadeMode", ClassLevel = "ClassLevelCascadeMode";

    private readonly FluentLibrary library = new(resolver.Codebase.Types);

    private Codebase Codebase => resolver.Codebase;

    public List<Requirement> PassedBefore(IInvocationOperation check)
    {
        if (StatementAround(check) is not { } statement || ChainIn(statement) is not { } chain)
            return [];
        var place = FluentChecks.LocationOf(check);
        var own = RequirementsOf(chain);
        var position = own.FindIndex(one => one.Requirement.Location == place);
        if (position < 0)
            return [];

        var passed = RulesPassedBefore(statement).SelectMany(RequirementsOf).Where(one => one.Scope == ScopeOf(chain)).ToList();
        if (StopsAtFailure(chain))
            passed.AddRange(own.Take(position).Where(one => one.Scope == ScopeOf(chain) || one.Scope == own[position].Scope));
        return passed.ConvertAll(one => one.Requirement);
    }

    private static IOperation? StatementAround(IOperation code) =>
        code.Ancestors().FirstOrDefault(outer => outer is IExpressionStatementOperation or IReturnOperation);

    /// <summary>The library has also called it StopOnFirstFailure.</summary>
    private static bool IsStop(IOperation? mode) => mode is IFieldReferenceOperation { Field.Name: "Stop" or "StopOnFirstFailure" };

    private FluentChain? ChainIn(IOperation statement) =>
        !ConditionalCode.IsIn(statement.Syntax) && FluentChain.Of(statement, library) is { RuleFor: not null, IsOnString: true } chain
            ? chain
            : null;

    private FluentScope ScopeOf(FluentChain chain) => FluentScope.Of(chain.RuleFor!, lastEffect: null, Codebase);

    private List<ScopedRequirement> RequirementsOf(FluentChain chain)
    {
        var code = chain.Calls.LastOrDefault() ?? chain.RuleFor!;
        var predicates = Codebase.Declarations.OwnerOf(code.Root()) is { } member
            ? new FluentPredicates(code, member, flow, Codebase, solver)
            : null;
        return new FluentChainReader(ScopeOf(chain), hasEffects: false, resolver, predicates).Read(chain);
    }

    /// <summary>The rule whose <c>DependentRules</c> it stands in; and the rules above it, where the first failure ends all.</summary>
    private IEnumerable<FluentChain> RulesPassedBefore(IOperation statement)
    {
        if (statement.Parent is not IBlockOperation block)
            return [];
        var earlier = IsStopInValidator(ClassLevel, statement) ? block.Operations.TakeWhile(other => other != statement).ToList() : [];
        var taker = (block.Parent as IAnonymousFunctionOperation)?.Parent?.Parent?.Parent;
        if (taker is IInvocationOperation { TargetMethod.Name: "DependentRules" } && StatementAround(taker) is { } outer)
            earlier.Add(outer);
        return earlier.Select(ChainIn).OfType<FluentChain>();
    }

    private bool StopsAtFailure(FluentChain chain) =>
        chain.Calls.Find(call => call.TargetMethod.Name == "Cascade" && library.RoleOf(call) == FluentRole.Option) is { } cascade
            ? IsStop(cascade.Arguments.At(1))
            : IsStopInValidator(RuleLevel, chain.RuleFor!);

    /// <summary>A validator's own setting counts wherever it stands. Without one, the project may have set the library's default.</summary>
    private bool IsStopInValidator(string level, IOperation code)
    {
        if (code.Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } validator)
            return false;
        var modes = ModesGivenTo(level, [validator]);
        if (modes.Count == 0)
            modes = ModesGivenTo("Default" + level, Codebase.Compilation.SyntaxTrees.Select(file => file.GetRoot()));
        return modes.Count > 0 && modes.TrueForAll(IsStop);
    }

    private List<IOperation?> ModesGivenTo(string property, IEnumerable<SyntaxNode> scopes) =>
    [
        .. NameSearch.Names(property, scopes)
            .Select(NameSearch.WholeOf)
            .Where(mention => Writes.KindOf(mention) != WriteKind.None)
            .Select(target => Codebase.Declarations.OperationOf(target.Parent!)?.AssignedValue()),
    ];
}
