using Qzy.Automata;
using Qzy.Engines.Splitting;

namespace Qzy.Engines.Searching;

/// <summary>
/// The explicit engine. It takes the initial function a case at a time, where a case asserts some atoms and negates others, and
/// searches for a string for each track. If the case has equations, their strings are then searched for together. When a search
/// finds none, it rules out every case with the same conflict.
/// </summary>
internal sealed class CaseSearch(BooleanAutomaton automaton, Budget budget) : IEngine
{
    /// <summary>A try at a smaller conflict gets twice the steps of the original proof, within these bounds.</summary>
    private const int MinTrialSteps = 2_000;
    private const int MaxTrialSteps = 200_000;

    private readonly AtomTable atoms = automaton.Atoms;

    /// <summary>The tracks of the present case that have no string yet, each with its literals.</summary>
    private readonly List<Literals> open = [];

    /// <summary>Null as long as the initial function is not known to have more than one case.</summary>
    private Cases? cases;
    private Witness? witness;
    private IEngine? search;
    private long searchSteps;

    /// <summary>Why some case had to be passed over.</summary>
    private LimitException? undecided;

    public Outcome? Advance()
    {
        if (witness is null && !StartCase())
            return undecided is null ? Outcome.Empty : throw undecided;
        if (open.Count > 0)
            AdvanceSearch(open[^1]);
        return witness is not null && open.Count == 0 ? new Outcome(witness) : witness is null && cases is null ? Outcome.Empty : null;
    }

    private bool StartCase()
    {
        var literals = cases is null ? automaton.Conjuncts() : null;
        for (var i = 0; literals is not null && i < literals.Count; i++)
            literals = atoms.Graph.IsGate(literals[i] >> 1) ? null : literals;
        literals ??= (cases ??= new Cases(automaton, budget)).Next();
        if (literals is null)
            return false;

        witness = new Witness();
        open.Clear();
        List<int>? equations = null;
        for (var i = 0; i < literals.Count; i++)
        {
            var atom = atoms[literals[i] >> 1];
            if (atom.Track is not null)
                LiteralsOf(atom.Track).Codes.Add(literals[i]);
            else if (atom is EquationAtom)
                (equations ??= []).Add(literals[i]);
            else if ((literals[i] & 1) == 0)
                witness.TrueAtoms.Add(atom);
        }
        if (equations is not null)
            open.Insert(0, WithTestsOfTheirStrings(equations));
        return true;
    }

    private Literals WithTestsOfTheirStrings(List<int> equations)
    {
        var tracks = new HashSet<Track?>(equations.SelectMany(code => ((EquationAtom)atoms[code >> 1]).Tracks));
        return new Literals(null, [.. equations, .. open.Where(tests => tracks.Contains(tests.Track)).SelectMany(tests => tests.Codes)]);
    }

    private Literals LiteralsOf(Track track)
    {
        budget.Spend(1 + open.Count);
        foreach (var literals in open)
        {
            if (literals.Track == track)
                return literals;
        }
        open.Add(new Literals(track, []));
        return open[^1];
    }

    private void AdvanceSearch(Literals literals)
    {
        if (search is null)
            (search, searchSteps) = (SearchFor(literals.Track, literals.Codes), 0);

        var start = budget.Spent;
        try
        {
            var outcome = search.Advance();
            searchSteps += budget.Spent - start;
            if (outcome is null)
                return;

            var obstacle = (search as EquationSearch)?.Obstacle;
            search = null;
            if (outcome.Witness is null)
            {
                cases?.RuleOut(Shrink(literals, cases));
            }
            else if (obstacle is not null)
            {
                undecided = new LimitException(obstacle) { IsFinal = true };
                (cases ?? throw undecided).RuleOut(literals.Codes.FindAll(code => atoms[code >> 1] is EquationAtom));
            }
            else
            {
                witness!.Include(outcome.Witness);
                open.RemoveAt(open.Count - 1);
                return;
            }
        }
        catch (LimitException limit) when (cases is not null && !budget.IsExhausted)
        {
            (search, undecided) = (null, limit);
            cases.RuleOut(literals.Codes);
        }
        witness = null;
    }

    /// <summary>Drops from a conflict the literals that it does not need, in halves while that works. Forced ones do no harm.</summary>
    private List<int> Shrink(Literals conflict, Cases source)
    {
        var kept = conflict.Codes.FindAll(source.IsForced);
        var untried = conflict.Codes.FindAll(code => !source.IsForced(code));
        for (var chunk = untried.Count; untried.Count > 0 && (untried.Count > 1 || untried.Count + kept.Count > 2);)
        {
            chunk = Math.Min(chunk, untried.Count);
            if (IsSoonEmpty(SearchFor(conflict.Track, [.. kept, .. untried.GetRange(chunk, untried.Count - chunk)])))
            {
                untried.RemoveRange(0, chunk);
            }
            else if (chunk > 1)
            {
                chunk /= 2;
            }
            else
            {
                kept.Add(untried[0]);
                untried.RemoveAt(0);
                chunk = Math.Max(1, untried.Count / 2);
            }
        }
        return [.. kept, .. untried];
    }

    private bool IsSoonEmpty(IEngine trial)
    {
        var end = budget.Spent + Math.Min(Math.Max(2 * searchSteps, MinTrialSteps), MaxTrialSteps);
        try
        {
            while (budget.Spent < end)
            {
                if (trial.Advance() is { } outcome)
                    return outcome.Witness is null;
            }
        }
        catch (LimitException) when (!budget.IsExhausted)
        {
            // The literals stay in the conflict, which is only the weaker for it.
        }
        return false;
    }

    private IEngine SearchFor(Track? track, List<int> literals)
    {
        budget.Spend(20 + literals.Count);
        if (track is null)
            return new EquationSearch(literals.ConvertAll(code => (atoms[code >> 1], (code & 1) == 0)), witness!, budget);

        var conjunction = new Conjunction(track);
        foreach (var literal in literals)
            conjunction.Add(atoms[literal >> 1], holds: (literal & 1) == 0);
        return conjunction.Searches(budget);
    }

    /// <summary>The tests of one track or, with no track, the equations and the tests of their strings.</summary>
    private sealed record Literals(Track? Track, List<int> Codes);
}
