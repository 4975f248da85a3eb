using Qzy.Automata;
using Qzy.Circuits;
using Qzy.Syntax;
using Qzy.Tests.Support;

namespace Qzy.Tests;

/// <summary>The worked examples and the parametric families of Cox and Leasure's paper.</summary>
public class PaperTests
{
    private const string Pairs = @"\A(aa)*\z";
    private const string Triples = @"\A(aaa)*\z";

    private readonly StringVariable x = new("x");
    private readonly Budget budget = new(long.MaxValue);

    [Fact]
    public void The_opening_formula_is_valid() =>
        Check.Unsatisfiable((x.Matches(@"\A(ab)*\z") | x.Matches(@"\A(cde)*\z")) & !x.Matches(@"\A(cde|ab)*\z"));

    [Fact]
    public void The_discount_goes_to_addresses_that_end_in_edu()
    {
        const string Address = @"^[a-z]+@[a-z]+\.[a-z]+$";
        var discount = x.Matches(Address) & x.Matches(@"\.edu$");

        Check.Satisfiable(discount, s => Regex.IsMatch(s[x], @"^[a-z]+@[a-z]+\.edu$"));
        Check.Satisfiable(!discount & x.Matches(Address), s => Regex.IsMatch(s[x], Address) && !Regex.IsMatch(s[x], @"\.edu$"));
        Check.Unsatisfiable(discount & !x.Contains("@"));
    }

    [Fact]
    public void A_Boolean_automaton_steps_by_substitution()
    {
        var reader = new Reader(NfaBuilder.Build([Term.Star(Term.Literal("aa"))], CharSet.Of('a'), Direction.Forward, budget), budget);
        List<Signal> formulas = [reader.Nfa.Starts[0]];
        while (formulas.Count < 5)
            formulas.Add(reader.Transitions.Step(formulas[^1], History.Start, symbol: 0, new SymbolSet(reader.Alphabet)));

        Assert.Equal([true, false, true, false, true], formulas.Select(formula => reader.Transitions.HoldsAtEnd(formula, History.Start)));
        Assert.Equal(formulas[1], formulas[3]);
        Assert.Equal(formulas[2], formulas[4]);
    }

    [Fact]
    public void Combining_automata_touches_only_the_initial_function()
    {
        var atoms = new AtomTable(budget);
        var track = atoms.NewTrack(CharSet.Of('a'));
        var (pairs, triples) =
            (atoms.Matching(track, Term.Star(Term.Literal("aa"))), atoms.Matching(track, Term.Star(Term.Literal("aaa"))));

        var combined = !pairs | triples;

        Assert.Equal(atoms.Graph.Or(!pairs.Initial, triples.Initial), combined.Initial);
        Assert.Equal(2 + 3, track.Reader(Direction.Forward).Nfa.States.Count(state => state.Next != Signal.True));
    }

    [Fact]
    public void The_combined_formula_accepts_odd_lengths_and_multiples_of_three()
    {
        var formula = !x.Matches(Pairs) | x.Matches(Triples);
        for (var length = 0; length <= 12; length++)
        {
            var text = new string('a', length);
            if (length % 2 == 1 || length % 3 == 0)
                Check.Satisfiable(formula & x.IsEqualTo(text), s => s[x] == text);
            else
                Check.Unsatisfiable(formula & x.IsEqualTo(text));
        }
    }

    [Fact]
    public void The_transition_system_accepts_what_the_automaton_does()
    {
        var letters = new StringVariable("letters", CharSet.Of('a'));
        var system = Solver.CircuitOf(!letters.Matches(Pairs) | letters.Matches(Triples));

        var accepted = Enumerable.Range(0, 13).Where(length => AcceptsAfter(system, length));

        Assert.Equal([0, 1, 3, 5, 6, 7, 9, 11, 12], accepted);
    }

    [Fact]
    public void Padding_lets_variables_have_different_lengths()
    {
        var y = new StringVariable("y");

        // Through the disjunction the two strings are in one circuit.
        var both = (x.Matches(Pairs) & y.Matches(Triples)) | (x.IsEqualTo("b") & !x.Contains("b"));

        Check.Satisfiable(both & x.HasLength(2) & y.HasLength(3), s => s[x] == "aa" && s[y] == "aaa");
    }

    [Fact]
    public void Padding_in_the_wrong_place_is_no_string()
    {
        var y = new StringVariable("y");
        Check.Unsatisfiable(!x.Matches(@"\A(a|[^a])*\z") | !y.Matches(@"\A(b|[^b])*\z"));
    }

    [Fact]
    public void Anchors_inside_a_loop_allow_four_strings_of_three_letters()
    {
        var remaining = x.Matches(@"\A(a|(^b)|(c$))*\z") & x.HasLength(3);
        Assert.All(Check.Engines, engine =>
        {
            var found = new List<string>();
            while (Check.Solve(remaining & !Constraint.Any(found.Select(x.IsEqualTo)), engine) is { Status: Status.Satisfiable } solution)
                found.Add(solution[x]);
            Assert.Equal(["aaa", "aac", "baa", "bac"], found.Order(StringComparer.Ordinal));
        });
    }

    [Theory]
    [InlineData("^[01]*1[01]{100}$", "^[01]*0[01]{99}$", false, true)]
    [InlineData("^[01]*11[01]{100}$", "^[01]*1[01]{101}$", false, false)]
    [InlineData("^[01]*1[01]{100}$", "^[01]*0[01]{99}$", true, true)]
    [InlineData("^[01]*1[01]{100}$", "^[01]*0[01]{100}$", true, false)]
    public void The_four_families_are_decided_at_100(string first, string second, bool inSecond, bool isSatisfiable)
    {
        var constraint = x.Matches(first) & (inSecond ? x.Matches(second) : !x.Matches(second));
        if (isSatisfiable)
            Check.Satisfiable(constraint, s => Regex.IsMatch(s[x], first) && Regex.IsMatch(s[x], second) == inSecond);
        else
            Check.Unsatisfiable(constraint);
        Assert.True(Check.Solve(constraint, Engine.Ic3).UsedIc3);
    }

    /// <summary>Simulates a circuit whose one input ends the string.</summary>
    private static bool AcceptsAfter(TransitionSystem system, int length)
    {
        var values = new bool[system.Graph.Count];
        for (var step = 0; step <= length; step++)
        {
            values[Assert.Single(system.Inputs).Node] = step == length;
            foreach (var gate in Enumerable.Range(1, values.Length - 1).Where(system.Graph.IsGate))
                values[gate] = ValueOf(system.Graph.Left(gate)) && ValueOf(system.Graph.Right(gate));
            foreach (var (latch, next) in system.Latches.Select(latch => (latch, ValueOf(latch.Next))).ToList())
                values[latch.Current.Node] = next;
        }
        return ValueOf(system.Accepted.Current);

        bool ValueOf(Signal signal) => values[signal.Node] != signal.IsNegated;
    }
}
