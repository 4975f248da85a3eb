using Qzy.Analyzers.Flow.Values;
using Qzy.Automata;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>The text of one unknown string, and the inputs of a circuit that answer the questions about it.</summary>
/// <remarks>
/// A new text sets only the inputs that the index names for it or for the old text, since all others stay false. If it is the old
/// text and some more, only that part is read. So the thousandth required word costs no more than the first.
/// </remarks>
internal sealed class StringInputs(Circuit circuit, Budget budget)
{
    private const int StepsPerAnswer = 5;

    /// <summary>Copying and comparing text is vectorized.</summary>
    private const int CharactersPerStep = 32;

    private readonly LanguageIndex index = new(budget);

    /// <summary>The input for each language of the index.</summary>
    private readonly List<Gate> indexed = [];

    private readonly List<(Gate Gate, int MinLength)> lengths = [];

    /// <summary>The languages that hold the text, and every text that starts with it.</summary>
    private readonly HashSet<int> lasting = [];

    /// <summary>The other languages that the index names for the text.</summary>
    private List<int> passing = [];

    private Scan? scan;

    public string Text => scan?.Text ?? "";

    /// <summary>About how many questions say yes to the text.</summary>
    public int MatchCount => lasting.Count + passing.Count;

    public static TextQuestion QuestionOf(Gate input) => (TextQuestion)((ValueFormula)input.Input!).Question;

    /// <summary>Adds an input, which gets its value at the next <see cref="Set"/>.</summary>
    public void Add(Gate input)
    {
        var question = QuestionOf(input);
        if (question.MinLength is { } length)
        {
            lengths.Add((input, length));
            return;
        }
        index.Add(question.Language);
        indexed.Add(input);
    }

    /// <summary>Gives the string another text, and the inputs their answers for it.</summary>
    /// <returns>What takes that back, provided that all later changes are taken back first.</returns>
    public Action Set(string text)
    {
        budget.Spend(StepsPerAnswer + lengths.Count + (text.Length / CharactersPerStep));
        var (oldScan, oldPassing) = (scan, passing);
        var oldValues = new Stack<(Gate Gate, bool? Value)>();
        var continues = scan is not null && index.CanContinue(scan, text);
        scan = index.Read(text, continues ? scan : null);

        List<int> lost = continues ? [] : [.. lasting];
        lost.ForEach(language => lasting.Remove(language));
        var gained = scan.Lasting.FindAll(language => index.IsExact(language) && lasting.Add(language));

        // An inexact match of the earlier part is a candidate still, and has to be asked again.
        var carried = oldPassing.Where(language => continues && !index.IsExact(language));
        passing = [.. scan.Lasting.Concat(scan.AtEnd).Union(carried).Where(language => !lasting.Contains(language))];

        foreach (var language in lost.Concat(oldPassing).Except(passing).Where(language => !lasting.Contains(language)))
            Answer(indexed[language], false);
        foreach (var language in gained.Concat(passing))
            Answer(indexed[language], index.IsExact(language) ? true : QuestionOf(indexed[language]).Holds(text, budget));
        foreach (var (gate, minLength) in lengths)
            Change(gate, text.Length >= minLength);
        return TakeBack;

        void Answer(Gate gate, bool? value)
        {
            budget.Spend(StepsPerAnswer);
            Change(gate, value);
        }

        void Change(Gate gate, bool? value)
        {
            if (gate.Value != value)
                oldValues.Push((gate, gate.Value));
            circuit.Set(gate, value);
        }

        void TakeBack()
        {
            (scan, passing) = (oldScan, oldPassing);
            lasting.ExceptWith(gained);
            lasting.UnionWith(lost);
            foreach (var (gate, value) in oldValues)
                circuit.Set(gate, value);
        }
    }
}
