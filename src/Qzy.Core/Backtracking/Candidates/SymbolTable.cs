using Qzy.Automata;
using Qzy.Backtracking.Matching;
using Qzy.Syntax;

namespace Qzy.Backtracking.Candidates;

/// <summary>The symbols of a program: the classes of characters that it tells apart, and one more for the edge of the input.</summary>
internal sealed class SymbolTable
{
    private static readonly CharSet Newline = CharClasses.Only('\n');

    private readonly Dictionary<CharSet, int> numbers = new() { [CharSet.CodeUnits] = 0 };
    private readonly Symbols[] bySet;
    private readonly Symbols[] byInstruction;

    public SymbolTable(MatcherProgram program, Budget budget)
    {
        List<CharSet> sets = [CharSet.CodeUnits];
        var setOf = new int[program.Instructions.Count];
        foreach (var instruction in program.Instructions)
        {
            if (SetOf(instruction) is not { } set)
                continue;
            if (!numbers.TryGetValue(set, out setOf[instruction.Index]))
            {
                setOf[instruction.Index] = numbers[set] = sets.Count;
                sets.Add(set);
            }
        }

        Alphabet = new Alphabet(sets, budget);
        bySet = new Symbols[sets.Count];
        for (var set = 0; set < bySet.Length; set++)
            bySet[set] = Symbols.Of(Alphabet.Masks, set * Alphabet.Words, Alphabet.Words);
        byInstruction = Array.ConvertAll(setOf, set => bySet[set]);
        Edge = Symbols.Of(Alphabet.Count);
    }

    public Alphabet Alphabet { get; }

    /// <summary>What lies before the first character and after the last.</summary>
    public Symbols Edge { get; }

    public Symbols Characters => bySet[0];

    public Symbols All => Characters | Edge;

    /// <summary>The symbols that a character takes, or that an anchor looks for: those of a word, or the newline.</summary>
    public Symbols Of(Instruction instruction) => byInstruction[instruction.Index];

    /// <param name="set">A set that the program has.</param>
    public Symbols Of(CharSet set) => bySet[numbers[set]];

    /// <summary>How many of the program's sets hold the symbol.</summary>
    public int SetsWith(int symbol) => bySet.Count(set => set.Contains(symbol));

    private static CharSet? SetOf(Instruction instruction) => instruction.Operation switch
    {
        Operation.Character => instruction.Set,
        Operation.Anchor => instruction.Node.Anchor switch
        {
            Anchor.Start or Anchor.End or Anchor.SearchStart => null,
            Anchor.LineStart or Anchor.LineEnd or Anchor.EndOrFinalNewline => Newline,
            var boundary => AnchorTest.WordCharacters(boundary),
        },
        _ => null,
    };
}
