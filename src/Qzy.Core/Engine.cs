namespace Qzy;

/// <summary>How the automaton is decided. The engines differ in speed and in the example they find, never in the answer.</summary>
public enum Engine
{
    /// <summary>Explicit searches and IC3 take turns, until one of them has the answer.</summary>
    Auto,

    /// <summary>The IC3 model checker alone. Only the splitting of concatenations, which no circuit expresses, is left to search.</summary>
    Ic3,

    /// <summary>The explicit searches alone.</summary>
    Search,
}
