using Qzy.Automata;

namespace Qzy.Engines;

/// <summary>Decides whether an automaton is empty, a little at a time, so that several can take turns on one thread.</summary>
internal interface IEngine
{
    /// <summary>Does a small piece of work. Constructors do none, so an engine that never gets a turn costs nothing.</summary>
    /// <returns>The outcome, or null if there is more to do.</returns>
    /// <exception cref="LimitException">The engine cannot go on, or the budget is used up.</exception>
    Outcome? Advance();
}
