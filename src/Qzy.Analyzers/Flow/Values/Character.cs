using System.Runtime.CompilerServices;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow;

/// <summary>A character of a string.</summary>
internal sealed class Character(Func<CharSet, Formula> isIn) : Value
{
    public static Value At(Value text, Position position) =>
        text.Once(position, () => new Character(set => text.Ask(TextQuestion.HasAt(position, set))));

    /// <summary>The character at an index that is not known. It is some character of the string, and the same one each time.</summary>
    public static Value At(Value text, Value index) => text.Once((nameof(Character), index), () =>
    {
        var alone = new SomeCharacter(text);
        return new Character(set => alone.Ask(TextQuestion.HasAt(Position.Start, set))) { AsText = alone };
    });

    /// <summary>What messages speak of in place of the whole string, where the index is not known.</summary>
    public Value? AsText { get; private init; }

    /// <summary>The characters for which a predicate is true. Null if it depends on anything but its character.</summary>
    public static CharSet? Satisfying(Func<Value, Formula?> predicate)
    {
        var sets = new Dictionary<Formula, CharSet?> { [Formula.True] = CharSet.CodeUnits };
        return predicate(new Character(Mark)) is { } formula ? SetOf(formula) : null;

        Formula Mark(CharSet set)
        {
            var mark = new FreeBoolean();
            sets[mark] = set;
            return mark;
        }

        CharSet? SetOf(Formula part)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return sets.TryGetValue(part, out var known) ? known : sets[part] = part switch
            {
                Not not => SetOf(not.Operand) is { } set ? ~set : null,
                And both => SetOf(both.Left) is { } left && SetOf(both.Right) is { } right ? left & right : null,
                Labelled { Meaning: { } meaning } => SetOf(meaning),
                _ => null,
            };
        }
    }

    protected override Formula Answer(Question question) => question switch
    {
        InSet characters => isIn(characters.Set),
        InRange range => isIn(range.Characters),
        _ => NotNull(question),
    };
}

/// <summary>One character out of a string, as a string of its own. It is only ever asked what it starts with.</summary>
internal sealed class SomeCharacter(Value text) : Value
{
    /// <summary>A scanner compares one character with dozens, and tying each answer to the whole string makes hard queries.</summary>
    private const int MaxTies = 6;

    private readonly Unknown own = new(isString: true, mayBeNull: false) { Shape = one => one.HasMinLength(1) };
    private int tiesLeft = text.HasBeenMatched ? MaxTies : 0;

    protected override Formula Answer(Question question) =>
        question is not TextQuestion { Key: ValueTuple<CharSet, Position>(var set, _) } ? NotNull(question)
        : tiesLeft-- > 0 ? Formula.If(own.Ask(question), text.Ask(TextQuestion.HasAny(set)), text.Ask(TextQuestion.All(set)))
        : own.Ask(question);
}

/// <summary>What a <c>foreach</c> over a string reads its characters from.</summary>
internal sealed class CharacterEnumerator(Value text) : Value
{
    public Value NextCharacter() => Character.At(text, index: new Unknown(type: null));

    protected override Formula Answer(Question question) => NotNull(question);
}
