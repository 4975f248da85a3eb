using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>One element of a sequence.</summary>
/// <param name="Value">The element.</param>
/// <param name="Facts">What the lambdas before have found, or it would not be there.</param>
/// <param name="Heap">What the cells held when the last of them returned. Null if other code may have run since.</param>
internal sealed record Element(Value Value, Formula Facts, Heap? Heap = null);

/// <summary>A sequence that no code can add to, and of whose elements something is known.</summary>
internal sealed class Sequence : Unknown
{
    private readonly Func<Element> makeElement;

    public Sequence(Func<Element> makeElement)
        : base(isString: false, mayBeNull: false)
    {
        this.makeElement = makeElement;
        Provenance = Provenance.Edited;
    }

    /// <summary>How many calls have made it.</summary>
    public int Depth { get; init; }

    /// <summary>The same elements, for code that may get each one long after it was chosen.</summary>
    public Sequence Delayed => new(() => NewElement() with { Heap = null }) { Depth = Depth };

    /// <summary>Any one of its elements. Two of them have nothing to do with each other.</summary>
    public Element NewElement() => makeElement();
}
