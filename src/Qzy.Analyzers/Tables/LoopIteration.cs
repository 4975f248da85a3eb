using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;
using Variables = System.Collections.Immutable.ImmutableDictionary<
    Microsoft.CodeAnalysis.ISymbol, Qzy.Analyzers.Tables.IterationValue>;

namespace Qzy.Analyzers.Tables;

/// <summary>
/// Runs one iteration of a loop over a table, for a row that matches or for one that does not, and notes all that may
/// happen. A condition that the match does not decide goes both ways, and any <c>catch</c> may be reached.
/// </summary>
/// <remarks>
/// For <c>foreach (var r in T) if (r.IsMatch(s)) return r;</c>, an iteration that matches leaves and passes the row on,
/// and one that does not goes on with no effect. So the first match wins. This file has the statements.
/// </remarks>
internal sealed partial class LoopIteration
{
    private readonly IterationOutcome outcome = new();
    private readonly Resolver resolver;
    private readonly TableLoop loop;
    private readonly bool rowMatches;
    private readonly Changes earlier;
    private readonly Pattern? pattern;

    /// <summary>For each label that has been jumped to, what was known of the variables then.</summary>
    private readonly Dictionary<ISymbol, Variables> jumps = new(SymbolEqualityComparer.Default);

    /// <summary>What is known of the variables that this iteration has assigned. Null where no path comes.</summary>
    private Variables? variables = Variables.Empty.WithComparers(SymbolEqualityComparer.Default);

    /// <summary>The lambda or helper that is being run. Null in the loop's own body.</summary>
    private Frame? frame;

    private LoopIteration(Resolver resolver, TableLoop loop, bool rowMatches, Changes earlier, Pattern? pattern)
    {
        this.resolver = resolver;
        this.loop = loop;
        this.rowMatches = rowMatches;
        this.earlier = earlier;
        this.pattern = pattern;
    }

    private Codebase Codebase => resolver.Codebase;
    private KnownTypes Types => Codebase.Types;

    /// <param name="loop">The loop.</param>
    /// <param name="rowMatches">Whether the row's regex finds a match, or its text is found.</param>
    /// <param name="earlier">What earlier iterations may have changed.</param>
    /// <param name="resolver">Reads the code that the loop calls.</param>
    /// <param name="pattern">The row's pattern, which tells the groups that take part. Null for any row.</param>
    public static IterationOutcome Run(
        TableLoop loop, bool rowMatches, Changes earlier, Resolver resolver, Pattern? pattern = null)
    {
        var iteration = new LoopIteration(resolver, loop, rowMatches, earlier, pattern);
        if (iteration.RunStages() is { } element)
            iteration.RunBody(element);
        return iteration.outcome;
    }

    /// <summary>What is known where two paths meet.</summary>
    private static Variables? Merge(Variables? one, Variables? other)
    {
        if (one is null || other is null || one == other)
            return one ?? other;

        var merged = one;
        foreach (var variable in one.Keys.Concat(other.Keys))
        {
            var either = one.TryGetValue(variable, out var first) && other.TryGetValue(variable, out var second)
                ? first.Or(second)
                : IterationValue.OfRow;
            merged = merged.SetItem(variable, either);
        }
        return merged;
    }

    private static bool HasLabel(IBlockOperation block) =>
        block.Descendants().Any(part => part is ILabeledOperation { IsImplicit: false });

    private void RunBody(IterationValue element)
    {
        if (loop.Statement is not { } statement)
        {
            outcome.MayLeave = true;
            outcome.PassesRowOn |= loop.GivesRow;
            return;
        }

        RunIteration(statement, element);
    }

    private void RunAll(ImmutableArray<IOperation> statements)
    {
        foreach (var statement in statements)
            Run(statement);
    }

    private void Run(IOperation? statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (variables is null)
            return;
        switch (statement)
        {
            case null or IEmptyOperation or ILocalFunctionOperation:
                break;
            case IBlockOperation block when !HasLabel(block):
                RunAll(block.Operations);
                break;
            case IExpressionStatementOperation expression:
                Evaluate(expression.Operation);
                break;
            case IVariableDeclarationGroupOperation group:
                foreach (var local in group.Declarations.SelectMany(declaration => declaration.Declarators))
                    Assign(local.Symbol, local.Initializer is { } first ? Evaluate(first.Value) : IterationValue.OfRow);
                break;
            case IConditionalOperation choice:
                RunIf(choice);
                break;
            case IReturnOperation { Kind: not OperationKind.YieldReturn } exit:
                Return(exit.ReturnedValue is { } value ? Evaluate(value) : IterationValue.Fixed);
                variables = null;
                break;
            case IBranchOperation branch:
                Jump(branch);
                variables = null;
                break;
            case ITryOperation { Finally: null } attempt:
                RunTry(attempt);
                break;
            case IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation element } inner:
                RunForEach(inner, element.Symbol);
                break;
            case IWhileLoopOperation { ConditionIsTop: true, Condition: { ConstantValue.HasValue: false } condition } inner:
                RunWhile(inner, condition);
                break;
            case IForLoopOperation { Condition: { ConstantValue.HasValue: false } condition } inner:
                RunAll(inner.Before);
                RunWhile(inner, condition);
                break;
            default:
                RunUnmodelled(statement);
                break;
        }
    }

    /// <summary>The value of a condition that control branches on. Null if it may go both ways.</summary>
    private bool? Decide(IterationValue condition)
    {
        if (condition.Truth is null)
        {
            outcome.HasOpenBranch = true;
            outcome.BranchesOnRow |= condition.DependsOnRow;
        }
        return condition.Truth;
    }

    private void RunIf(IConditionalOperation choice)
    {
        if (Decide(Evaluate(choice.Condition)) is { } known)
        {
            Run(known ? choice.WhenTrue : choice.WhenFalse);
            return;
        }

        var before = variables;
        Run(choice.WhenTrue);
        var afterTrue = variables;
        variables = before;
        Run(choice.WhenFalse);
        variables = Merge(variables, afterTrue);
    }

    private void RunTry(ITryOperation attempt)
    {
        // Any part of the body may have run when a handler starts, and a time-out ends a search that would have matched.
        var inHandler = Writes.VariablesWrittenIn(attempt.Body)
            .Aggregate(variables!, (known, variable) => known.SetItem(variable, IterationValue.OfRow));

        Run(attempt.Body);
        var after = variables;
        foreach (var handler in attempt.Catches)
        {
            variables = inHandler;
            outcome.HasOpenBranch = true;
            if (handler.Filter is { } filter)
                Approximate(filter);
            Run(handler.Handler);
            after = Merge(after, variables);
        }
        variables = after;
    }

    private void RunUnmodelled(IOperation statement)
    {
        Approximate(statement);
        var flow = statement.Syntax is StatementSyntax syntax
            ? statement.SemanticModel?.AnalyzeControlFlow(syntax)
            : null;
        if (flow is { Succeeded: true, EndPointIsReachable: false })
            variables = null;
    }

    private void Jump(IBranchOperation branch)
    {
        if (branch.BranchKind == BranchKind.GoTo)
            outcome.MayLeave |= !IsInside(branch.Target);
        else if (Merge(variables, TakeJumpsTo(branch.Target)) is { } known)
            jumps[branch.Target] = known;
    }

    private Variables? TakeJumpsTo(ILabelSymbol label) =>
        jumps.TryGetValue(label, out var known) && jumps.Remove(label) ? known : null;

    private void Return(IterationValue value)
    {
        if (frame is null)
        {
            Leave(value);
        }
        else if (variables is not null)
        {
            frame.Result = frame.Result?.Or(value) ?? value;
            frame.AtReturn = Merge(frame.AtReturn, variables);
        }
    }

    /// <summary>The loop ends, and hands this value to the code around it.</summary>
    private void Leave(IterationValue value)
    {
        outcome.MayLeave = true;
        outcome.MayThrow |= frame is not null;
        outcome.PassesRowOn |= value.DependsOnRow;
    }
}
