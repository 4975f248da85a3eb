using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>What a lambda takes along from the place where it is made. Values never change, so it holds whenever the lambda runs.</summary>
/// <param name="Path">What holds at that place.</param>
/// <param name="Self">The value of <c>this</c> there.</param>
/// <param name="Statics">The owner of the static members there.</param>
/// <param name="Captured">The value of a variable of the functions around it. Null for one that may get another later.</param>
internal sealed record Closure(PathCondition Path, Value Self, Value Statics, Func<ISymbol, Value?> Captured)
{
    /// <summary>The sequence whose elements its first parameter is given, if something is known of them.</summary>
    public Sequence? Source { get; init; }
}
