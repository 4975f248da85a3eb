using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tables;

// The way from one row to the next, and the loops inside an iteration.
internal sealed partial class LoopIteration
{
    private void RunIteration(ILoopOperation statement, IterationValue element)
    {
        if (statement is IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation row })
            Assign(row.Symbol, element);
        if (loop.Control is { } start)
            Enter(start);

        Run(statement.Body);
        variables = Merge(variables, TakeJumpsTo(statement.ContinueLabel));
        if (TakeJumpsTo(statement.ExitLabel) is not null)
            EndLoop();

        if (statement is IForLoopOperation counted)
            RunAll(counted.AtLoopBottom);
        if (loop.Control is { } end)
            MoveOn(end);
        outcome.MayGoOn |= variables is not null;
    }

    /// <summary>Evaluates the conditions on the row. All others were true, or this iteration would not run.</summary>
    private void Enter(LoopControl control)
    {
        variables = variables!.SetItem(control.Variable, IterationValue.AtRow);
        foreach (var condition in control.Conditions.Where(IsAboutRow))
            GoOnIf(Evaluate(condition));
    }

    /// <summary>Evaluates the other conditions, such as <c>!found</c>, if this iteration may have made them false.</summary>
    private void MoveOn(LoopControl control)
    {
        foreach (var condition in control.Conditions.Where(one => !IsAboutRow(one)))
        {
            var parts = condition.DescendantsAndSelf().ToList();
            outcome.LosesItsPlace |= parts.Exists(part => HasEffect(part) || part.IsWritten());
            if (variables is not null && parts.Exists(MayHaveChanged))
                GoOnIf(Evaluate(condition));
        }
        if (variables is not null && !control.IsEnumerator)
            outcome.LosesItsPlace |= variables[control.Variable] != IterationValue.AtNextRow;
    }

    private bool IsAboutRow(IOperation condition) => condition.Descendants().Any(part => IsControlVariable(part.Variable()));

    private bool IsControlVariable(ISymbol? variable) => variable.Is(loop.Control?.Variable);

    private bool MayHaveChanged(IOperation read)
    {
        if (read.Variable() is not { } variable)
            return outcome.Changes.Memory && read is IMemberReferenceOperation or IArrayElementReferenceOperation or IInvocationOperation;
        return variables!.ContainsKey(variable) || (outcome.Changes.Memory && IsShared(variable));
    }

    private void GoOnIf(IterationValue condition)
    {
        if (variables is null || Decide(condition) == true)
            return;
        EndLoop();
        if (condition.Truth is not null)
            variables = null;
    }

    /// <summary>The code after the loop runs next.</summary>
    private void EndLoop()
    {
        outcome.MayLeave = true;
        outcome.PassesRowOn |= loop.Control is { TellsRow: true };
    }

    /// <summary>Once the counter has moved on, it stands for another row than the one that is tried.</summary>
    private IterationValue ReadPosition()
    {
        outcome.LosesItsPlace |= variables![loop.Control!.Variable] != IterationValue.AtRow;
        return loop.Control.IsEnumerator ? IterationValue.OfRow : IterationValue.Position;
    }

    /// <summary>What is stored in a variable. A loop such as <c>while (found == null)</c> goes by more than that it is the row's.</summary>
    private IterationValue EvaluateStored(ISymbol variable, IOperation code)
    {
        var value = Evaluate(code);
        var conditions = loop.Control?.Conditions ?? [];
        var endsLoop = conditions.SelectMany(condition => condition.DescendantsAndSelf()).Any(part => variable.Is(part.Variable()));
        if (code is IConversionOperation conversion && conversion.KeepsValue())
            code = conversion.Operand;
        return value == IterationValue.OfRow && endsLoop && IsNullInNoRow(code) ? IterationValue.NotNull : value;
    }

    private bool IsNullInNoRow(IOperation code)
    {
        var rows = loop.Table.Rows;
        if (code.Type.IsString())
            return rows.All(row => resolver.Text(loop.In(Traced(code), row)) is not null);
        var isWholeRow = loop.Table.Mentions.Any(table => TableUses.IndexInto(table) is not null && table.Parent?.Syntax == code.Syntax);
        return isWholeRow && rows.All(row => row.Value.Operation.WithoutConversions() is IObjectCreationOperation);
    }

    private IterationValue Step(LoopControl control)
    {
        ReadPosition();
        variables = variables!.SetItem(control.Variable, IterationValue.AtNextRow);
        outcome.HasStepped = true;
        return IterationValue.OfRow;
    }

    /// <summary>A loop over the matches of the row's regex has a first pass just if there is a match.</summary>
    private void RunForEach(IForEachLoopOperation inner, ILocalSymbol element)
    {
        var collection = Evaluate(inner.Collection);
        if (collection.First is { } first)
        {
            if (!rowMatches)
                return;

            // The loop converts each element to the type of its variable.
            var isSame = Types.IsPartOfMatch(element.Type) || element.Type.IsPrimitive();
            Assign(element, isSame ? first : IterationValue.OfRow);
            Run(inner.Body);
        }
        else if (HasEffect(inner))
        {
            RunUnknownCode(collection);
        }
        RunFurtherPasses(inner, inner.Body, collection);
    }

    /// <summary>So has one such as <c>while (match.Success)</c>.</summary>
    private void RunWhile(ILoopOperation inner, IOperation condition)
    {
        var isEntered = Evaluate(condition);
        if (isEntered.Truth == false)
            return;
        if (isEntered.Truth == true)
            Run(inner.Body);
        RunFurtherPasses(inner, inner, isEntered);
    }

    /// <summary>Of any passes after the first, nothing is known.</summary>
    private void RunFurtherPasses(ILoopOperation inner, IOperation repeated, IterationValue chooser)
    {
        variables = Merge(variables, TakeJumpsTo(inner.ContinueLabel));
        var afterBreak = TakeJumpsTo(inner.ExitLabel);
        if (variables is not null)
            Decide(IterationValue.From(chooser, Approximate(repeated)));
        variables = Merge(variables, afterBreak);
    }
}
