using Qzy.Syntax;

namespace Qzy.Automata;

/// <summary>
/// The characters, cut into the few classes that an automaton's sets tell apart. Each class is one symbol, and each set becomes a
/// bit mask of symbols. Lower symbols have more readable characters.
/// </summary>
internal sealed class Alphabet
{
    private const int Outside = -1;

    /// <summary>Work and memory grow with the square of the number of sets.</summary>
    private const int MaxSets = 5_000;

    private readonly IntList characters = new();

    // The characters in runs: where each run starts, and its class.
    private IntList starts = new();
    private IntList classes = new();
    private int classCount = 1;

    /// <param name="sets">The first is the set of all characters.</param>
    /// <param name="budget">Pays for the work.</param>
    public Alphabet(List<CharSet> sets, Budget budget)
    {
        if (sets.Count > MaxSets)
            throw new LimitException($"the patterns tell more than {MaxSets} characters and classes apart") { IsFinal = true };

        starts.Add(0);
        classes.Add(Outside);
        for (var i = 0; i < sets[0].Edges.Length; i++)
        {
            starts.Add(sets[0].Edges[i]);
            classes.Add(i % 2 == 0 ? 0 : Outside);
        }

        CutByAll(sets, budget);
        NumberSymbols();

        Words = (Count + 63) / 64;
        Limits.CheckNodes((int)Math.Min((long)sets.Count * Words, int.MaxValue));
        Masks = new ulong[sets.Count * Words];
        for (var set = 0; set < sets.Count; set++)
        {
            budget.Spend(Count);
            for (var symbol = 0; symbol < Count; symbol++)
            {
                if (sets[set].Contains(characters[symbol]))
                    Masks[(set * Words) + (symbol >> 6)] |= 1UL << symbol;
            }
        }
    }

    public int Count => characters.Count;

    /// <summary>The length of one mask.</summary>
    public readonly int Words;

    /// <summary>The masks of the sets, one after another.</summary>
    public readonly ulong[] Masks;

    public bool Contains(int set, int symbol) => (Masks[(set * Words) + (symbol >> 6)] & (1UL << symbol)) != 0;

    /// <summary>The character that stands for the symbol in examples.</summary>
    public int Character(int symbol) => characters[symbol];

    /// <summary>The symbol of one of the alphabet's characters.</summary>
    public int SymbolOf(int character)
    {
        var run = 0;
        while (run + 1 < starts.Count && starts[run + 1] <= character)
            run++;
        return classes[run];
    }

    /// <summary>All the characters of the symbols that pass the test.</summary>
    public CharSet CharactersOf(Func<int, bool> isIncluded)
    {
        var edges = new IntList();
        for (var run = 0; run < starts.Count; run++)
        {
            if ((classes[run] != Outside && isIncluded(classes[run])) != (edges.Count % 2 == 1))
                edges.Add(starts[run]);
        }
        return new CharSet(edges.ToArray());
    }

    /// <remarks>Each cut goes over all runs so far, so sets of many ranges, like <c>\w</c>, come last.</remarks>
    private void CutByAll(List<CharSet> sets, Budget budget)
    {
        // No set has more than 2^18 edges, so the keys fit an int, whose sort needs no compiling just in time.
        var bySize = new int[sets.Count - 1];
        for (var set = 1; set < sets.Count; set++)
            bySize[set - 1] = (sets[set].Edges.Length * MaxSets) + set;
        Array.Sort(bySize);

        IntList spareStarts = new(), spareClasses = new(), renumbered = new();
        foreach (var entry in bySize)
        {
            Cut(sets[entry % MaxSets].Edges, spareStarts, spareClasses, renumbered);
            (starts, spareStarts, classes, spareClasses) = (spareStarts, starts, spareClasses, classes);
            budget.Spend(starts.Count);
        }
    }

    /// <summary>Splits each class into its part inside a set and its part outside, and writes the new runs.</summary>
    private void Cut(int[] edges, IntList newStarts, IntList newClasses, IntList renumbered)
    {
        newStarts.Clear();
        newClasses.Clear();
        renumbered.Clear();
        renumbered.PadTo(2 * classCount);
        classCount = 0;

        int run = 0, edge = 0;
        while (run < starts.Count)
        {
            var point = edge < edges.Length ? Math.Min(edges[edge], starts[run]) : starts[run];
            while (run < starts.Count && starts[run] == point)
                run++;
            if (edge < edges.Length && edges[edge] == point)
                edge++;

            var part = classes[run - 1];
            if (part != Outside)
            {
                ref var number = ref renumbered[(2 * part) + (edge & 1)];
                part = (number == 0 ? number = ++classCount : number) - 1;
            }
            newStarts.Add(point);
            newClasses.Add(part);
        }
    }

    /// <summary>Picks a character for each class, and renumbers the classes from the most readable to the least.</summary>
    private void NumberSymbols()
    {
        var symbols = new int[classCount];
        var runOfAscii = new int[128];
        for (int character = 0, run = 0; character < runOfAscii.Length; character++)
        {
            while (run + 1 < starts.Count && starts[run + 1] <= character)
                run++;
            runOfAscii[character] = run;
        }

        foreach (var character in Readability.Preferred)
            Offer(classes[runOfAscii[character]], character, symbols);
        for (var run = 0; run + 1 < starts.Count; run++)
        {
            if (starts[run] < starts[run + 1])
                Offer(classes[run], starts[run], symbols);
        }

        for (var run = 0; run < starts.Count; run++)
        {
            if (classes[run] != Outside)
                classes[run] = symbols[classes[run]] - 1;
        }
    }

    private void Offer(int part, int character, int[] symbols)
    {
        if (part == Outside || symbols[part] != 0)
            return;
        characters.Add(character);
        symbols[part] = characters.Count;
    }
}
