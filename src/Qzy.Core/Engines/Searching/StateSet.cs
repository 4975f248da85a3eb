using Qzy.Automata;

namespace Qzy.Engines.Searching;

/// <summary>
/// A set of signal codes: a bit set for tests, with a list of the members, so that the last ones added can be taken back.
/// </summary>
internal sealed class StateSet
{
    private ulong[] bits = new ulong[8];

    public readonly IntList Members = new();

    public bool Contains(int code) => code >> 6 < bits.Length && (bits[code >> 6] & (1UL << code)) != 0;

    public void Add(int code)
    {
        if (code >> 6 >= bits.Length)
            Array.Resize(ref bits, code >> 5);
        bits[code >> 6] |= 1UL << code;
        Members.Add(code);
    }

    /// <summary>Keeps the members that were added first.</summary>
    public void ShrinkTo(int count)
    {
        while (Members.Count > count)
        {
            var code = Members.Pop();
            bits[code >> 6] &= ~(1UL << code);
        }
    }
}
