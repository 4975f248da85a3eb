using Microsoft.CodeAnalysis.FlowAnalysis;

namespace Qzy.Analyzers.Flow;

/// <summary>A way in which a function returns.</summary>
/// <param name="State">What is known then.</param>
/// <param name="Value">What it returns, if anything.</param>
internal sealed record Exit(State State, Value? Value);

/// <summary>
/// Takes each block of a flow graph once, in order. Nothing is unrolled: at the start of a loop or a handler, whatever may have been
/// assigned on the way becomes an unknown value, and the facts about the values from before stay true.
/// </summary>
internal sealed class GraphWalker(ControlFlowGraph graph, Evaluator evaluator, CancellationToken token)
{
    private readonly Dictionary<int, Loop> loops = Loop.AllIn(graph);
    private readonly List<State>?[] arrivals = new List<State>?[graph.Blocks.Length];
    private readonly State?[] entries = new State?[graph.Blocks.Length];
    private readonly List<ISymbol>?[] assigned = new List<ISymbol>?[graph.Blocks.Length];
    private readonly List<Exit> exits = [];

    public List<Exit> Walk(State start)
    {
        arrivals[0] = [start];
        foreach (var block in graph.Blocks)
        {
            token.ThrowIfCancellationRequested();
            if (block.Kind != BasicBlockKind.Exit && (entries[block.Ordinal] = Enter(block)) is { } state)
                Run(block, state);
        }
        return exits;
    }

    private State? Enter(BasicBlock block)
    {
        var state = arrivals[block.Ordinal] is { } ways ? State.Join(ways) : EnterHandler(block);
        if (!loops.TryGetValue(block.Ordinal, out var loop))
            return state;
        evaluator.MayDoAnything();
        return loop.HasSideEntry ? evaluator.Forget(entries[0]!, evaluator.Met.Concat(AssignedIn(0, graph.Blocks.Length - 1)))
            : state is null ? null
            : evaluator.Forget(state, AssignedIn(block.Ordinal, loop.Last));
    }

    /// <summary>A catch, a filter or a finally may start after any part of the code that it protects.</summary>
    private State? EnterHandler(BasicBlock block)
    {
        for (var region = block.EnclosingRegion; region?.FirstBlockOrdinal == block.Ordinal; region = region.EnclosingRegion)
        {
            if (region is { Kind: not ControlFlowRegionKind.Try, EnclosingRegion: { } whole }
                && whole.Kind is ControlFlowRegionKind.TryAndCatch or ControlFlowRegionKind.TryAndFinally)
            {
                return entries[whole.FirstBlockOrdinal] is { } start
                    ? evaluator.Forget(start, AssignedIn(whole.FirstBlockOrdinal, block.Ordinal - 1))
                    : null;
            }
        }
        return null;
    }

    private void Run(BasicBlock block, State state)
    {
        evaluator.Begin(block, state);
        foreach (var operation in block.Operations)
        {
            if (!evaluator.Run(operation))
                return;
        }

        if (block is { ConditionalSuccessor: { } jump, BranchValue: { } condition })
        {
            var (whenTrue, whenFalse) = evaluator.Branch(condition);
            var jumpsWhenTrue = block.ConditionKind == ControlFlowConditionKind.WhenTrue;
            Follow(block.FallThroughSuccessor, jumpsWhenTrue ? whenFalse : whenTrue, value: null);
            Follow(jump, jumpsWhenTrue ? whenTrue : whenFalse, value: null);
        }
        else
        {
            var value = block.BranchValue is { } result ? evaluator.Result(result) : null;
            Follow(block.FallThroughSuccessor, evaluator.State, value);
        }
    }

    private void Follow(ControlFlowBranch? branch, State state, Value? value)
    {
        if (state.Path.Fact == Formula.False || branch is null)
            return;
        if (branch.Destination is not { } destination)
        {
            evaluator.MayThrowAt(state.Path);
            return;
        }

        foreach (var passed in branch.FinallyRegions)
            state = evaluator.Forget(state, AssignedIn(passed.FirstBlockOrdinal, passed.LastBlockOrdinal));
        if (destination.Kind == BasicBlockKind.Exit)
            exits.Add(new Exit(state, value));
        else if (destination.Ordinal > branch.Source.Ordinal)
            (arrivals[destination.Ordinal] ??= []).Add(state);
    }

    private IEnumerable<ISymbol> AssignedIn(int first, int last) =>
        Enumerable.Range(first, last - first + 1).SelectMany(ordinal => assigned[ordinal] ??=
        [
            .. graph.Blocks[ordinal].AllOperations()
                .Where(operation => operation.Variable() is not null && evaluator.Variables.IsWrite(operation))
                .Select(operation => operation.Variable()!),
        ]);
}
