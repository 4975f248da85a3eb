using System.Text;
using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>
/// Writes down an obvious string for a part of a pattern, such as "aa0" for <c>[a-z]{2}\d+</c>. Assertions are mostly
/// ignored, so a sample is only a good guess. Trying one spares the solver nearly all its work.
/// </summary>
internal sealed class Samples
{
    private readonly StringBuilder text = new();
    private readonly Route route;
    private readonly int optionalRounds;

    private Samples(Route route, int optionalRounds)
    {
        this.route = route;
        this.optionalRounds = optionalRounds;
    }

    private bool IsTooLong => text.Length > SampleMatcher.MaxLength;

    /// <summary>A sample of the node alone. Null if it would be too long to try.</summary>
    public static string? Of(Node node) => new Samples(Route.Any, optionalRounds: 0).Write(node);

    /// <summary>
    /// A sample of the whole pattern that goes through the node. Null if it would be too long to try.
    /// </summary>
    /// <param name="node">The node.</param>
    /// <param name="optionalRounds">How often to go round a loop that could be left out.</param>
    public static string? Through(Node node, int optionalRounds = 0) =>
        new Samples(Route.To(node), optionalRounds).Write(node.Ancestors().LastOrDefault() ?? node);

    /// <summary>Samples of the whole pattern in which the group has a character, without and with the optional parts around it.</summary>
    public static IEnumerable<string> In(GroupNode group)
    {
        var character = group.DescendantsAndSelf().First(node => node is CharacterNode);
        return new[] { Through(character), Through(character, optionalRounds: 1) }.OfType<string>().Distinct();
    }

    /// <summary>An everyday member of a set that is not empty.</summary>
    public static char Of(CharSet set)
    {
        foreach (var favorite in "a0 ")
        {
            if (set.Contains(favorite))
                return favorite;
        }
        var small = set.First - 'A' + 'a';
        return (char)(set.First is >= 'A' and <= 'Z' && set.Contains(small) ? small : set.First);
    }

    private static Node PlainestChoice(AlternationNode choice) =>
        Array.Find(choice.Children, static one => one is not (AnchorNode or LookaroundNode)) ?? choice.Children[0];

    private string? Write(Node top)
    {
        Append(top);
        return IsTooLong ? null : text.ToString();
    }

    private void Append(Node node)
    {
        if (IsTooLong)
            return;
        switch (node)
        {
            case CharacterNode { Set.IsEmpty: false } one:
                text.Append(Of(one.Set));
                break;
            case AlternationNode choice:
                Append(route.ChildOf(choice) ?? PlainestChoice(choice));
                break;
            case RepeatNode repeat:
                AppendRounds(repeat);
                break;
            case LookaroundNode { IsNegated: false } look when LooksOutsideMatch(look):
                Append(look.Body);
                break;
            case SequenceNode or GroupNode or AtomicNode:
                Array.ForEach(node.Children, Append);
                break;
        }
    }

    private void AppendRounds(RepeatNode repeat)
    {
        var wanted = route.ChildOf(repeat) is null ? optionalRounds : 1;
        var rounds = Math.Min(Math.Max(repeat.Min, wanted), repeat.Max);
        for (var round = 0; round < rounds; round++)
        {
            var before = text.Length;
            Append(repeat.Body);

            // A body that adds nothing would add nothing in a billion rounds.
            if (text.Length == before)
                return;
        }
    }

    /// <summary>The text that such a lookaround wants is written by no other part.</summary>
    private bool LooksOutsideMatch(LookaroundNode look) => look.IsBehind ? text.Length == 0 : look.IsLast();
}
