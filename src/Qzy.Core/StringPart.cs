namespace Qzy;

/// <summary>One part of a concatenation. A <see cref="string"/> and a <see cref="StringVariable"/> both convert to it.</summary>
public readonly struct StringPart
{
    internal StringPart(int[]? literal) => Literal = literal;

    private StringPart(StringVariable variable) => Variable = variable;

    internal StringVariable? Variable { get; }

    /// <summary>The characters, if it is no variable.</summary>
    internal int[]? Literal { get; }

    /// <summary>The part that is exactly this text.</summary>
    public static implicit operator StringPart(string text) => new(text?.Select(character => (int)character).ToArray());

    /// <summary>The part that is the variable's value.</summary>
    public static implicit operator StringPart(StringVariable variable) => new(variable);
}
