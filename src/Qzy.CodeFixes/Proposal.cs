using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes;

/// <param name="Title">What the user reads in the menu.</param>
/// <param name="Edits">Changes to the finding's file, none overlapping another.</param>
internal sealed record Proposal(string Title, IReadOnlyList<TextChange> Edits)
{
    /// <summary>
    /// Whether it may be applied where nobody looks, by Fix All and <c>dotnet format</c>. That is never so if it guesses
    /// what was meant, or deletes what may need a repair.
    /// </summary>
    public bool SuitsBulk { get; init; }

    /// <summary>Whether statements after the edits may be left unreachable, and should then go too.</summary>
    public bool StrandsCode { get; init; }

    /// <summary>Code besides the edited text that must stay as it is for them to be right.</summary>
    public TextSpan? ReliesOn { get; init; }

    /// <summary>In the place of edits: neighbouring items, of which the last goes to the front. Such moves can be merged.</summary>
    public IReadOnlyList<TextSpan> Items { get; private init; } = [];

    /// <summary>The size that an array is declared with, if that must go down by one.</summary>
    public LiteralExpressionSyntax? ArraySize { get; init; }

    /// <summary>From the first thing that it changes to the last.</summary>
    public TextSpan Span => Edits.Select(edit => edit.Span).Concat(Items).Hull();

    public static Proposal MoveLastToFront(string title, IReadOnlyList<TextSpan> items) => new(title, []) { Items = items };
}
