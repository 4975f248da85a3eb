using System.Runtime.CompilerServices;

namespace Qzy.Automata;

/// <summary>A problem has outgrown a limit or its budget. The message is the reason that an unknown answer gives.</summary>
internal sealed class LimitException(string reason) : Exception(reason)
{
    /// <summary>Whether any other engine would run into it too.</summary>
    public bool IsFinal { get; init; }
}

/// <summary>The sizes past which a problem is given up, so that no input takes the host's stack or memory.</summary>
internal static class Limits
{
    /// <summary>Characters of a pattern: twelve times the longest of some 19,000 real ones.</summary>
    public const int PatternLength = 100_000;

    /// <summary>Levels of a pattern's tree: a group, a quantifier and a sequence are one each.</summary>
    public const int Depth = 500;

    /// <summary>Nodes of one automaton or circuit. At this size it takes some 40 MB.</summary>
    public const int Nodes = 1 << 19;

    /// <summary>Characters of an example.</summary>
    public const int ExampleLength = 1 << 22;

    public const string StackReason = "the pattern is nested too deeply for this thread's stack";

    /// <summary>Call at each level of a recursion.</summary>
    /// <exception cref="InsufficientExecutionStackException">
    /// The stack is nearly used up. Unlike a <see cref="LimitException"/>, this depends on the thread, so no cache may remember it.
    /// </exception>
    public static void CheckDepth(int depth)
    {
        // Translation adds a few levels to a tree that was just within the limit.
        if (depth > 2 * Depth)
            throw TooDeep();
        RuntimeHelpers.EnsureSufficientExecutionStack();
    }

    public static LimitException TooLong() => new($"the pattern has more than {PatternLength} characters");

    public static LimitException TooDeep() => new($"the pattern is nested more than {Depth} levels deep");

    public static void CheckNodes(int count)
    {
        if (count >= Nodes)
            throw new LimitException($"the automaton needs more than {Nodes} nodes");
    }

    public static void CheckExampleLength(int length)
    {
        if (length > ExampleLength)
            throw new LimitException($"an example would have more than {ExampleLength} characters") { IsFinal = true };
    }
}
