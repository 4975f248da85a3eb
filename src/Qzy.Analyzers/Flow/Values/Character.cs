using System.Runtime.CompilerServices;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>A character of a string.</summary>
/// <param name="isIn">Whether it is one of a set.</param>
internal sealed class Character(Func<CharSet, Formula> isIn) : Value
{
    /// <summary>Where the index is not known, the character as a string of its own. Messages speak of that.</summary>
    public Value? AsText { get; private init; }

    public static Character At(Value text, Position position) =>
        text.Once(new PositionKey(position), () => new Character(set => text.Ask(TextQuestion.HasAt(position, set))));

    /// <summary>
    /// The character at an index that is not known. It is some character of the string, and the same one each time.
    /// </summary>
    public static Character At(Value text, Value index) => text.Once(new IndexKey(index), () =>
    {
        var alone = new SomeCharacter(text);
        return new Character(set => alone.Ask(TextQuestion.HasAt(Position.Start, set))) { AsText = alone };
    });

    /// <summary>
    /// The characters for which a predicate is true. Null if it depends on anything but its character.
    /// </summary>
    /// <remarks>
    /// The predicate is given a character that answers each question with a marker. In the formula that comes back,
    /// each marker then stands for its set, <c>&amp;</c> for intersection, and <c>!</c> for complement.
    /// </remarks>
    public static CharSet? Satisfying(Func<Value, Formula?> predicate)
    {
        var sets = new Dictionary<Formula, CharSet?> { [Formula.True] = CharSet.CodeUnits };
        var character = new Character(set =>
        {
            var marker = new FreeBoolean();
            sets[marker] = set;
            return marker;
        });
        return predicate(character) is { } formula ? SetOf(formula, sets) : null;
    }

    protected override Formula Answer(Question question) => question switch
    {
        SetQuestion characters => isIn(characters.Set),
        RangeQuestion { SinglesOutCharacters: true } => new FreeBoolean(),
        RangeQuestion range => isIn(range.Characters),
        _ => OnlyNotNull(question),
    };

    private static CharSet? SetOf(Formula formula, Dictionary<Formula, CharSet?> sets)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (sets.TryGetValue(formula, out var known))
            return known;
        return sets[formula] = formula switch
        {
            Not not when SetOf(not.Operand, sets) is { } set => ~set,
            And both when SetOf(both.Left, sets) is { } left && SetOf(both.Right, sets) is { } right => left & right,
            LabelledFormula { Meaning: { } meaning } => SetOf(meaning, sets),
            _ => null,
        };
    }

    private sealed record PositionKey(Position Position) : Key;

    private sealed record IndexKey(Value Index) : Key;
}

/// <summary>One character out of a string, as a string of its own. It is only ever asked what it starts with.</summary>
internal sealed class SomeCharacter(Value text) : Value
{
    /// <summary>
    /// A scanner compares one character with dozens, and tying each answer to the whole string makes hard questions.
    /// </summary>
    private const int MaxTies = 6;

    private readonly Unknown own = new(isString: true, mayBeNull: false) { Shape = one => one.HasMinLength(1) };
    private int tiesLeft = text.HasBeenScanned ? MaxTies : 0;

    protected override Formula Answer(Question question)
    {
        if (question is not TextQuestion { CharactersAtPosition: { } set })
            return OnlyNotNull(question);
        if (tiesLeft == 0)
            return own.Ask(question);

        // It may be in the set only if some character of the string is, and must be if all are.
        tiesLeft--;
        return Formula.If(own.Ask(question), text.Ask(TextQuestion.HasAny(set)), text.Ask(TextQuestion.HasOnly(set)));
    }
}

/// <summary>What a <c>foreach</c> over a string reads its characters from.</summary>
internal sealed class CharacterEnumerator(Value text) : Value
{
    public Character NextCharacter() => Character.At(text, index: new Unknown(type: null));

    protected override Formula Answer(Question question) => OnlyNotNull(question);
}
