using Qzy.Automata;

namespace Qzy.Engines.Searching;

/// <summary>
/// Where a search stands after some symbols: a history, and a conjunction of functions that the rest of the string must meet.
/// It is one disjunct of the formula that the paper steps. This one object is filled again for each successor.
/// </summary>
internal sealed class Configuration(Reader reader)
{
    public readonly StateSet Functions = new();
    public History History { get; private set; } = History.Start;

    /// <summary>Bounds on the length of the rest of the string.</summary>
    public int MinLength { get; private set; }
    public int MaxLength { get; private set; }

    /// <summary>A guess at that length, which is right when the functions want different characters.</summary>
    public int Distance { get; private set; }

    /// <summary>Hashes of all the functions, and of those that are not negated states. Neither depends on their order.</summary>
    public int Hash { get; private set; }
    public int AssertedHash { get; private set; }

    /// <summary>A bit for each function, which rules out most subset tests at once.</summary>
    public int Signature { get; private set; }

    /// <returns>False if the lengths show that no string meets the functions.</returns>
    public bool Set(IntList functions, History history)
    {
        var lengths = reader.Lengths;
        int min = 0, max = LengthBounds.Unbounded;
        long distance = 0;
        for (var i = 0; i < functions.Count; i++)
        {
            min = Math.Max(min, lengths.Min(functions[i]));
            max = Math.Min(max, lengths.Max(functions[i]));
            distance += lengths.Min(functions[i]);
        }
        if (min > max)
            return false;

        (History, MinLength, MaxLength, Distance) = (history, min, max, (int)Math.Min(distance, Limits.ExampleLength));
        (Hash, AssertedHash, Signature) = (history.Number, history.Number, 0);
        Functions.ShrinkTo(0);
        for (var i = 0; i < functions.Count; i++)
        {
            // A function that sets no bound itself goes without saying, if it can fail only at lengths that the others rule out.
            var code = functions[i];
            if ((lengths.Min(code ^ 1) <= max && lengths.Max(code ^ 1) >= min)
                || lengths.Min(code) > 0 || lengths.Max(code) < LengthBounds.Unbounded)
                Add(code);
        }
        return true;
    }

    private void Add(int code)
    {
        var mixed = (uint)code * 0x9E3779B1u;
        mixed = (mixed ^ (mixed >> 15)) * 0x85EBCA6Bu;
        Functions.Add(code);
        Hash += (int)mixed;
        Signature |= 1 << (int)(mixed >> 27);
        if (reader.IsTarget(code) || !reader.IsTarget(code ^ 1))
            AssertedHash += (int)mixed;
    }
}
