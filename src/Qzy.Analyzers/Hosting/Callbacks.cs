using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Tables;
using Qzy.Analyzers.Tracing;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Hosting;

/// <summary>
/// Asks the compiler for the code that the rules look at, and makes their subjects of it. It asks for nothing that only
/// rules which are off would use. Each callback is local to a member, so that an IDE shows its findings live.
/// </summary>
internal sealed class Callbacks(CompilationStartAnalysisContext start, AnalyzedCompilation compilation)
{
    private readonly FlowAnalyzer flow = compilation.Flow;
    private readonly TableFinder tables = new(compilation.Resolver);
    private readonly DataAnnotations attributes = new(compilation.Resolver);

    private delegate void SubjectFinder(IOperation code, ISymbol member, RuleRunner runner);

    private FluentChains Chains => field ??= new FluentChains(compilation.Resolver, flow);
    private KnownTypes Types => compilation.Resolver.Codebase.Types;

    /// <summary>The compiler also calls generated a member with <c>[GeneratedRegex]</c>, and all that is written in Razor.</summary>
    public static bool IsInGeneratedCode(OperationAnalysisContext callback, KnownTypes types)
    {
        if (!callback.IsGeneratedCode || callback.Operation.Type.Is(types.GeneratedRegexAttribute))
            return false;

        // Of the attribute that a `@page` becomes, only the argument is the user's.
        var code = callback.Operation.Syntax;
        var written = (code as AttributeSyntax)?.ArgumentList?.Arguments.LastOrDefault() ?? code;
        return !RazorCode.IsWritten(code.SyntaxTree, written.SpanStart);
    }

    public void Register()
    {
        Rule[] onValidators = [.. compilation.RulesFor<Validator>()];
        Rule[] onFunctions = [.. compilation.RulesFor<FunctionAnalysis>(), .. onValidators];
        if (onFunctions.Length > 0)
            start.RegisterOperationBlockAction(callback => OnMember(callback, onFunctions));

        if (Types.ValidationAttribute is not null)
            OnOperations([OperationKind.Attribute], onValidators, CheckAttributes);
        if (Types.FluentAbstractValidator is not null)
            OnOperations(FluentChains.Kinds, onValidators, CheckChains);
        OnOperations(TableFinder.Kinds, [.. compilation.RulesFor<SearchedTable>()], CheckTable, glance: TableFinder.MayBeAt);

        // The characters of a pattern may be written in a file where other rules are on than at its site.
        var patterns = new PatternCallback(compilation.Resolver);
        Rule[] onPatterns = [.. compilation.RulesFor<ParsedPattern>()];
        SubjectFinder checkSites = (code, _, runner) => patterns.Check(code, runner);
        OnOperations(PatternSites.Kinds, onPatterns, checkSites, reportsInOtherFiles: true, glance: PatternCallback.MayApplyTo);

        var routes = new RouteCallback(compilation.Resolver);
        SubjectFinder checkRoutes = (code, _, runner) => routes.Check(code, runner);
        OnOperations(RouteTemplates.Kinds, onPatterns, checkRoutes, reportsInOtherFiles: true, glance: routes.MayApplyTo);

        foreach (var rule in compilation.Rules.OfType<OperationRule>())
            OnOperations(rule.Kinds, [rule], (operation, _, runner) => runner.Run(rule, operation), glance: rule.MayApplyTo);
    }

    /// <summary>What several rules share may throw too. Then all of them are silent about this code.</summary>
    private static void Guarded(SubjectFinder check, IOperation code, ISymbol member, Rule[] rules, RuleRunner runner)
    {
        try
        {
            check(code, member, runner);
        }
        catch (Exception exception) when (!runner.Context.CancellationToken.IsCancellationRequested)
        {
            runner.Report(OpenQuestion.Of(exception, code.Syntax, rules));
        }
    }

    private void OnOperations(
        OperationKind[] kinds, Rule[] rules, SubjectFinder check, bool reportsInOtherFiles = false, Func<IOperation, bool>? glance = null)
    {
        if (rules.Length > 0)
            start.RegisterOperationAction(OnOperation, kinds);

        void OnOperation(OperationAnalysisContext callback)
        {
            var (operation, file) = (callback.Operation, callback.Operation.Syntax.SyntaxTree);

            if (glance?.Invoke(operation) == false || IsInGeneratedCode(callback, Types))
                return;
            if (!reportsInOtherFiles && !IsAnyOn(rules, file))
                return;
            var runner = new RuleRunner(compilation, file, callback.ReportDiagnostic, callback.CancellationToken);
            Guarded(check, operation, callback.ContainingSymbol, rules, runner);
        }
    }

    private void OnMember(OperationBlockAnalysisContext callback, Rule[] rules)
    {
        if (callback.IsGeneratedCode && !callback.OperationBlocks.Any(block => RazorCode.MarkupOf(block.Syntax.SyntaxTree) is not null))
            return;

        // A constructor's initializer and its block have one root.
        foreach (var root in callback.OperationBlocks.Select(block => block.Root()).Distinct())
        {
            var file = root.Syntax.SyntaxTree;
            var hasNoFlow = root.Kind is OperationKind.Attribute or OperationKind.ParameterInitializer or OperationKind.None;
            if (hasNoFlow || !IsAnyOn(rules, file))
                continue;
            var runner = new RuleRunner(compilation, file, callback.ReportDiagnostic, callback.CancellationToken);
            Guarded((code, member, _) => CheckFunctions(code, member, rules, runner), root, callback.OwningSymbol, rules, runner);
        }
    }

    private bool IsAnyOn(Rule[] rules, SyntaxTree file)
    {
        foreach (var rule in rules)
        {
            if (compilation.IsOn(rule, file))
                return true;
        }
        return false;
    }

    private void CheckFunctions(IOperation root, ISymbol member, Rule[] rules, RuleRunner runner)
    {
        var wanted = compilation.Setup.UsesQuickLook ? flow.FunctionsThatMayTestText(root) : null;
        if (wanted?.Count == 0)
            return;
        foreach (var function in flow.Analyze(root, member, wanted, runner.Context.Solver, runner.Context.CancellationToken))
        {
            foreach (var (test, reason) in function.Decided.Open)
                runner.Report(new OpenQuestion(test.Syntax, reason, rules));
            runner.Run(function);
            runner.Run<Validator>(new MethodValidator(function));
        }
    }

    private void CheckAttributes(IOperation code, ISymbol member, RuleRunner runner)
    {
        var attribute = (IAttributeOperation)code;
        if (!attributes.IsLastOnItsMember(attribute))
            return;
        if (attributes.ValidatorAround(attribute, runner.Context.Solver) is { } validator)
            runner.Run<Validator>(validator);
    }

    private void CheckChains(IOperation code, ISymbol member, RuleRunner runner)
    {
        foreach (var validator in Chains.ValidatorsIn(code, member, runner.Context.Solver))
            runner.Run<Validator>(validator);
    }

    private void CheckTable(IOperation code, ISymbol member, RuleRunner runner)
    {
        if (tables.WrittenBy(code, member) is { } table && SearchedTable.Of(table, compilation.Resolver) is { } searched)
            runner.Run(searched);
    }
}
