using Qzy.Automata;

namespace Qzy.Engines.Splitting;

/// <summary>Tests that have to be met together, because their strings have parts in common.</summary>
/// <param name="partsFirst">The tested pieces and all that they are made of, each after its parts.</param>
/// <param name="tests">The tests.</param>
internal sealed class Cluster(List<Piece> partsFirst, List<PieceTest> tests)
{
    /// <summary>What the first search gets, for each unit of its share, before the others start.</summary>
    private const int HeadStart = 10_000;

    public List<Piece> PartsFirst => partsFirst;

    public List<PieceTest> Tests => tests;

    /// <summary>Whether no equation bears on the tests.</summary>
    public bool IsOneFreeVariable => partsFirst.Count == 1 && tests.TrueForAll(test => test.Atom.Track == tests[0].Atom.Track);

    /// <summary>A whole that is not tested, nor part of one that is, can be anything, and so joins nothing.</summary>
    public static List<Cluster> Of(List<Piece> partsFirst, List<PieceTest> tests)
    {
        var parents = new Dictionary<Piece, Piece>();
        foreach (var test in tests)
            parents[test.Piece] = test.Piece;
        foreach (var whole in Enumerable.Reverse(partsFirst).Where(parents.ContainsKey))
        {
            foreach (var part in whole.Parts ?? [])
                parents[parents.ContainsKey(part) ? Root(part) : part] = Root(whole);
        }

        var members = partsFirst.Where(parents.ContainsKey).ToLookup(Root);
        return [.. tests.GroupBy(test => Root(test.Piece), (root, own) => new Cluster([.. members[root]], [.. own]))];

        Piece Root(Piece piece)
        {
            while (parents[piece] != piece)
                piece = parents[piece] = parents[parents[piece]];
            return piece;
        }
    }

    /// <summary>The searches that take turns at it. An example has a string for the first track of each free piece that matters.</summary>
    public Portfolio Searches(Budget budget) =>
        tests.Count == 1 ? PlainSearches(budget) : PlainSearches(budget).With(new Refinement(this, budget), share: 4, HeadStart);

    private Portfolio PlainSearches(Budget budget)
    {
        var goals = new PieceGoals(this);
        return new Portfolio(budget)
            .With(new SplitSearch(goals, Direction.Forward, budget) { KeepsSubsets = true }, share: 2)
            .With(new SplitSearch(goals, Direction.Backward, budget) { KeepsSubsets = true, Hurries = true }, share: 2, HeadStart)
            .With(new SplitSearch(goals, Direction.Forward, budget) { Hurries = true }, share: 2, HeadStart)
            .WithRefuter(new SplitSearch(goals, Direction.Forward, budget) { ForgetsUses = true }, HeadStart);
    }

    /// <summary>
    /// Searches under only the tests that have refused an example so far. A bound on a length multiplies the states by that length,
    /// and most conflicts need neither it nor more than a few of the terms.
    /// </summary>
    private sealed class Refinement(Cluster goal, Budget budget) : IEngine
    {
        private readonly List<PieceTest> included = [];
        private Portfolio? search;

        public Outcome? Advance()
        {
            var outcome = search is null ? new Outcome(new Witness()) : search.Advance();
            if (outcome?.Witness is not { } witness)
                return outcome;

            var values = Definitions.Evaluate(goal.PartsFirst, free => ValueIn(witness, free.Tracks[0]), budget);
            var refusing = goal.Tests.OrderBy(test => test.Term?.Size ?? int.MaxValue)
                .FirstOrDefault(test => !test.IsMetBy(values[test.Piece], budget));
            if (refusing is null)
                return outcome;

            included.Add(refusing);
            search = new Cluster(goal.PartsFirst, [.. included]).PlainSearches(budget);
            return null;
        }

        /// <summary>A string that no included test bears on is empty, and the example says so.</summary>
        private static int[] ValueIn(Witness witness, Track track) =>
            witness.Strings.TryGetValue(track, out var text) ? text : witness.Strings[track] = [];
    }
}
