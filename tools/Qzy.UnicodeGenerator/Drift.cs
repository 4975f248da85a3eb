namespace Qzy.UnicodeGenerator;

/// <summary>Finds the characters that older runtimes classify or pair otherwise than .NET 10 does.</summary>
internal sealed class Drift(Probe current, Probe[] older)
{
    /// <summary>Stand-ins come from above the Latin, Greek and Cyrillic letters, which programs often name.</summary>
    private const char FirstStandIn = '\u0530';

    private readonly HashSet<char> drifting = [];

    /// <summary>Characters that .NET 10 equates, and an older runtime does not.</summary>
    private readonly HashSet<(char, char)> lostPairs = [];

    private static IEnumerable<char> CodeUnits => Enumerable.Range(0, char.MaxValue + 1).Select(code => (char)code);

    /// <summary>Those characters, and for each category that one of them has had, a character that has always had it.</summary>
    public HashSet<char> WithStandIns()
    {
        foreach (var (fact, answers) in older.SelectMany(probe => probe.Facts))
        {
            foreach (var character in CodeUnits.Where(character => answers[character] != current.Facts[fact][character]))
                Note(fact, character, answers[character]);
        }
        BlameOneOfEachLostPair();

        // To leave out every 's' would leave no proofs. The manual lists what is assumed of ASCII letters.
        drifting.RemoveWhere(char.IsAscii);
        var categories = older.SelectMany(probe => drifting.Select(character => probe.Categories[character])).Distinct();
        return [.. drifting, .. categories.Select(StandIn)];
    }

    private void Note(string fact, char character, string answer)
    {
        var isEquivalence = fact.Contains("IgnoreCase", StringComparison.Ordinal);
        if (!isEquivalence)
            drifting.Add(character);
        if (answer.StartsWith('='))
        {
            var gained = Probe.CharactersIn(answer).Except(Probe.CharactersIn(current.Facts[fact][character]));
            drifting.UnionWith(gained.SelectMany(partner => new[] { character, partner }));
        }
        if (isEquivalence)
        {
            var lost = Probe.CharactersIn(current.Facts[fact][character]).Except(Probe.CharactersIn(answer));
            lostPairs.UnionWith(lost.Select(partner => character < partner ? (character, partner) : (partner, character)));
        }
    }

    /// <summary>Where k and K have both lost the Kelvin sign, it is the sign that differs: the one that has lost the most.</summary>
    private void BlameOneOfEachLostPair()
    {
        var losses = lostPairs.SelectMany(pair => new[] { pair.Item1, pair.Item2 }).CountBy(character => character).ToDictionary();
        foreach (var (low, high) in lostPairs.Where(pair => !drifting.Contains(pair.Item1) && !drifting.Contains(pair.Item2)).ToList())
            drifting.Add(losses[low] > losses[high] ? low : high);
    }

    /// <summary>One near to a drifting character is in few ranges that do not hold that one too.</summary>
    private char StandIn(string category) => CodeUnits
        .Where(character => character >= FirstStandIn && current.Categories[character] == category && !drifting.Contains(character))
        .MinBy(character => drifting.Min(other => Math.Abs(other - character)));
}
