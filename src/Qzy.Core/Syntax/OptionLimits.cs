using System.Text.RegularExpressions;

namespace Qzy.Syntax;

/// <summary>The options that .NET refuses together, and the constructs that it refuses with NonBacktracking.</summary>
internal static class OptionLimits
{
    /// <summary>Newer than netstandard2.0.</summary>
    public const RegexOptions NonBacktracking = (RegexOptions)1024;

    /// <summary>Our own flag, beside Compiled, for the source generator's code. It lacks one fault of the compiled code.</summary>
    public const RegexOptions Generated = (RegexOptions)(1 << 30);

    private const RegexOptions Known = (RegexOptions)2047;

    private const RegexOptions WithEcmaScript =
        RegexOptions.ECMAScript | RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.Compiled | RegexOptions.CultureInvariant;

    public static PatternException? Check(RegexOptions options)
    {
        if ((options & ~Known) != 0)
            return new PatternException("the options hold a flag that RegexOptions does not have", 0);
        if ((options & RegexOptions.ECMAScript) != 0 && (options & ~WithEcmaScript) != 0)
            return new PatternException("ECMAScript goes only with IgnoreCase, Multiline, Compiled and CultureInvariant", 0);
        if ((options & NonBacktracking) != 0 && (options & RegexOptions.RightToLeft) != 0)
            return new PatternException("NonBacktracking does not go with RightToLeft", 0);
        return null;
    }

    /// <remarks>
    /// .NET judges the pattern after simplifying it, so it takes a few more than this does, such as <c>(?!a{0})</c>. It also refuses
    /// automata above a size, which is left out here because an application can change it.
    /// </remarks>
    public static PatternException? CheckNonBacktracking(Node root)
    {
        var droppedUntil = 0;
        foreach (var node in root.DescendantsAndSelf())
        {
            if (node.Span.Start < droppedUntil)
                continue;
            if (node is RepeatNode { Max: 0 } || (node is RepeatNode { Min: 0 } optional && optional.Body.Ungrouped() is LookaroundNode))
                droppedUntil = node.Span.End;
            else if (NeedsBacktracking(node) is { } construct)
                return new PatternException("NonBacktracking does not support " + construct, node.Span.Start);
        }
        return null;
    }

    private static string? NeedsBacktracking(Node node) => node switch
    {
        LookaroundNode { IsNegated: false, IsBehind: false, Body: AnchorNode } => null,
        LookaroundNode { Body: not SequenceNode { Children.Length: 0 } } => "lookarounds",
        AtomicNode { Body: not SequenceNode { Children.Length: 0 } } => "atomic groups",
        BackreferenceNode => "backreferences",
        GroupConditionalNode or ExpressionConditionalNode => "conditionals",
        GroupNode { Uncapture: not null } => "balancing groups",
        AnchorNode { Kind: Anchor.SearchStart } => @"\G",
        _ => null,
    };
}
