using Qzy.Analyzers.Tracing;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>Keeps one part of a string that is split. It does not trim it.</summary>
/// <param name="Splitter">How the string is split: at characters, or at one word that cannot overlap itself and with the empty parts
/// kept. Its count is not reached.</param>
/// <param name="Position">Which part it is, as an index into the array.</param>
internal sealed record Splitting(Splitter Splitter, Position Position) : Derivation
{
    private CharSet Separators => Splitter.Characters;

    /// <summary>The parts that lie between this one and the end from which it is counted.</summary>
    private int Passed => Position.LengthNeeded - 1;

    /// <summary>The characters that keep a part from being dropped as empty.</summary>
    public static CharSet SolidFor(Splitter splitter) => ~splitter.Characters - (splitter.Trims ? CharClasses.Space : CharSet.Empty);

    public override string? Apply(string text)
    {
        var found = text.Where(character => Separators.Contains(character)).Select(character => $"{character}");
        var parts = text.Split([Splitter.Sample, .. found], StringSplitOptions.None);
        if (Splitter.DropsEmpty && SolidFor(Splitter) is var solid)
            parts = Array.FindAll(parts, part => part.Any(character => solid.Contains(character)));
        return parts.ElementAtOrDefault(Position.IsFromEnd ? parts.Length - Position.Offset : Position.Offset);
    }

    public override string InputThatMayGive(string result)
    {
        var passed = Enumerable.Repeat("a", Passed);
        return string.Join(Splitter.Sample, Position.IsFromEnd ? passed.Prepend(result) : passed.Append(result));
    }

    public override CharSet Lacks(CharSet inputLacks) => inputLacks | Separators;

    /// <remarks>An anchor in the term then takes a separator for the end of the string, since it sees no other character there.</remarks>
    public override Language Preimage(Language language) => language.Select(term =>
    {
        var separator = Splitter.Words is [var word] ? Term.Literal(word) : Term.Character(Separators);
        var anyPart = Term.Star(InsidePart(CharSet.CodeUnits));
        var own = term.ReplaceCharacters(InsidePart);
        var dropped = Term.Empty;
        if (Splitter.DropsEmpty)
        {
            var blank = Term.Star(Term.Character(~Separators - SolidFor(Splitter)));
            var startOfKept = Term.Sequence(blank, Term.Character(SolidFor(Splitter)));
            anyPart = Term.Sequence(startOfKept, anyPart);
            own = Term.Sequence(Term.Look(startOfKept, Direction.Forward, isNegated: false), own);
            dropped = Term.Star(Inward(blank, separator));
        }

        var passed = Term.Repeat(Inward(anyPart, separator, dropped), Passed, Passed);
        return Inward(dropped, passed, own, Term.Optional(Inward(separator, Term.Anything)));
    });

    /// <summary>One of these characters, where it is no separator and no piece of one.</summary>
    private Term InsidePart(CharSet set)
    {
        if (Splitter.Words is not [var word])
            return Term.Character(set - Separators);

        var ofWord = word.Distinct().Where(character => set.Contains(character)).Select(character => Term.Sequence(
            [.. Enumerable.Range(0, word.Length).Where(at => word[at] == character).Select(IsNotAt), Term.Character(character)]));
        return Term.Union([Term.Character(set - CharSet.Of(word)), .. ofWord]);

        Term IsNotAt(int at) => Term.Union(
            Term.Look(Term.Literal(word.Substring(0, at)), Direction.Backward, isNegated: true),
            Term.Look(Term.Literal(word.Substring(at)), Direction.Forward, isNegated: true));
    }

    /// <summary>The terms in a row, from the end at which the counting starts.</summary>
    private Term Inward(params Term[] items) => Term.Sequence(Position.IsFromEnd ? [.. Enumerable.Reverse(items)] : items);
}
