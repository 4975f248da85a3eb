using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>Keeps one part of a string that is split at single characters. It does not trim it.</summary>
/// <param name="Splitter">How the string is split. Its count is not reached.</param>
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
        var parts = text.Split([.. text.Where(character => Separators.Contains(character)).DefaultIfEmpty((char)Separators.First)]);
        if (Splitter.DropsEmpty && SolidFor(Splitter) is var solid)
            parts = Array.FindAll(parts, part => part.Any(character => solid.Contains(character)));
        return parts.ElementAtOrDefault(Position.IsFromEnd ? parts.Length - Position.Offset : Position.Offset);
    }

    public override string InputThatMayGive(string result)
    {
        var passed = Enumerable.Repeat("a", Passed);
        return string.Join($"{Samples.Of(Separators)}", Position.IsFromEnd ? passed.Prepend(result) : passed.Append(result));
    }

    public override CharSet Lacks(CharSet inputLacks) => inputLacks | Separators;

    /// <remarks>An anchor in the term then takes a separator for the end of the string, since it sees no other character there.</remarks>
    public override Language Preimage(Language language) => language.Select(term =>
    {
        var separator = Term.Character(Separators);
        var anyPart = Term.Star(Term.Character(~Separators));
        var own = term.ReplaceCharacters(set => Term.Character(set - Separators));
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

    /// <summary>The terms in a row, from the end at which the counting starts.</summary>
    private Term Inward(params Term[] items) => Term.Sequence(Position.IsFromEnd ? [.. Enumerable.Reverse(items)] : items);
}
