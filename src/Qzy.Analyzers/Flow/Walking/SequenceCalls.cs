using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>How the elements of a call's result follow from those of its source.</summary>
internal enum SequenceResult
{
    Unknown,

    /// <summary>They are some of the same.</summary>
    Same,

    /// <summary>They are those for which the lambda is true.</summary>
    Filtered,

    /// <summary>They are what the lambda gives.</summary>
    Mapped,
}

/// <summary>What a method of LINQ or of a list does with a sequence.</summary>
/// <param name="Result">What it gives.</param>
/// <param name="CallsAtOnce">Whether its lambda is given an element before any other code runs.</param>
/// <param name="Copies">Whether it gives a list or an array, which other code may then change.</param>
internal sealed record SequenceCall(SequenceResult Result, bool CallsAtOnce = false, bool Copies = false);

/// <summary>The library's methods whose first lambda, if they take one, is given the elements of their source and no others.</summary>
internal static class SequenceCalls
{
    private static readonly Dictionary<string, SequenceCall> Calls = new (string Names, SequenceCall Call)[]
    {
        ("Where TakeWhile", new(SequenceResult.Filtered, CallsAtOnce: true)),
        ("FindAll", new(SequenceResult.Filtered, Copies: true)),
        ("Select", new(SequenceResult.Mapped)),
        ("ConvertAll", new(SequenceResult.Mapped, Copies: true)),
        ("OrderBy OrderByDescending ThenBy ThenByDescending Order OrderDescending Reverse", new(SequenceResult.Same)),
        ("Distinct DistinctBy Skip SkipLast SkipWhile Take TakeLast Except", new(SequenceResult.Same)),
        ("ToList ToArray", new(SequenceResult.Same, Copies: true)),
        ("Any All Count First FirstOrDefault Last LastOrDefault Single SingleOrDefault", new(SequenceResult.Unknown, CallsAtOnce: true)),
        ("SelectMany GroupBy ToDictionary ToLookup Sum Min Max MinBy MaxBy", new(SequenceResult.Unknown)),
        ("ForEach Exists TrueForAll Find FindLast", new(SequenceResult.Unknown)),
    }.SelectMany(entry => entry.Names.Split(' '), (entry, name) => (name, entry.Call)).ToDictionary(pair => pair.name, pair => pair.Call);

    /// <summary>Null for any other call. Its source is its first operand.</summary>
    public static SequenceCall? Of(IInvocationOperation call, KnownTypes types)
    {
        var method = call.TargetMethod;
        if (!Calls.TryGetValue(method.Name, out var known))
            return null;
        return method.ContainingType.Is(types.Enumerable) || method.ContainingType.Is(types.List) ? known : null;
    }
}
