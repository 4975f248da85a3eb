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
        var own = new Unknown(isString: true, mayBeNull: false) { Shape = one => one.HasMinLength(1) };
        return new Character(set => Formula.If(
            own.Ask(TextQuestion.HasAt(Position.Start, set)), text.Ask(TextQuestion.HasAny(set)), text.Ask(TextQuestion.All(set))));
    });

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
