using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Rules;

namespace Qzy.Analyzers;

/// <summary>Proves tests on strings dead, redundant or unsatisfiable, and finds strings that get through a pattern by mistake.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class QzyAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Descriptors.All;

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // Roslyn takes a [GeneratedRegex] member for generated code, so RuleRegistry does the skipping.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze);
        context.RegisterCompilationAction(BudgetOption.ReportInvalidValues);
        context.RegisterCompilationStartAction(start => Register(new RuleRegistry(start)));
    }

    private static void Register(RuleRegistry rules)
    {
        rules.OnBodies(FlowRules.Analyze);
        rules.OnOperations(new PatternRules().Analyze, PatternRules.Kinds);
        rules.OnOperations(GroupDoesNotExist.Analyze, OperationKind.PropertyReference, OperationKind.Invocation);
        rules.OnOperations(RowIsCovered.Analyze, RowIsCovered.Kinds);
        if (rules.Facts.Types.ValidationAttribute is not null)
            rules.OnOperations(ValidatorIsUnsatisfiable.AnalyzeAttribute, OperationKind.Attribute);
        if (rules.Facts.Types.FluentAbstractValidator is not null)
            rules.OnOperations(ValidatorIsUnsatisfiable.AnalyzeRuleChains, OperationKind.Block, OperationKind.ExpressionStatement);
    }
}
