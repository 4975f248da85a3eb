using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>What one formula depends on.</summary>
internal sealed class Dependencies
{
    private const int MaxSamples = 4;

    public Dependencies(Formula formula)
    {
        Formula.Visit([formula], Add);

        // An invariant may bring in more strings, with invariants of their own.
        for (var i = 0; i < Invariants.Count; i++)
            Formula.Visit([Invariants[i]], Add);
    }

    /// <summary>How many parts it has, which is what it costs to evaluate.</summary>
    public int Size { get; private set; }

    /// <summary>How many questions it asks of unknown strings.</summary>
    public int Questions { get; private set; }

    /// <summary>Its unknown strings and its free Booleans.</summary>
    public List<object> Unknowns { get; } = [];

    /// <summary>What always holds of those strings.</summary>
    public List<Formula> Invariants { get; } = [];

    /// <summary>Strings that its first few questions probably say yes to.</summary>
    public List<(Value Unknown, string Text)> Samples { get; } = [];

    private bool Add(Formula part)
    {
        Size++;
        if (part is FreeBoolean)
            Unknowns.Add(part);
        else if (part is ValueFormula { Meaning: null, Subject: Unknown text, Question: TextQuestion question })
            Add(text, question);
        return true;
    }

    private void Add(Unknown text, TextQuestion question)
    {
        Questions++;
        if (Samples.Count < MaxSamples && question.Sample is { } sample)
            Samples.AddRange(CarriersOf(text).Select(carrier => (carrier, sample)));
        if (Unknowns.Contains(text))
            return;
        Unknowns.Add(text);
        if (text.Invariant != Formula.True)
            Invariants.Add(text.Invariant);

        // Any question about a part shows what that depends on.
        if (text is ConcatenatedText whole)
            Formula.Visit(whole.Parts.Select(part => part.HasMinLength(0)), Add);
    }

    /// <summary>Where to put a sample for a string. That of a concatenation goes into its first and its last unknown.</summary>
    private static IEnumerable<Value> CarriersOf(Unknown text) =>
        text is ConcatenatedText whole && whole.Parts.SelectMany(part => part.Roots).ToList() is [var first, ..] roots
            ? [first, roots[^1]]
            : [text];
}
