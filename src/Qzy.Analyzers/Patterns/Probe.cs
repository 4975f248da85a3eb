using System.Text;
using Qzy.Syntax;

namespace Qzy.Analyzers.Patterns;

/// <summary>
/// A quick look that spares the solver nearly all its work on patterns: write down an obvious string, and run a node on it.
/// It only ever decides what not to ask, so no finding rests on it. A set of positions in the string is the bits of one word.
/// </summary>
internal sealed class Probe
{
    /// <summary>A probe recurses on the tree. Patterns that people write nest a dozen deep.</summary>
    public const int MaxDepth = 100;

    private const int MaxLength = 62;

    /// <summary>Nested loops and lookaheads multiply the work. A probe that runs out finds no match.</summary>
    private const int MaxVisits = 20_000;

    private readonly string text;
    private readonly Dictionary<Node, Node>? route;
    private int visits;

    private Probe(string text, Dictionary<Node, Node>? route) => (this.text, this.route) = (text, route);

    private ulong Everywhere => (2UL << text.Length) - 1;

    /// <summary>Whether some obvious string has a match that goes through the node.</summary>
    public static bool FindsWayThrough(Node node, bool wholeValue)
    {
        var route = RouteTo(node, out var root);
        for (var rounds = 0; rounds <= 1; rounds++)
        {
            if (Sample(root, route, rounds) is not { } sample)
                return false;
            if (new Probe(sample, route).Matches(root, wholeValue, wholeValue))
                return true;

            // Letters on either side give a \b or a \B at the edge what it needs.
            if (!wholeValue && sample.Length + 2 <= MaxLength && (Finds("a" + sample) || Finds(sample + "a") || Finds("a" + sample + "a")))
                return true;
        }
        return false;

        bool Finds(string padded) => new Probe(padded, route).Matches(root, fromStart: false, toEnd: false);
    }

    /// <summary>A short string that the node would match but for its assertions. Null if that is too long to probe.</summary>
    public static string? Sample(Node node) => Sample(node, route: null, rounds: 0);

    /// <summary>The same for the whole pattern, by way of the node.</summary>
    public static string? SampleThrough(Node node)
    {
        var route = RouteTo(node, out var root);
        return Sample(root, route, rounds: 0);
    }

    /// <summary>The first of the nodes that matches a sample, or null.</summary>
    public static Node? FirstMatching(IEnumerable<Node> nodes, string sample, bool fromStart, bool toEnd)
    {
        var probe = new Probe(sample, route: null);
        foreach (var node in nodes)
        {
            if (probe.Matches(node, fromStart, toEnd))
                return node;
        }
        return null;
    }

    /// <summary>For each node above this one, the child that leads down to it.</summary>
    private static Dictionary<Node, Node> RouteTo(Node node, out Node root)
    {
        var route = new Dictionary<Node, Node>();
        for (root = node; root.Parent is { } parent; root = parent)
            route[parent] = root;
        return route;
    }

    /// <param name="top">The node to write a string for.</param>
    /// <param name="route">The choices to make.</param>
    /// <param name="rounds">How often to go round a loop that may be left out.</param>
    private static string? Sample(Node top, Dictionary<Node, Node>? route, int rounds)
    {
        var sample = new StringBuilder();
        Write(top);
        return sample.Length <= MaxLength ? sample.ToString() : null;

        void Write(Node node)
        {
            if (sample.Length > MaxLength)
                return;
            var next = route is not null && route.TryGetValue(node, out var child) ? child : null;
            switch (node)
            {
                case CharacterNode { Set.IsEmpty: false } one:
                    sample.Append(Pick(one.Set));
                    break;
                case AlternationNode:
                    Write(next ?? Array.Find(node.Children, static one => one is not (AnchorNode or LookaroundNode)) ?? node.Children[0]);
                    break;
                case RepeatNode repeat:
                    var count = Math.Min(Math.Max(repeat.Min, next is null ? rounds : 1), repeat.Max);
                    for (var before = -1; count > 0 && sample.Length > before; count--)
                    {
                        before = sample.Length;
                        Write(repeat.Body);
                    }
                    break;
                case LookaroundNode look when !look.IsNegated && (look.IsBehind ? sample.Length == 0 : look.IsAtEdge(atStart: false)):
                    Write(look.Body);
                    break;
                case SequenceNode or GroupNode or AtomicNode:
                    Array.ForEach(node.Children, Write);
                    break;
            }
        }
    }

    /// <summary>An everyday member of a set that is not empty.</summary>
    public static char Pick(CharSet set) =>
        set.Contains('a') ? 'a'
        : set.Contains('0') ? '0'
        : set.Contains(' ') ? ' '
        : set.First is >= 'A' and <= 'Z' && set.Contains(set.First - 'A' + 'a') ? (char)(set.First - 'A' + 'a')
        : (char)set.First;

    private static ulong Last(ulong positions)
    {
        while ((positions & (positions - 1)) != 0)
            positions &= positions - 1;
        return positions;
    }

    private bool Matches(Node node, bool fromStart, bool toEnd)
    {
        visits = 0;
        var ends = Ends(node, fromStart ? 1 : Everywhere);
        return (toEnd ? ends >> text.Length : ends) != 0 && visits <= MaxVisits;
    }

    /// <summary>Where the node can end, given where it can start.</summary>
    private ulong Ends(Node node, ulong starts)
    {
        if (++visits > MaxVisits)
            return 0;
        ulong ends = 0;
        switch (node)
        {
            case CharacterNode one:
                for (var at = 0; at < text.Length && starts >> at != 0; at++)
                    ends |= ((starts >> at) & 1) != 0 && one.Set.Contains(text[at]) ? 2UL << at : 0;
                return ends;
            case SequenceNode or GroupNode:
                for (var i = 0; i < node.Children.Length && starts != 0; i++)
                    starts = Ends(node.Children[i], starts);
                return starts;
            case AlternationNode when route is not null && route.TryGetValue(node, out var chosen):
                return Ends(chosen, starts);
            case AlternationNode or GroupConditionalNode or ExpressionConditionalNode:
                foreach (var choice in node.Children)
                    ends |= Ends(choice, starts);
                return ends;
            case RepeatNode repeat:
                return RepeatEnds(repeat, starts);
            case LookaroundNode { IsBehind: true } look:
                return starts & (look.IsNegated ? ~Ends(look.Body, Everywhere) : Ends(look.Body, Everywhere));
            case LookaroundNode or AnchorNode:
                for (var at = 0; starts >> at != 0; at++)
                    ends |= ((starts >> at) & 1) != 0 && Holds(node, at) ? 1UL << at : 0;
                return ends;
            case AtomicNode atomic:
                // The first match is nearly always the longest.
                for (var at = 0; starts >> at != 0; at++)
                    ends |= ((starts >> at) & 1) != 0 ? Last(Ends(atomic.Body, 1UL << at)) : 0;
                return ends;
            default:
                return starts;
        }
    }

    private ulong RepeatEnds(RepeatNode repeat, ulong starts)
    {
        // After a round for each character, more rounds change nothing.
        var min = Math.Min(Math.Max(repeat.Min, route is not null && route.ContainsKey(repeat) ? 1 : 0), text.Length + 1);
        for (var round = 0; round < min && starts != 0; round++)
            starts = Ends(repeat.Body, starts);
        var ends = starts;
        for (var round = Math.Max(min, repeat.Min); round < repeat.Max && starts != 0; round++)
        {
            starts = Ends(repeat.Body, starts) & ~ends;
            ends |= starts;
        }
        return ends;
    }

    private bool Holds(Node assertion, int at) => assertion is LookaroundNode look
        ? Ends(look.Body, 1UL << at) == 0 == look.IsNegated
        : ((AnchorNode)assertion).Kind switch
        {
            Anchor.Start or Anchor.SearchStart => at == 0,
            Anchor.End => at == text.Length,
            Anchor.EndOrFinalNewline => at == text.Length || (at == text.Length - 1 && text[at] == '\n'),
            Anchor.LineStart => at == 0 || text[at - 1] == '\n',
            Anchor.LineEnd => at == text.Length || text[at] == '\n',
            var kind => IsWord(at - 1) != IsWord(at) == kind is Anchor.Boundary or Anchor.EcmaBoundary,
        };

    private bool IsWord(int at) => at >= 0 && at < text.Length && CharClasses.BoundaryWord.Contains(text[at]);
}
