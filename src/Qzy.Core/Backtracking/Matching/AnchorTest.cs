using Qzy.Syntax;

namespace Qzy.Backtracking.Matching;

/// <summary>Whether an anchor holds at a position of a string.</summary>
internal static class AnchorTest
{
    public static bool Holds(Anchor anchor, string input, int position, int searchStart) => anchor switch
    {
        Anchor.Start => position == 0,
        Anchor.SearchStart => position == searchStart,
        Anchor.End => position == input.Length,
        Anchor.EndOrFinalNewline => position == input.Length || (position == input.Length - 1 && input[position] == '\n'),
        Anchor.LineStart => position == 0 || input[position - 1] == '\n',
        Anchor.LineEnd => position == input.Length || input[position] == '\n',
        _ => IsWordEdge(WordCharacters(anchor), input, position) == WantsWordEdge(anchor),
    };

    public static CharSet WordCharacters(Anchor boundary) =>
        boundary is Anchor.Boundary or Anchor.NonBoundary ? CharClasses.BoundaryWord : CharClasses.EcmaBoundaryWord;

    public static bool WantsWordEdge(Anchor boundary) => boundary is Anchor.Boundary or Anchor.EcmaBoundary;

    private static bool IsWordEdge(CharSet word, string input, int position) =>
        (position > 0 && word.Contains(input[position - 1])) != (position < input.Length && word.Contains(input[position]));
}
