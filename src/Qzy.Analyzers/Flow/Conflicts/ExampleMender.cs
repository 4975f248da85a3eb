using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>
/// Keeps one example that meets a stack of facts. For a new fact it tries a few small edits, and keeps one only if every fact then
/// holds. So its yes is backed by real values, and its no says nothing: it never proves that a fact cannot hold.
/// </summary>
/// <remarks>
/// Under <c>s.EndsWith(";")</c> the text is ";". To meet <c>s.Contains("id")</c> too it tries "id", which breaks the first fact,
/// and mends that in turn: "id ;".
/// </remarks>
internal sealed class ExampleMender
{
    /// <summary>An edit may break a fact whose mending breaks another, so many times over.</summary>
    private const int MaxDepth = 3;

    /// <summary>The edits that are tried for one input, and for all that they break.</summary>
    private const int MaxEdits = 40;

    /// <summary>The inputs that are tried in vain for one fact, before it is given up.</summary>
    private const int MaxInputs = 4;

    private readonly Circuit circuit;
    private readonly BudgetedSolver solver;
    private readonly TextEdits edits;
    private readonly Dictionary<Value, StringInputs> strings = [];
    private readonly Dictionary<Formula, Gate> booleans = [];
    private readonly Stack<Wire> facts = new();

    /// <summary>What takes back each change that was made for the fact in hand.</summary>
    private readonly Stack<Action> changes = new();

    // What new formulas have brought: strings whose new inputs have no values yet, and invariants.
    private readonly List<StringInputs> unanswered = [];
    private readonly Queue<Formula> newInvariants = new();

    private readonly List<Wire> invariants = [];

    /// <summary>The invariants from the first on that are demanded. While others are left, no fact is met.</summary>
    private int invariantsMet;
    private int editsLeft;

    /// <param name="expected">Formulas that will be asked about. Each that comes later may cost a pass over the text.</param>
    /// <param name="solver">Gives short strings, and its trials pay for the work.</param>
    public ExampleMender(IEnumerable<Formula> expected, BudgetedSolver solver)
    {
        this.solver = solver;
        circuit = new Circuit(solver.Trials, AddInput);
        edits = new TextEdits(solver);
        circuit.AddInputsOf(expected);
    }

    /// <summary>Adds a fact to the stack, if the example can be made to meet it. If not, nothing changes.</summary>
    public bool TryPush(Formula fact)
    {
        if (Prepared(fact) is not { } wire || !Meet(wire))
            return false;
        circuit.Demand(wire);
        facts.Push(wire);
        return true;
    }

    public void Pop() => circuit.Release(facts.Pop());

    /// <summary>Whether the example can be made to meet this too. It stays as it is.</summary>
    public bool CanMeet(Formula goal)
    {
        if (Prepared(goal) is not { } wire || !Meet(wire))
            return false;
        TakeBackTo(0);
        return true;
    }

    /// <summary>Empties the stack, and gives these unknown strings and free Booleans their values in the valuation.</summary>
    public void Reset(Valuation valuation, IEnumerable<object> unknowns)
    {
        while (facts.Count > 0)
            Pop();
        while (invariantsMet > 0)
            circuit.Release(invariants[--invariantsMet]);
        AnswerNewInputs();
        foreach (var unknown in unknowns)
        {
            if (unknown is Value text && strings.TryGetValue(text, out var inputs))
                inputs.Set(valuation[text]);
            else if (unknown is Formula free && booleans.TryGetValue(free, out var gate))
                circuit.Set(gate, valuation.Satisfies(free));
        }
        circuit.Settle();
    }

    /// <summary>Starts from a valuation and pushes the facts in turn. It gives those that were not met, up to a limit.</summary>
    public List<Formula> Restart(Valuation valuation, List<Formula> all, int maxUnmet)
    {
        AnswerNewInputs();
        Reset(valuation, [.. strings.Keys, .. booleans.Keys]);
        return [.. all.Where(fact => !TryPush(fact)).Take(maxUnmet)];
    }

    public Valuation Valuation() => new(
        strings.ToDictionary(pair => pair.Key, pair => pair.Value.Text),
        [.. booleans.Where(pair => pair.Value.Value == true).Select(pair => pair.Key)]);

    private void AddInput(Gate input)
    {
        if (input.Input is FreeBoolean free)
        {
            booleans[free] = input;
            return;
        }
        if (input.Input is not ValueFormula { Subject: Unknown text, Question: TextQuestion })
            throw new NotSupportedException($"An example gives no value to a {input.Input!.GetType().Name}.");


        // A concatenation has no text of its own to edit, so its answers stay open, and the solver gets the facts that need them.
        if (text is ConcatenatedText)
        {
            circuit.Set(input, value: null);
            return;
        }
        if (!strings.TryGetValue(text, out var inputs))
        {
            strings[text] = inputs = new StringInputs(circuit, solver.Trials);
            newInvariants.Enqueue(text.Invariant);
        }
        inputs.Add(input);
        unanswered.Add(inputs);
    }

    private void AnswerNewInputs()
    {
        while (newInvariants.Count > 0)
            invariants.Add(circuit.WireOf(newInvariants.Dequeue()));
        foreach (var inputs in unanswered.Distinct())
            inputs.Set(inputs.Text);
        unanswered.Clear();
        circuit.Settle();
    }

    /// <summary>The wire of a formula, once all strings have their invariants. Null if one of those is not met.</summary>
    private Wire? Prepared(Formula formula)
    {
        var wire = circuit.WireOf(formula);
        if (unanswered.Count > 0)
            AnswerNewInputs();
        while (invariantsMet < invariants.Count && Meet(invariants[invariantsMet]))
            circuit.Demand(invariants[invariantsMet++]);
        return invariantsMet == invariants.Count ? wire : null;
    }

    /// <summary>Makes a wire true and breaks nothing, or else changes nothing. It wins one input after another, and holds each.</summary>
    private bool Meet(Wire goal)
    {
        changes.Clear();
        if (goal.Value == true)
            return true;

        var (won, failures) = (new List<Wire>(), 0);
        foreach (var input in circuit.WrongInputsOf(goal))
        {
            editsLeft = MaxEdits;
            if (Win(input, depth: 1))
            {
                circuit.Demand(input);
                won.Add(input);
            }
            else if (++failures == MaxInputs)
            {
                break;
            }
        }

        won.ForEach(circuit.Release);
        if (goal.Value == true)
            return true;
        TakeBackTo(0);
        return false;
    }

    /// <summary>Makes an input true and mends all that this breaks, or else changes nothing.</summary>
    private bool Win(Wire input, int depth)
    {
        if ((input.IsNegated ? input.Gate.DemandsForTrue : input.Gate.DemandsForFalse) > 0)
            return false;

        var before = changes.Count;
        foreach (var edit in EditsFor(input).TakeWhile(_ => editsLeft-- > 0))
        {
            changes.Push(edit());
            circuit.Settle();
            if (input.Value == true && MendWhileHolding(input, depth))
                return true;
            TakeBackTo(before);
        }
        return false;
    }

    private bool MendWhileHolding(Wire input, int depth)
    {
        if (circuit.BrokenWire() is not { } broken)
            return true;
        if (depth + circuit.BrokenCount > MaxDepth)
            return false;

        circuit.Demand(input);
        var isMended = circuit.WrongInputsOf(broken).Take(MaxInputs).ToList().Exists(wrong => Win(wrong, depth + 1));
        circuit.Release(input);
        return isMended;
    }

    /// <summary>Each makes a change, and gives what takes it back.</summary>
    private IEnumerable<Func<Action>> EditsFor(Wire input)
    {
        if (input.Gate.Input is FreeBoolean)
            return [() => Flip(input.Gate)];
        if (input.Gate.Input is not ValueFormula answer || !strings.TryGetValue(answer.Subject, out var inputs))
            return [];
        return edits.For(inputs, StringInputs.QuestionOf(input.Gate), answer: !input.IsNegated)
            .Select(text => new Func<Action>(() => inputs.Set(text)));
    }

    private Action Flip(Gate free)
    {
        circuit.Set(free, !free.Value);
        return () => circuit.Set(free, !free.Value);
    }

    private void TakeBackTo(int count)
    {
        while (changes.Count > count)
            changes.Pop()();
        circuit.Settle();
    }
}
