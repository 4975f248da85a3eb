using Microsoft.CodeAnalysis.Diagnostics;

namespace Qzy.Analyzers;

/// <summary>
/// Calls rules on the code of one compilation. Every action is local to a member, so findings show live in an IDE.
/// Generated code is skipped, and a rule that fails is silent.
/// </summary>
internal sealed class RuleRegistry(CompilationStartAnalysisContext start)
{
    public CompilationFacts Facts { get; } = new(start.Compilation);

    /// <summary>Calls the rule on each operation of these kinds.</summary>
    public void OnOperations(Action<RuleContext, IOperation> rule, params OperationKind[] kinds) => start.RegisterOperationAction(
        action =>
        {
            if (action.IsGeneratedCode && !IsGeneratedRegexAttribute(action.Operation))
                return;
            var context = new RuleContext(
                Facts, action.ContainingSymbol, action.Operation.Syntax, action.Options, action.ReportDiagnostic, action.CancellationToken);
            Run(rule, context, action.Operation);
        },
        kinds);

    /// <summary>Calls the rule on the root operation of each body and each initializer.</summary>
    public void OnBodies(Action<RuleContext, IOperation> rule) => start.RegisterOperationBlockAction(action =>
    {
        if (action.IsGeneratedCode)
            return;

        // A constructor's initializer and its block have one root.
        IOperation? previous = null;
        foreach (var block in action.OperationBlocks)
        {
            var root = block.Root();
            if (root == previous || root.Kind is OperationKind.Attribute or OperationKind.ParameterInitializer or OperationKind.None)
                continue;
            previous = root;
            var context = new RuleContext(
                Facts, action.OwningSymbol, root.Syntax, action.Options, action.ReportDiagnostic, action.CancellationToken);
            Run(rule, context, root);
        }
    });

    private static void Run(Action<RuleContext, IOperation> rule, RuleContext context, IOperation subject)
    {
        try
        {
            rule(context, subject);
        }
        catch (InsufficientExecutionStackException)
        {
            context.ReportUndecided(context.Syntax.GetFirstToken().GetLocation(), "the code is nested too deeply");
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // An exception would become AD0001, which breaks a warnings-as-errors build and turns off every rule.
            var finding = new Finding(
                Descriptors.Undecided,
                context.Syntax.GetFirstToken().GetLocation(),
                $"Not decided: Qzy failed here with {fault.GetType().Name}: {Wording.OneLine(fault.Message)}");
            context.Report(finding.With(FindingProperties.Fault, fault.ToString()));
        }
    }

    private bool IsGeneratedRegexAttribute(IOperation operation) =>
        (operation is IAttributeOperation attribute ? attribute.Operation : operation).Type.Is(Facts.Types.GeneratedRegexAttribute);
}
