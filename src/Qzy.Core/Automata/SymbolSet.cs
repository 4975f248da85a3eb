namespace Qzy.Automata;

/// <summary>A changing set of an alphabet's symbols, as a bit mask. Masks to combine it with are given as a place in an array.</summary>
internal sealed class SymbolSet(Alphabet alphabet)
{
    // netstandard2.0 has no instruction to count trailing zeros, so a De Bruijn sequence does it.
    private const ulong DeBruijn = 0x03F79D71B4CB0A89;
    private static readonly byte[] BitOfProduct = BitsOfProducts();

    public readonly ulong[] Words = new ulong[alphabet.Words];

    public void Fill()
    {
        for (var i = 0; i < Words.Length; i++)
            Words[i] = alphabet.Masks[i];
    }

    public void Keep(ulong[] masks, int at)
    {
        for (var i = 0; i < Words.Length; i++)
            Words[i] &= masks[at + i];
    }

    public void Remove(ulong[] masks, int at)
    {
        for (var i = 0; i < Words.Length; i++)
            Words[i] &= ~masks[at + i];
    }

    public bool Contains(int symbol) => (Words[symbol >> 6] & (1UL << symbol)) != 0;

    /// <summary>The lowest symbol, or -1 if there is none.</summary>
    public int First()
    {
        for (var i = 0; i < Words.Length; i++)
        {
            if (Words[i] is not 0 and var word)
                return (64 * i) + BitOfProduct[((word & (~word + 1)) * DeBruijn) >> 58];
        }
        return -1;
    }

    private static byte[] BitsOfProducts()
    {
        var bits = new byte[64];
        for (var bit = 0; bit < bits.Length; bit++)
            bits[(DeBruijn << bit) >> 58] = (byte)bit;
        return bits;
    }
}
