using System.Text;
using Qzy.Automata;
using Qzy.Backtracking.Reducing;

namespace Qzy.Backtracking.Inputs;

/// <summary>A short text that a part of a pattern is likely to match. It is a guess, for inputs that are then counted.</summary>
internal static class SampleText
{
    private const int MaxLength = 200;

    public static string Of(ReducedNode node)
    {
        var text = new StringBuilder();
        Append(node, text, depth: 0);
        return text.ToString();
    }

    private static void Append(ReducedNode node, StringBuilder text, int depth)
    {
        Limits.CheckDepth(depth);
        if (text.Length > MaxLength)
            return;

        switch (node.Kind)
        {
            case ReducedKind.Text:
                text.Append(node.Text);
                break;
            case ReducedKind.Character or ReducedKind.CharacterLoop when !node.Set.IsEmpty:
                text.Append(Readability.Best(node.Set), node.Kind == ReducedKind.Character ? 1 : Math.Min(node.Min, MaxLength));
                break;
            case ReducedKind.Loop when node.Min > 0:
                var start = text.Length;
                Append(node.Children[0], text, depth + 1);
                text.Insert(start, text.ToString(start, text.Length - start), Math.Min(node.Min, MaxLength) - 1);
                break;
            case ReducedKind.Sequence:
                foreach (var child in node.IsBackward ? Enumerable.Reverse(node.Children) : node.Children)
                    Append(child, text, depth + 1);
                break;
            case ReducedKind.Alternation or ReducedKind.Capture or ReducedKind.Atomic:
                Append(node.Children[0], text, depth + 1);
                break;
        }
    }
}
