using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Automata;
using Qzy.Engines.Searching;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>An input of a <see cref="Circuit"/>, or the "and" of two wires.</summary>
/// <param name="number">Greater than those of its operands.</param>
internal sealed class Gate(int number)
{
    public int Number => number;

    /// <summary>Set on an input: a free Boolean, or a question about an unknown string.</summary>
    public Formula? Input { get; init; }

    public Wire Left { get; init; }
    public Wire Right { get; init; }

    /// <summary>The gates that it is an operand of.</summary>
    public List<Gate> Readers { get; } = [];

    /// <summary>Null where a pattern is known only between bounds that leave it open.</summary>
    public bool? Value { get; set; }

    public int DemandsForTrue { get; set; }
    public int DemandsForFalse { get; set; }

    public bool IsBroken => (DemandsForTrue > 0 && Value != true) || (DemandsForFalse > 0 && Value != false);

    /// <summary>Whether it waits to be worked out again.</summary>
    public bool IsStale { get; set; }
}

/// <summary>A gate or its negation.</summary>
internal readonly record struct Wire(Gate Gate, bool IsNegated = false)
{
    public bool? Value => Gate.Value ^ IsNegated;

    public static Wire operator !(Wire wire) => new(wire.Gate, !wire.IsNegated);
}

/// <summary>
/// Formulas, with the value of each part under one setting of the inputs. When inputs change, only the parts whose operands have
/// changed are worked out again. It also counts the wires that are demanded to be true, and are not.
/// </summary>
internal sealed class Circuit
{
    /// <summary>What it costs to add a part, or to come to it in a search.</summary>
    private const int StepsPerPart = 10;

    private readonly Budget budget;
    private readonly Action<Gate> onNewInput;
    private readonly List<Gate> gates = [];
    private readonly Dictionary<Formula, Wire> wires = [];

    /// <summary>The numbers of the stale gates. The least comes first, so that each is worked out once.</summary>
    private readonly MinHeap stale = new();

    /// <summary>Every broken gate, and some that have been mended since.</summary>
    private readonly Stack<Gate> lastBroken = new();

    /// <param name="budget">Pays for the work.</param>
    /// <param name="onNewInput">Is told of each input, which starts as false.</param>
    public Circuit(Budget budget, Action<Gate> onNewInput)
    {
        (this.budget, this.onNewInput) = (budget, onNewInput);
        wires[Formula.True] = Add(new Gate(number: 0) { Input = Formula.True, Value = true });
    }

    public int BrokenCount { get; private set; }

    /// <summary>Adds only the inputs. The gates of a formula that is not asked about yet would slow every change until then.</summary>
    public void AddInputsOf(IEnumerable<Formula> formulas) => Formula.Visit(formulas, part =>
    {
        budget.Spend(2);
        if (part is FreeBoolean or ValueFormula { Meaning: null })
            WireOf(part);
        return true;
    });

    /// <summary>The wire of a formula, added if it is new. Formulas are as deep as a method is long, so nothing recurses.</summary>
    public Wire WireOf(Formula formula)
    {
        if (wires.TryGetValue(formula, out var known))
            return known;
        var pending = new Stack<Formula>([formula]);
        while (pending.Count > 0)
        {
            budget.Spend(StepsPerPart);
            if (NewOperandOf(pending.Peek()) is { } operand)
                pending.Push(operand);
            else
                wires[pending.Peek()] = Connect(pending.Pop());
        }
        return wires[formula];
    }

    /// <summary>Sets an input. Its readers follow at the next <see cref="Settle"/>.</summary>
    public void Set(Gate gate, bool? value)
    {
        if (gate.Value == value)
            return;
        var wasBroken = gate.IsBroken;
        gate.Value = value;
        NoteChange(gate, wasBroken);
        budget.Spend(1 + (2 * gate.Readers.Count));
        foreach (var reader in gate.Readers)
        {
            if (!reader.IsStale)
                stale.Add(reader.Number);
            reader.IsStale = true;
        }
    }

    public void Settle()
    {
        while (!stale.IsEmpty)
        {
            var gate = gates[(int)stale.RemoveMin()];
            gate.IsStale = false;
            Set(gate, gate.Left.Value & gate.Right.Value);
        }
    }

    public void Demand(Wire wire) => AddDemands(wire, 1);

    public void Release(Wire wire) => AddDemands(wire, -1);

    /// <summary>A wire that is demanded and is not true, if there is one.</summary>
    public Wire? BrokenWire()
    {
        while (lastBroken.Count > 0 && !lastBroken.Peek().IsBroken)
            lastBroken.Pop();
        if (lastBroken.Count == 0)
            return null;
        var gate = lastBroken.Peek();
        return new Wire(gate, IsNegated: gate.DemandsForTrue == 0 || gate.Value == true);
    }

    /// <summary>The wires of inputs that are not true, and would each help to make this wire true. Later facts come first.</summary>
    /// <remarks>The caller may set inputs as it goes. The rest of a part that has become true is then passed over.</remarks>
    public IEnumerable<Wire> WrongInputsOf(Wire wire)
    {
        var seen = new HashSet<Gate>();
        var pending = new Stack<(Wire Part, Wire Whole)>([(wire, wire)]);
        while (pending.Count > 0 && wire.Value != true)
        {
            budget.Spend(2);
            var (part, whole) = pending.Pop();
            if (part.Value == true || whole.Value == true || !seen.Add(part.Gate))
                continue;
            if (part.Gate.Input is not null)
            {
                yield return part;
                continue;
            }
            pending.Push((part.IsNegated ? !part.Gate.Left : part.Gate.Left, part));
            pending.Push((part.IsNegated ? !part.Gate.Right : part.Gate.Right, part));
        }
    }

    private Formula? NewOperandOf(Formula formula) => formula switch
    {
        Not not when !wires.ContainsKey(not.Operand) => not.Operand,
        And both when !wires.ContainsKey(both.Left) => both.Left,
        And both when !wires.ContainsKey(both.Right) => both.Right,
        LabelledFormula { Meaning: { } meaning } when !wires.ContainsKey(meaning) => meaning,
        _ => null,
    };

    private Wire Connect(Formula formula) => formula switch
    {
        Not not => !wires[not.Operand],
        And both => AddAnd(wires[both.Left], wires[both.Right]),
        LabelledFormula { Meaning: { } meaning } => wires[meaning],
        _ => AddInput(formula),
    };

    private Wire AddAnd(Wire left, Wire right)
    {
        // A constant side, as the null of `s?.ToUpper()` gives, must not tie a gate for each test to the other side.
        if (left.Gate.Input == Formula.True)
            return left.IsNegated ? left : right;
        if (right.Gate.Input == Formula.True)
            return right.IsNegated ? right : left;

        var gate = new Gate(gates.Count) { Left = left, Right = right, Value = left.Value & right.Value };
        left.Gate.Readers.Add(gate);
        right.Gate.Readers.Add(gate);
        return Add(gate);
    }

    private Wire AddInput(Formula formula)
    {
        var wire = Add(new Gate(gates.Count) { Input = formula, Value = false });
        onNewInput(wire.Gate);
        return wire;
    }

    private Wire Add(Gate gate)
    {
        gates.Add(gate);
        return new Wire(gate);
    }

    private void AddDemands(Wire wire, int count)
    {
        var wasBroken = wire.Gate.IsBroken;
        if (wire.IsNegated)
            wire.Gate.DemandsForFalse += count;
        else
            wire.Gate.DemandsForTrue += count;
        NoteChange(wire.Gate, wasBroken);
    }

    private void NoteChange(Gate gate, bool wasBroken)
    {
        if (gate.IsBroken == wasBroken)
            return;
        BrokenCount += wasBroken ? -1 : 1;
        if (!wasBroken)
            lastBroken.Push(gate);
    }
}
