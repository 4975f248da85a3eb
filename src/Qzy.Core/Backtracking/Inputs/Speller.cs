using Qzy.Automata;
using Qzy.Backtracking.Candidates;

namespace Qzy.Backtracking.Inputs;

/// <summary>One way to pick a character where a word allows several.</summary>
internal sealed class Speller
{
    private readonly Alphabet alphabet;

    private Speller(Alphabet alphabet, IEnumerable<int> order)
    {
        this.alphabet = alphabet;
        Order = [.. order];
    }

    /// <summary>All symbols, best first.</summary>
    public int[] Order { get; }

    /// <summary>
    /// The spellers to try. The first picks what reads best. Where that happens to complete a match, as "a" does in <c>(.*)*a</c>,
    /// the next pick what the fewest parts of the pattern take.
    /// </summary>
    public static IEnumerable<Speller> All(SymbolTable symbols)
    {
        var alphabet = symbols.Alphabet;
        var all = Enumerable.Range(0, alphabet.Count);
        yield return new Speller(alphabet, all);
        yield return new Speller(alphabet, all.OrderBy(symbol => alphabet.Character(symbol) is < ' ' or > '~').ThenBy(symbols.SetsWith));
        yield return new Speller(alphabet, all.OrderBy(symbols.SetsWith).ThenByDescending(symbol => symbol));
    }

    public int[] Pick(Symbols[] word) => Array.ConvertAll(word, symbols => Array.Find(Order, symbols.Contains));

    /// <summary>The text of an ending, with a "!" where that does as well, since a reader sees at once that it does not belong.</summary>
    public string Junk(int[] ending) =>
        new(Array.ConvertAll(ending, symbol => symbol == alphabet.SymbolOf('!') ? '!' : (char)alphabet.Character(symbol)));

    public string Text(IEnumerable<int> word) => new([.. word.Select(symbol => (char)alphabet.Character(symbol))]);
}
