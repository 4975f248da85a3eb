using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>
/// Hands each block of a flow graph to the <see cref="Evaluator"/> once, in order. Nothing is unrolled: at the start of
/// a loop or a handler, whatever may have been assigned on the way becomes an unknown value, and the facts about the
/// values from before stay true.
/// </summary>
internal sealed class GraphWalker(ControlFlowGraph graph, Evaluator evaluator, CancellationToken token)
{
    private readonly Dictionary<int, Loop> loops = Loop.AllIn(graph);
    private readonly List<Exit> exits = [];
    private readonly OtherBuilds? otherBuilds = OtherBuilds.Of(graph, evaluator);

    // For each block: the states on the branches into it, the state at its start, and the variables that it writes.
    private readonly List<State>?[] arrivals = new List<State>?[graph.Blocks.Length];
    private readonly State?[] entries = new State?[graph.Blocks.Length];
    private readonly List<Slot>?[] written = new List<Slot>?[graph.Blocks.Length];

    public List<Exit> Walk(State start)
    {
        arrivals[0] = [start];
        otherBuilds?.Begin(start);
        foreach (var block in graph.Blocks)
        {
            token.ThrowIfCancellationRequested();
            if (block.Kind == BasicBlockKind.Exit)
                continue;
            entries[block.Ordinal] = StateAtStartOf(block);
            Run(block, entries[block.Ordinal]);
        }
        if (otherBuilds?.UnseenExit() is { } exit)
            exits.Add(exit);
        return exits;
    }

    /// <summary>The whole <c>try</c> statement, if the block is the first of a catch, a filter or a finally.</summary>
    private static ControlFlowRegion? TryHandledBy(BasicBlock block)
    {
        for (var region = block.EnclosingRegion; region?.FirstBlockOrdinal == block.Ordinal; region = region.EnclosingRegion)
        {
            var isPartOfTry = region.EnclosingRegion?.Kind
                is ControlFlowRegionKind.TryAndCatch or ControlFlowRegionKind.TryAndFinally;
            if (isPartOfTry && region.Kind != ControlFlowRegionKind.Try)
                return region.EnclosingRegion;
        }
        return null;
    }

    /// <summary>The protected code, if the block is the first of a catch that has a filter.</summary>
    private static ControlFlowRegion? TryBeforeFilterOf(BasicBlock block)
    {
        for (var region = block.EnclosingRegion; region?.FirstBlockOrdinal == block.Ordinal; region = region.EnclosingRegion)
        {
            if (region is { Kind: ControlFlowRegionKind.Catch, EnclosingRegion: { Kind: ControlFlowRegionKind.FilterAndHandler } clause })
                return clause.EnclosingRegion!.NestedRegions[0];
        }
        return null;
    }

    /// <summary>Null if no path comes to the block.</summary>
    private State? StateAtStartOf(BasicBlock block)
    {
        var state = arrivals[block.Ordinal] is { } ways ? State.Join(ways) : StateAtStartOfHandler(block);

        // A filter runs while the code that threw is still on the stack. Its finally blocks run before the handler.
        if (state is not null && TryBeforeFilterOf(block) is { } attempt)
            state = evaluator.Forget(state, WrittenIn(attempt.FirstBlockOrdinal, attempt.LastBlockOrdinal));
        if (otherBuilds is not null)
            state = otherBuilds.StateAtStartOf(block, state);
        if (!loops.TryGetValue(block.Ordinal, out var loop))
            return state;

        evaluator.AddUnknownRisk(graph.OriginalOperation, entries[0]!.Path);
        if (loop.HasSideEntry)
            return evaluator.Forget(entries[0]!, [.. evaluator.UsedSlots, .. WrittenIn(0, graph.Blocks.Length - 1)]);
        return state is null ? null : evaluator.Forget(state, WrittenIn(block.Ordinal, loop.Last));
    }

    /// <summary>A handler may start after any part of the code that it protects.</summary>
    private State? StateAtStartOfHandler(BasicBlock block)
    {
        if (TryHandledBy(block) is not { } statement || entries[statement.FirstBlockOrdinal] is not { } beforeTry)
            return null;
        return evaluator.Forget(beforeTry, WrittenIn(statement.FirstBlockOrdinal, block.Ordinal - 1));
    }

    private void Run(BasicBlock block, State? state)
    {
        var goesOn = state is not null;
        if (state is not null)
            evaluator.Begin(block, state);
        foreach (var statement in block.Operations)
            goesOn = ComesTo(statement, block, goesOn) && evaluator.Run(statement);
        if (!ComesTo(block.BranchValue, block, goesOn))
            return;

        if (block is { ConditionalSuccessor: { } jump, BranchValue: { } condition })
        {
            var (whenTrue, whenFalse) = evaluator.Branch(condition);
            var jumpsWhenTrue = block.ConditionKind == ControlFlowConditionKind.WhenTrue;
            Follow(block.FallThroughSuccessor, jumpsWhenTrue ? whenFalse : whenTrue, result: null);
            Follow(jump, jumpsWhenTrue ? whenTrue : whenFalse, result: null);
        }
        else
        {
            var result = block.BranchValue is { } returned ? evaluator.Result(returned) : null;
            Follow(block.FallThroughSuccessor, evaluator.State, result);
        }
    }

    /// <summary>Another build may get to a statement where this one has stopped.</summary>
    private bool ComesTo(IOperation? statement, BasicBlock block, bool goesOn) =>
        otherBuilds is null || statement is null ? goesOn : otherBuilds.ComesTo(statement, block, goesOn);

    private void Follow(ControlFlowBranch? branch, State state, Value? result)
    {
        if (branch is null || state.Path.Fact == Formula.False)
            return;
        if (branch.Destination is not { } destination)
        {
            var thrown = branch.Semantics == ControlFlowBranchSemantics.Throw ? branch.Source.BranchValue : null;
            evaluator.AddUnknownRisk(thrown ?? graph.OriginalOperation, state.Path);
            return;
        }

        foreach (var passed in branch.FinallyRegions)
            state = evaluator.Forget(state, WrittenIn(passed.FirstBlockOrdinal, passed.LastBlockOrdinal));

        // A branch back needs no state: the start of its loop has already forgotten all that the loop changes.
        if (destination.Kind == BasicBlockKind.Exit)
            exits.Add(new Exit(state, result));
        else if (destination.Ordinal > branch.Source.Ordinal)
            (arrivals[destination.Ordinal] ??= []).Add(state);
    }

    private IEnumerable<Slot> WrittenIn(int first, int last) => Enumerable.Range(first, last - first + 1).SelectMany(
        block => written[block] ??= [.. graph.Blocks[block].Statements().SelectMany(Writes.VariablesWrittenIn).Select(Slot.Of)]);
}
