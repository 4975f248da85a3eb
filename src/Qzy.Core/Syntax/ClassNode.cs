namespace Qzy.Syntax;

/// <summary>A class in brackets, with its items as they were written.</summary>
internal sealed class ClassNode(PatternSpan span, CharSet set, ClassItem[] items, bool isNegated, bool ignoresCase)
    : CharacterNode(span, set)
{
    public ClassItem[] Items { get; } = items;
    public bool IsNegated { get; } = isNegated;
    public bool IgnoresCase { get; } = ignoresCase;
}

internal enum ClassItemKind
{
    /// <summary>One character, plain or escaped.</summary>
    Character,

    Range,

    /// <summary><c>\d</c>, <c>\p{Lu}</c> and their like.</summary>
    Shorthand,

    /// <summary><c>-[...]</c>, which is always last.</summary>
    Subtraction,
}

internal sealed class ClassItem(ClassItemKind kind, PatternSpan span, CharSet set)
{
    public ClassItemKind Kind { get; } = kind;
    public PatternSpan Span { get; } = span;

    /// <summary>What the item adds, or a subtraction takes away. A character or a range is as written, without its other cases.</summary>
    public CharSet Set { get; } = set;

    /// <summary>The lower end of a range, or the character.</summary>
    public char First => (char)Set.First;

    /// <summary>The upper end of a range, or the character.</summary>
    public char Last => (char)(Set.Edges[1] - 1);

    /// <summary>The class after the dash of a subtraction.</summary>
    public ClassNode? Subtracted { get; init; }
}
