using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Backtracking.Candidates;

/// <summary>The candidates of one automaton, by their growth. Each kind is looked for when it is first asked for.</summary>
internal sealed class Ambiguities
{
    /// <summary>Where this many of one growth are not slow, the rest are seldom any better.</summary>
    private const int MostOfOneGrowth = 12;

    private const int MostOfOneLoop = 6;

    private readonly Budget budget;
    private readonly List<Component> loops;

    public Ambiguities(PositionAutomaton automaton, Budget budget)
    {
        this.budget = budget;
        Automaton = automaton;
        loops = ComponentFinder.Find(automaton, MatcherState.FailingEdge, budget);
    }

    public PositionAutomaton Automaton { get; }

    /// <summary>Empty only if the automaton has no double cycle.</summary>
    public IReadOnlyList<Candidate> Exponential => field ??= FindExponential();

    /// <summary>Whether a path can be as long as the input.</summary>
    public bool ReadsFar => loops.Exists(loop => loop.IsUnbounded);

    /// <summary>The highest degree that a polynomial candidate has, or 1.</summary>
    public int Degree => Chains.Degree;

    /// <summary>Candidates in counted loops, which grow as a polynomial of a high degree until those reach their bounds.</summary>
    public IReadOnlyList<Candidate> Counted => field ??= FindCounted();

    private Chains Chains => field ??=
        new Chains(Automaton, [.. loops.SelectMany(WithAtomicLoops).Where(loop => loop.IsUnbounded)], budget);

    /// <param name="degree">0 for exponential growth. A candidate of degree 1 is any loop that may read far.</param>
    public IEnumerable<Candidate> OfDegree(int degree) => degree switch
    {
        0 => Exponential,
        1 => loops.Where(loop => loop.IsUnbounded).Take(MostOfOneLoop).Select(SingleCycle),
        _ => Chains.OfDegree(degree).Take(MostOfOneGrowth).Concat(DoubleCyclesAsPolynomials(degree)),
    };

    private List<Candidate> FindExponential()
    {
        var byLoop = loops.Select(loop => new DoubleCycles(Automaton, loop, budget).Find().Take(MostOfOneLoop));
        var ranked = byLoop.SelectMany(candidates => candidates.OrderBy(PumpLength).Select((candidate, rank) => (candidate, rank)));
        return [.. ranked.OrderBy(each => each.rank).Select(each => each.candidate).Take(MostOfOneGrowth)];
    }

    private static int PumpLength(Candidate candidate) => candidate.Words[1].Length;

    /// <summary>
    /// A loop, and then the loops inside its atomic groups. Paths that part there make no double cycle, but can still make a chain:
    /// each round of <c>(?&gt;a*b|a)*</c> reads all the text in vain.
    /// </summary>
    private IEnumerable<Component> WithAtomicLoops(Component loop)
    {
        var depths = Fork.All(loop, budget).Select(fork => fork.AtomicDepth).Where(depth => depth > 0).Distinct().OrderBy(depth => depth);
        var inner = depths.SelectMany(
            depth => ComponentFinder.Find(Automaton, state => loop.Contains(state) ? loop.EdgesOf(state, depth) : [], budget));
        return [loop, .. inner.Where(part => part.EdgeCount < loop.EdgeCount)];
    }

    /// <summary>A test that the automaton cannot decide may cut a double cycle down to a polynomial, inside one component.</summary>
    private IEnumerable<Candidate> DoubleCyclesAsPolynomials(int degree) =>
        Exponential.Where(candidate => !candidate.HasBound).Take(2).Select(candidate => AsPolynomial(candidate) with { Degree = degree });

    private List<Candidate> FindCounted()
    {
        var nested = Exponential.Where(candidate => candidate.HasBound).Select(AsPolynomial);
        var inARow = loops.Count(loop => !loop.IsUnbounded) > 1 ? new Chains(Automaton, loops, budget).WithLargeFactor() : [];
        return [.. nested.Take(2), .. inARow.Take(2)];
    }

    private static Candidate AsPolynomial(Candidate cycles)
    {
        var atFault = cycles.Cause.Loops.Concat(cycles.Cause.Rivals.OfType<RepeatNode>()).Distinct();
        return cycles with { Cause = new Cause([.. atFault], [], Restarts: false) };
    }

    private Candidate SingleCycle(Component loop)
    {
        var state = loop.States[0];
        var cycle = Paths.ShortestNotEmpty(state, state.Equals, loop.EdgesOf, budget)!;
        RepeatNode[] atFault = Blame.Outermost(cycle) is { } outermost ? [outermost] : [];
        var cause = new Cause(atFault, [], Restarts: state.IsSearch);
        return new Candidate([Paths.Prefix(Automaton, state, budget), cycle.Word()], Degree: 1, loop, cause);
    }
}
