using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Tracing;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>The parts into which a <c>Split</c> takes one string. Equal calls share them, though each gives a new array.</summary>
internal sealed class SplitParts(Value text, Splitter splitter) : Value
{
    public Value Text => text;

    public Number Count => field ??= Number.LengthOf(this, AreAtLeast);

    private bool SplitsAtCharacters => splitter.Words is [];

    public static SplitParts Of(Value text, Splitter splitter) =>
        text.Once(new SplitterKey(splitter), () => new SplitParts(text, splitter));

    /// <summary>Whether the question is one about the number of parts.</summary>
    public static bool AreCountedBy(Question question) => question is TextQuestion { Key: CountKey };

    public Formula Has(Position position) => AreAtLeast(position.LengthNeeded);

    /// <summary>The part with this index, if there is one.</summary>
    public Value At(Position position, SyntaxNode maker)
    {
        var mayBeTheRest = splitter.HasCount && (position.IsFromEnd || position.Offset >= splitter.MaxParts - 1);
        if (mayBeTheRest || !splitter.FindsEverySeparator || (splitter.DropsEmpty && !SplitsAtCharacters))
        {
            return Once(
                new PartKey(position),
                () => new LibraryText(splitter.FormOfParts(mayBeTheRest)) { Provenance = Provenance.Edited, Maker = maker });
        }

        var part = DerivedText.Of(text, new Splitting(splitter, position), maker);
        return splitter.Trims ? DerivedText.Of(part, new Trimming(CharClasses.Space, AtStart: true, AtEnd: true), maker) : part;
    }

    protected override Formula Answer(Question question) => OnlyNotNull(question);

    private Formula AreAtLeast(long count)
    {
        if (count <= (splitter.DropsEmpty ? 0 : 1))
            return Formula.True;
        if (count > splitter.MaxParts)
            return Formula.False;

        // Separators of several characters may overlap each other, and then their order decides which is found.
        var areWordsCounted = !splitter.DropsEmpty && (count == 2 || (splitter.Words is [_] && splitter.Characters.IsEmpty));
        if (count > TextQuestion.MaxCount || !(SplitsAtCharacters || areWordsCounted))
            return UnknownCondition(new AtLeastKey(count));

        var question = TextQuestion.Of(new CountKey(splitter, count), () => WithParts((int)count));
        return text.Ask(question with { Sample = string.Join(splitter.Sample, Enumerable.Repeat("a", (int)count)) });
    }

    /// <summary>The strings that have at least so many.</summary>
    private Term WithParts(int count)
    {
        var separator = Term.Union([Term.Character(splitter.Characters), .. splitter.Words.Select(Term.Literal)]);
        var toNextPart = Term.Sequence(Term.Star(Term.Character(~splitter.Characters)), separator);
        var solid = Splitting.SolidFor(splitter);
        var toKeptPart = splitter.DropsEmpty ? Term.Sequence(Term.Star(Term.Character(~solid)), Term.Character(solid)) : Term.Empty;
        return Term.Sequence(toKeptPart, Term.Repeat(Term.Sequence(toNextPart, toKeptPart), count - 1, count - 1), Term.Anything);
    }

    private sealed record SplitterKey(Splitter Splitter) : Key;

    private sealed record CountKey(Splitter Splitter, long Count) : Key;

    private sealed record PartKey(Position Position) : Key;
}

/// <summary>The array that one call of <c>Split</c> gives. Its length stays, but its elements may be written.</summary>
internal sealed class SplitArray(SplitParts parts) : Unknown(isString: false, mayBeNull: false)
{
    public SplitParts Parts => parts;

    /// <summary>Code that is given the array can look at the string.</summary>
    public override IEnumerable<Unknown> Roots => parts.Text.Roots.Prepend(this);

    /// <summary>The array that a value is, unless it is null, as that of <c>s?.Split(',')</c> may be.</summary>
    public static SplitArray? In(Value value)
    {
        while (value is Choice { Origin: { } made })
            value = made;
        return value as SplitArray;
    }
}
