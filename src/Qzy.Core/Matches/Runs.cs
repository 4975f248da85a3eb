using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Matches;

/// <summary>The successful runs of some patterns on all strings, as the marks that they leave.</summary>
/// <remarks>
/// A backtracking matcher takes the first choice that succeeds, which depends on the rest of the string. An automaton that reads from
/// the other end knows that (<see cref="ProspectPass"/>), and given what it knows, the run is deterministic (<see cref="RunPass"/>).
/// Lookarounds that read the other way take one more pass for each turn. The product of all the passes is a finite graph
/// (<see cref="PositionGraph"/>), and a question about matches is one about its paths (<see cref="MarkSearch"/>).
/// </remarks>
internal sealed record Runs(MatchProgram Program, PositionGraph Graph)
{
    /// <inheritdoc cref="ProgramBuilder.Build"/>
    public static Runs Of(PatternTree[] trees, Func<int, bool> isRead, SearchStart start, Budget budget)
    {
        var program = ProgramBuilder.Build(trees, isRead, start, budget);
        var graph = PositionGraph.OfAllStrings(program.Alphabet, budget);

        // Only \G needs to know of the start this early, when it makes three times the work.
        var testsStart = Array.Exists(program.Instructions, instruction => instruction.Op == Op.AtSearchStart);
        if (testsStart)
            graph = graph.WithSearchStart(program.Entries);
        graph = WithProspects(graph, program, budget);
        if (start != SearchStart.Edge && !testsStart)
            graph = graph.WithSearchStart(program.Entries);

        return new Runs(program, WithMarks(graph, program, atEdge: start == SearchStart.Edge ? program.Entries : [], budget));
    }

    /// <summary>The first searches in a few strings only. Their work is linear.</summary>
    public static Runs On(IEnumerable<string> texts, PatternTree tree, Func<int, bool> isRead, Budget budget)
    {
        var program = ProgramBuilder.Build([tree], isRead, SearchStart.Edge, budget);
        var graph = WithProspects(PositionGraph.Of(texts, program.Alphabet, budget), program, budget);
        return new Runs(program, WithMarks(graph, program, program.Entries, budget));
    }

    private static PositionGraph WithProspects(PositionGraph graph, MatchProgram program, Budget budget)
    {
        var top = program.Entries.Max(entry => program.Instructions[entry].Scope.Layer);
        for (var layer = 0; layer <= top; layer++)
        {
            if (new ProspectPass(program, layer, budget) is { HasWork: true } pass)
                graph = graph.Refine(pass);
        }
        graph.DropParallelSteps();
        return graph;
    }

    private static PositionGraph WithMarks(PositionGraph graph, MatchProgram program, int[] atEdge, Budget budget)
    {
        var way = program.WayOf(program.Entries[0]);
        do
        {
            graph = graph.Refine(new RunPass(program, way, Array.FindAll(atEdge, entry => program.WayOf(entry) == way), budget));
            atEdge = Array.FindAll(atEdge, entry => program.WayOf(entry) != way);
            way = way.Opposite();
        }
        while (atEdge.Length > 0 || graph.Positions.Exists(position => position.Waiting.Length > 0));
        return graph;
    }
}
