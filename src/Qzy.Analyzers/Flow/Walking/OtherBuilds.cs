using Microsoft.CodeAnalysis.FlowAnalysis;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>
/// Takes the <see cref="Detours"/> during one walk. Where one arrives, the state is the one from where it left, without the cells
/// and without all that is assigned in between. That covers this build's way too. A variable that hidden text may assign is a cell.
/// </summary>
internal sealed class OtherBuilds
{
    private readonly ControlFlowGraph graph;
    private readonly Evaluator evaluator;
    private readonly List<IOperation> statements;
    private readonly ILookup<IOperation?, Way> arriving;
    private readonly HashSet<IOperation?> departures;
    private readonly Dictionary<IOperation, State> left = [];
    private readonly bool hasUnseenExit;
    private State? start;

    private OtherBuilds(ControlFlowGraph graph, Evaluator evaluator, Detours detours)
    {
        (this.graph, this.evaluator) = (graph, evaluator);
        statements = [.. graph.Blocks.SelectMany(block => block.Statements())];
        var function = graph.OriginalOperation.NestedFunction() is null ? null : graph.OriginalOperation.Syntax;
        var ways = detours.All.Where(detour => detour.Function == function).Select(WayOf).ToList();
        arriving = ways.ToLookup(way => way.To);
        departures = [.. ways.Select(way => way.From)];
        hasUnseenExit = detours.WithUnseenExit.Contains(function);
    }

    /// <summary>Null for a function that is the same in every build.</summary>
    public static OtherBuilds? Of(ControlFlowGraph graph, Evaluator evaluator)
    {
        var code = graph.OriginalOperation.Syntax;
        return ConditionalCode.IsIn(code) && Detours.In(code, evaluator.Resolver.Codebase) is { } detours
            ? new OtherBuilds(graph, evaluator, detours)
            : null;
    }

    public void Begin(State state) => start = state;

    /// <summary>What holds at the start of a block in every build, given what holds in this one.</summary>
    public State? StateAtStartOf(BasicBlock block, State? state)
    {
        // The handlers of a try go by its first block, which may be empty.
        var region = block.EnclosingRegion;
        while (region.Kind == ControlFlowRegionKind.LocalLifetime)
            region = region.EnclosingRegion!;
        var last = region.Kind == ControlFlowRegionKind.Try && region.FirstBlockOrdinal == block.Ordinal ? region.LastBlockOrdinal : 0;
        while (block.Ordinal < last && !block.Statements().Any())
            block = graph.Blocks[block.Ordinal + 1];
        return block.Statements().FirstOrDefault() is { } first ? StateBefore(first, state) : state;
    }

    /// <summary>Makes the evaluator ready for a statement, and tells whether any build gets there.</summary>
    public bool ComesTo(IOperation statement, BasicBlock block, bool goesOn)
    {
        // The walker asks for the start of a block itself, since a loop or a handler may start there.
        if (arriving.Contains(statement) && statement != block.Statements().First())
        {
            if (StateBefore(statement, goesOn ? evaluator.State : null) is not { } state)
                return false;
            evaluator.Begin(block, state);
            goesOn = true;
        }
        if (goesOn && departures.Contains(statement))
            left[statement] = evaluator.State;
        return goesOn;
    }

    /// <summary>Stands for the returns of other builds, if there may be any.</summary>
    public Exit? UnseenExit() => hasUnseenExit ? new Exit(ForgetAll(), new Unknown(type: null, Provenance.Edited)) : null;

    private static List<Slot> WrittenBy(IEnumerable<IOperation> code) => [.. code.SelectMany(Writes.VariablesWrittenIn).Select(Slot.Of)];

    /// <summary>What holds before a statement in every build, given what holds in this one. Null if no build gets there.</summary>
    private State? StateBefore(IOperation statement, State? state)
    {
        if (!arriving.Contains(statement))
            return state;

        // Detours to one place lie inside each other, so the one that leaves first covers the rest.
        var widest = arriving[statement].OrderBy(way => way.From is null ? -1 : statements.IndexOf(way.From)).First();
        if (widest.From is null)
            return ForgetAll();
        if (widest.From != statement)
            left.TryGetValue(widest.From, out state);
        return state is null ? null : evaluator.Forget(state, arriving[statement].SelectMany(way => way.Written));
    }

    private State ForgetAll() => evaluator.Forget(start!, [.. evaluator.UsedSlots, .. WrittenBy(statements)]);

    private Way WayOf(Detour detour)
    {
        var to = statements.Find(statement => detour.To.Contains(statement.Syntax.Span));
        var passed = statements.FindAll(statement => detour.Around.Exists(code => code.Span.Contains(statement.Syntax.Span)));
        return new Way(detour.LeavesAtStart ? null : passed.FirstOrDefault() ?? to, to, WrittenBy(passed));
    }

    /// <summary>A detour in the flow graph. Without a statement to leave from, it leaves at the function's start.</summary>
    private sealed record Way(IOperation? From, IOperation? To, List<Slot> Written);
}
