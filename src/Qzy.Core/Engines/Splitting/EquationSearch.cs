using Qzy.Automata;

namespace Qzy.Engines.Splitting;

/// <summary>Decides the equations of one case together with the tests of their strings. Each string's own tests can be met.</summary>
internal sealed class EquationSearch : IEngine
{
    private readonly Definitions definitions;
    private readonly IndependentParts clusters;
    private readonly Witness apart;
    private readonly Budget budget;

    /// <param name="literals">The equations and the tests.</param>
    /// <param name="apart">For each tested string, a value that meets its own tests.</param>
    /// <param name="budget">Pays for the work.</param>
    public EquationSearch(List<(Atom Atom, bool Holds)> literals, Witness apart, Budget budget)
    {
        (this.apart, this.budget) = (apart, budget);
        var equations = literals.Where(literal => literal.Atom is EquationAtom);
        definitions = new Definitions([.. equations.Select(literal => ((EquationAtom)literal.Atom, literal.Holds))], budget);

        var tests = new List<PieceTest>();
        foreach (var (atom, holds) in literals)
        {
            if (atom.Track is { } track && definitions.Find(track) is { } piece)
                tests.Add(new PieceTest(piece, atom, holds));
        }
        var joint = Cluster.Of(definitions.PartsFirst, tests).Where(cluster => !cluster.IsOneFreeVariable);
        clusters = new IndependentParts([.. joint.Select(cluster => cluster.Searches(budget))], budget);
    }

    /// <summary>Why an example does not count, if it does not.</summary>
    public string? Obstacle => definitions.Obstacle;

    public Outcome? Advance()
    {
        var outcome = clusters.Advance();
        if (outcome?.Witness is not { } found)
            return outcome;

        var witness = new Witness();
        var values = Definitions.Evaluate(definitions.PartsFirst, free => ValueIn(found, free) ?? ValueIn(apart, free) ?? [], budget);
        foreach (var value in values)
        {
            foreach (var track in value.Key.Tracks)
                witness.Strings[track] = value.Value;
        }
        return new Outcome(witness);
    }

    private static int[]? ValueIn(Witness witness, Piece piece) =>
        piece.Tracks.Find(witness.Strings.ContainsKey) is { } track ? witness.Strings[track] : null;
}
