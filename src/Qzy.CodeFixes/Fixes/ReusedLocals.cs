using Qzy.Analyzers.Code;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Finds the locals that several branches assign for their own tests, as is often done with a <c>Match</c>.</summary>
internal static class ReusedLocals
{
    /// <summary>Null if the order of the branches may show in the value of one.</summary>
    public static List<ILocalSymbol>? In(List<Branch> branches, FixContext context)
    {
        // What the first branch assigns is assigned before any other in either order, if its setter is left in front.
        var targets = branches.Skip(1).SelectMany(TargetsIn).Concat(branches[0].Conditions.SelectMany(TargetsIn))
            .Select(target => context.Model.GetSymbolInfo(target, context.CancellationToken).Symbol)
            .Distinct(SymbolEqualityComparer.Default)
            .ToList();
        var locals = targets.OfType<ILocalSymbol>().Where(local => !local.IsReference()).ToList();
        if (locals.Count < targets.Count)
            return null;
        if (locals.Count == 0)
            return locals;

        var staysInside = branches.TrueForAll(branch => KeepsToItself(branch, locals, context.Model));
        return staysInside && !IsReadOnFailure(branches[^1], locals, context.Model) ? locals : null;
    }

    private static IEnumerable<ExpressionSyntax> TargetsIn(Branch branch) =>
        branch.Conditions.Append(branch.Setter?.Statement).OfType<SyntaxNode>().SelectMany(TargetsIn);

    private static IEnumerable<ExpressionSyntax> TargetsIn(SyntaxNode code) => code.DescendantNodesAndSelf()
        .OfType<AssignmentExpressionSyntax>()
        .Where(assignment => assignment.Parent is not InitializerExpressionSyntax)
        .Select(assignment => assignment.Left);

    /// <summary>Whether the branch reads only the values that it has assigned itself, and nothing after it reads those.</summary>
    private static bool KeepsToItself(Branch branch, List<ILocalSymbol> locals, SemanticModel model)
    {
        if (branch.Node is not IfStatementSyntax choice)
            return false;
        var start = branch.Setter is { } setter ? model.AnalyzeDataFlow(setter.Statement) : model.AnalyzeDataFlow(choice.Condition);
        var whole = branch.Setter is null ? model.AnalyzeDataFlow(choice) : model.AnalyzeDataFlow(branch.Setter.Statement, choice);
        if (start is not { Succeeded: true } || whole is not { Succeeded: true })
            return false;
        if (locals.Exists(local => whole.DataFlowsOut.Contains(local) || whole.Captured.Contains(local)))
            return false;
        return locals.Where(local => branch.Mentions(local.Name))
            .All(local => start.AlwaysAssigned.Contains(local) && !start.DataFlowsIn.Contains(local));
    }

    private static bool IsReadOnFailure(Branch last, List<ILocalSymbol> locals, SemanticModel model)
    {
        if (last.Node is not IfStatementSyntax { Else.Statement: var otherwise })
            return false;
        return model.AnalyzeDataFlow(otherwise) is not { Succeeded: true } flow || locals.Exists(local => flow.DataFlowsIn.Contains(local));
    }
}
