using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tables;

// Variables and memory.
internal sealed partial class LoopIteration
{
    private static bool IsDeclaredIn(SyntaxNode code, ISymbol symbol) =>
        symbol.Locations is [{ SourceTree: { } file, SourceSpan: var span }, ..] && code.SyntaxTree == file && code.Span.Contains(span);

    /// <summary>
    /// Whether something is declared in the loop or in a helper that it calls, and so lasts for one iteration.
    /// </summary>
    private bool IsInside(ISymbol symbol)
    {
        if (loop.Statement is IForLoopOperation counted && counted.Locals.Any(symbol.Is))
            return false;
        return Frames().Select(running => running.Declaration).Append(loop.Scope).Any(code => IsDeclaredIn(code, symbol));
    }

    /// <summary>
    /// Whether a variable may be assigned where that does not show: in a closure, or through a reference.
    /// </summary>
    private bool IsShared(ISymbol variable)
    {
        if (variable.IsPrimaryConstructorParameter())
            return !Codebase.Assignments.KeepsItsValue(variable);
        return loop.Variables.IsShared(variable)
            || Frames().Any(running => Codebase.VariablesAround(running.Body).IsShared(variable));
    }

    private IterationValue Read(ISymbol variable)
    {
        if (IsControlVariable(variable))
            return ReadPosition();
        if (variables!.TryGetValue(variable, out var value))
            return value;

        // In a helper, a parameter of a primary constructor may belong to the row.
        if (IsInside(variable) || (variable.IsPrimaryConstructorParameter() && frame?.Call is not null))
            return IterationValue.OfRow;
        if (earlier.Variables.Contains(variable))
            return ChangedEarlier();
        var isInMemory = variable.DeclaredType() is { IsRefLikeType: true } || IsShared(variable);
        return isInMemory ? FromMemory(IterationValue.Fixed) : IterationValue.Fixed;
    }

    /// <summary>What is read from a place that other code can write, given how that place is found.</summary>
    private IterationValue FromMemory(IterationValue place) =>
        earlier.Memory ? IterationValue.From(place, ChangedEarlier()) : place;

    private IterationValue ChangedEarlier()
    {
        outcome.ReadsEarlierChanges = true;
        return IterationValue.Changing;
    }

    private IterationValue Assign(ISymbol variable, IterationValue value)
    {
        var isShared = IsShared(variable);
        if (isShared)
            ForgetSharedVariables();
        variables = variables?.SetItem(variable, value);
        if (IsInside(variable) && variable is not ILocalSymbol { IsRef: true })
            return value;

        // A failed match is the same for every row, so storing it does not tell which row failed.
        var isFailedMatch = !rowMatches && value.IsFromTest;
        outcome.PassesRowOn |= value.DependsOnRow && !isFailedMatch;
        outcome.AddEffects(value.Truth is not null || value == IterationValue.Fixed ? Effects.Repeatable : Effects.Any);
        outcome.CountsIterations |= value == IterationValue.Changing;
        outcome.Changes.Variables.Add(variable);
        outcome.Changes.Memory |= isShared;
        return value;
    }

    /// <summary><c>flag |= condition</c>.</summary>
    private IterationValue RaiseFlag(ISymbol flag, IterationValue condition)
    {
        if (variables is null)
            return IterationValue.OfRow;
        return condition.Truth switch
        {
            false => Read(flag),
            true => Assign(flag, condition),
            null => Assign(flag, IterationValue.From(Read(flag), condition, IterationValue.Changing)),
        };
    }

    private bool AssignsOnlyInside(IDeconstructionAssignmentOperation assignment) =>
        assignment.Target.DescendantsAndSelf().All(part => part switch
        {
            IMemberReferenceOperation or IArrayElementReferenceOperation => false,
            _ => part.Variable() is not { } variable || IsInside(variable),
        });

    private IterationValue Deconstruct(IDeconstructionAssignmentOperation assignment)
    {
        Evaluate(assignment.Value);
        foreach (var variable in Writes.VariablesWrittenIn(assignment.Target))
            Assign(variable, IterationValue.OfRow);
        return IterationValue.OfRow;
    }

    private void ForgetSharedVariables()
    {
        foreach (var variable in variables?.Keys.Where(one => IsShared(one) || HoldsCopyOfMatches(one)) ?? [])
            variables = variables!.SetItem(variable, IterationValue.OfRow);
    }

    /// <summary>Code can add to a list of the matches, or clear it.</summary>
    private bool HoldsCopyOfMatches(ISymbol variable) =>
        variables![variable].First is not null && !variable.DeclaredType().Is(Types.MatchCollection);
}
