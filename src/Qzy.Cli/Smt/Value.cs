using Qzy.Automata;

namespace Qzy.Cli.Smt;

internal enum Sort
{
    Bool,
    Int,
    String,
    RegLan,
}

/// <summary>What a term comes to, and where it is written.</summary>
/// <param name="Sort">Its sort.</param>
/// <param name="Payload">
/// Bool: a <see cref="Constraint"/>. Int: the <see cref="StringVariable"/> whose length it is. String: that variable, which may stand
/// for a concatenation, or the code points of a literal.
/// RegLan: a <see cref="Term"/> or a <see cref="RegexConstant"/>. Any sort: a <see cref="MissingDefinition"/>.
/// </param>
/// <param name="Number">Where there is no payload: the integer, or the one character of a literal.</param>
/// <param name="Offset">Where the term starts in the script.</param>
internal readonly record struct Value(Sort Sort, object? Payload, int Number = 0, int Offset = 0)
{
    public Constraint Formula => (Constraint)As(Sort.Bool).Payload!;

    public Term Regex => As(Sort.RegLan).Payload is RegexConstant constant ? constant.Definition! : (Term)Payload!;

    /// <summary>What has to be defined before this value can be used, or null if it can be.</summary>
    public MissingDefinition? Missing =>
        Payload is RegexConstant { Definition: null } constant ? new(constant.Name, Offset) : Payload as MissingDefinition;

    /// <summary>The variable that stands for a string, or null for a literal.</summary>
    public StringVariable? Variable => As(Sort.String).Payload as StringVariable;

    public int[] Literal => As(Sort.String).Payload switch
    {
        null => [Number],
        int[] characters => characters,
        _ => throw Error("only a literal is supported here, not a string variable"),
    };

    /// <summary>The character of a literal that has exactly one, or else -1.</summary>
    public int OnlyCharacter => As(Sort.String).Payload is null ? Number : Literal is [var only] ? only : -1;

    public static Value Of(Constraint formula) => new(Sort.Bool, formula);

    public static Value Of(bool holds) => Of(holds ? Constraint.True : Constraint.False);

    public static Value Of(Term regex) => new(Sort.RegLan, regex);

    public static Value Of(int[] literal) => new(Sort.String, literal);

    public static Value Character(int character) => new(Sort.String, null, character);

    public static Value Integer(int number) => new(Sort.Int, null, number);

    public Value As(Sort sort) =>
        Sort == sort || Payload is MissingDefinition ? this : throw Error($"expected a term of sort {sort}, but this one is {Sort}");

    public SmtException Error(string cause) => new(Offset, cause);
}

/// <summary>A declared RegLan. It is not solved for: an assertion must define it.</summary>
internal sealed class RegexConstant(string name)
{
    public string Name { get; } = name;
    public Term? Definition { get; set; }
}

/// <summary>The value of a term that uses a RegLan constant ahead of its definition. Such a term is read again later.</summary>
internal sealed record MissingDefinition(string Name, int Offset)
{
    public SmtException Error() =>
        new(Offset, $"the RegLan constant {Lexer.Cite(Name)} is not defined: assert that it equals a regular expression");
}
