using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>Which ends of a string a match must reach.</summary>
[Flags]
internal enum Anchoring
{
    None = 0,
    Start = 1,
    End = 2,
    Both = Start | End,
}

/// <summary>
/// Runs a part of a pattern on one of the <see cref="Samples"/>. It is quick and rough: it only decides what the
/// solver need not be asked, so no finding rests on it.
/// </summary>
/// <remarks>
/// It follows all ways through the pattern at once. A set of positions in the string is a <see cref="ulong"/>, with bit
/// n for the position before character n. So <c>a?</c> on "ab" takes the starts 0b001 to the ends 0b011.
/// </remarks>
internal sealed class SampleMatcher
{
    /// <summary>The positions in a string of this length still fit in a <see cref="ulong"/>.</summary>
    public const int MaxLength = 62;

    /// <summary>Nested loops and lookaheads multiply the work. A matcher that runs out finds no match.</summary>
    private const int MaxVisits = 20_000;

    private readonly string text;
    private readonly Route route;
    private int visits;

    private SampleMatcher(string text, Route route)
    {
        this.text = text;
        this.route = route;
    }

    private ulong Everywhere => (2UL << text.Length) - 1;

    /// <summary>Whether some obvious string has a match that goes through the node.</summary>
    public static bool FindsMatchThrough(Node node, Anchoring anchoring)
    {
        var route = Route.To(node);
        var root = node.Ancestors().LastOrDefault() ?? node;
        for (var optionalRounds = 0; optionalRounds <= 1; optionalRounds++)
        {
            if (Samples.Through(node, optionalRounds) is not { } sample)
                return false;
            if (WithPadding(sample, anchoring).Any(text => new SampleMatcher(text, route).Matches(root, anchoring)))
                return true;
        }
        return false;
    }

    /// <summary>The first of the nodes that matches the sample, or null.</summary>
    public static Node? FirstMatching(IEnumerable<Node> nodes, string sample, Anchoring anchoring)
    {
        var matcher = new SampleMatcher(sample, Route.Any);
        return nodes.FirstOrDefault(node => matcher.Matches(node, anchoring));
    }

    /// <summary>Letters on either side give a <c>\b</c> or a <c>\B</c> at the edge what it needs.</summary>
    private static IEnumerable<string> WithPadding(string sample, Anchoring anchoring)
    {
        yield return sample;
        if (anchoring != Anchoring.None || sample.Length + 2 > MaxLength)
            yield break;
        yield return "a" + sample;
        yield return sample + "a";
        yield return "a" + sample + "a";
    }

    private static ulong Only(int position) => 1UL << position;

    private static ulong LastOf(ulong positions)
    {
        while ((positions & (positions - 1)) != 0)
            positions &= positions - 1;
        return positions;
    }

    /// <summary>All the ends that a step gives, from each of the starts.</summary>
    private static ulong FromEach(ulong starts, Func<int, ulong> step)
    {
        ulong ends = 0;
        for (var at = 0; starts >> at != 0; at++)
        {
            if ((starts & Only(at)) != 0)
                ends |= step(at);
        }
        return ends;
    }

    private bool Matches(Node node, Anchoring anchoring)
    {
        visits = 0;
        var starts = anchoring.HasFlag(Anchoring.Start) ? Only(0) : Everywhere;
        var wantedEnds = anchoring.HasFlag(Anchoring.End) ? Only(text.Length) : Everywhere;
        return (Ends(node, starts) & wantedEnds) != 0 && visits <= MaxVisits;
    }

    /// <summary>Where the node can end, given where it can start.</summary>
    private ulong Ends(Node node, ulong starts)
    {
        if (++visits > MaxVisits)
            return 0;
        return node switch
        {
            CharacterNode one => EndsOfCharacter(one.Set, starts),
            SequenceNode or GroupNode => EndsOfSequence(node.Children, starts),
            AlternationNode when route.ChildOf(node) is { } chosen => Ends(chosen, starts),
            AlternationNode or GroupConditionalNode or ExpressionConditionalNode => EndsOfChoice(node.Children, starts),
            RepeatNode repeat => EndsOfRepeat(repeat, starts),
            LookaroundNode look => starts & WhereHolds(look, starts),
            AnchorNode anchor => WhereHolds(anchor, starts),
            AtomicNode atomic => EndsOfAtomic(atomic, starts),
            _ => starts,
        };
    }

    private ulong EndsOfCharacter(CharSet set, ulong starts)
    {
        ulong ends = 0;
        for (var at = 0; at < text.Length && starts >> at != 0; at++)
        {
            if ((starts & Only(at)) != 0 && set.Contains(text[at]))
                ends |= Only(at + 1);
        }
        return ends;
    }

    private ulong EndsOfSequence(Node[] items, ulong starts)
    {
        for (var i = 0; i < items.Length && starts != 0; i++)
            starts = Ends(items[i], starts);
        return starts;
    }

    private ulong EndsOfChoice(Node[] choices, ulong starts)
    {
        ulong ends = 0;
        foreach (var choice in choices)
            ends |= Ends(choice, starts);
        return ends;
    }

    private ulong EndsOfRepeat(RepeatNode repeat, ulong starts)
    {
        // After one round for each character, more rounds change nothing.
        var required = Math.Max(repeat.Min, route.ChildOf(repeat) is null ? 0 : 1);
        for (var round = 0; round < required && round <= text.Length && starts != 0; round++)
            starts = Ends(repeat.Body, starts);

        var ends = starts;
        for (var round = required; round < repeat.Max && starts != 0; round++)
        {
            starts = Ends(repeat.Body, starts) & ~ends;
            ends |= starts;
        }
        return ends;
    }

    /// <summary>An atomic group keeps its first match, which is nearly always the longest.</summary>
    private ulong EndsOfAtomic(AtomicNode atomic, ulong starts) =>
        FromEach(starts, at => LastOf(Ends(atomic.Body, Only(at))));

    private ulong WhereHolds(LookaroundNode look, ulong starts)
    {
        var matched = look.IsBehind
            ? Ends(look.Body, Everywhere)
            : FromEach(starts, at => Ends(look.Body, Only(at)) != 0 ? Only(at) : 0);
        return look.IsNegated ? ~matched : matched;
    }

    private ulong WhereHolds(AnchorNode anchor, ulong starts) =>
        FromEach(starts, at => Holds(anchor.Kind, at) ? Only(at) : 0);

    private bool Holds(Anchor anchor, int at) => anchor switch
    {
        Anchor.Start or Anchor.SearchStart => at == 0,
        Anchor.End => at == text.Length,
        Anchor.EndOrFinalNewline => at == text.Length || (at == text.Length - 1 && text[at] == '\n'),
        Anchor.LineStart => at == 0 || text[at - 1] == '\n',
        Anchor.LineEnd => at == text.Length || text[at] == '\n',
        Anchor.Boundary or Anchor.EcmaBoundary => IsWord(at - 1) != IsWord(at),
        _ => IsWord(at - 1) == IsWord(at),
    };

    private bool IsWord(int at) => at >= 0 && at < text.Length && CharClasses.BoundaryWord.Contains(text[at]);
}
