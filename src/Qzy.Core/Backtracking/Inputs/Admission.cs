using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Backtracking.Inputs;

/// <summary>Fits a slow input to the guards before a call: by other characters, fewer repeats, or other text around its pumps.</summary>
internal sealed class Admission(IInputFilter filter, GrowthMeter meter, PatternTree tree, Budget budget)
{
    /// <summary>The solver is given a polynomial's pumps with few repeats, which are stretched afterwards.</summary>
    private const int ShortRepeats = 16;

    private const int MostQuestions = 12;

    private int questions;

    /// <summary>The blow-up in a spelling and at a size that the guards let in, and that is still slow. Null if there is none.</summary>
    public Blowup? Fit(Blowup blowup)
    {
        var fewest = meter.RepeatsFor(blowup.Input, blowup.Degree, GrowthMeter.NoticeableSteps);
        foreach (var input in Respellings.Of(blowup.Input, tree).Prepend(blowup.Input))
        {
            if (MostRepeats(input, fewest, blowup.Repeats) is { } repeats)
                return blowup with { Input = input, Repeats = repeats };
        }
        return null;
    }

    /// <summary>Inputs with the same pumps that the guards let in. They may not be slow.</summary>
    public IEnumerable<Trial> Reshaped(Trial trial, int degree)
    {
        var repeats = degree == 0 ? meter.RepeatsFor(trial.Input, degree, GrowthMeter.NoticeableSteps) : ShortRepeats;
        foreach (var shape in Shapes(trial, repeats))
        {
            if (++questions > MostQuestions)
                yield break;
            if (filter.Find(Language.Of(shape)) is { } found && trial.Input.FoundIn(found, repeats) is { } input)
                yield return trial with { Input = input };
        }
    }

    private int? MostRepeats(PumpedInput input, int fewest, int wanted)
    {
        if (Admits(input, wanted))
            return wanted;
        if (fewest >= wanted || !Admits(input, fewest))
            return null;

        var low = fewest;
        for (var high = wanted; high - low > 1;)
        {
            var middle = (low + high) / 2;
            (low, high) = Admits(input, middle) ? (middle, high) : (low, middle);
        }
        return low;
    }

    private bool Admits(PumpedInput input, int repeats) => filter.Admits(input.Repeated(repeats));

    private IEnumerable<Term> Shapes(Trial trial, int repeats)
    {
        var parts = trial.Input.Parts;
        var pumps = Term.Sequence(
        [
            .. Enumerable.Range(1, parts.Count - 2)
                .Select(part => Term.Repeat(Term.Literal(parts[part]), Times(part), Times(part))),
        ]);
        var inLoop = Term.Star(Term.Character(trial.LoopCharacters.Value));
        var (first, last) = (Term.Literal(parts[0]), Term.Literal(parts[^1]));
        var fails = Fails();

        yield return Term.Sequence(fails, first, inLoop, pumps, Term.Anything);
        yield return Term.Sequence(first, inLoop, pumps, last, Term.Anything);
        yield return Term.Sequence(fails, Term.Anything, first, pumps, Term.Anything);

        int Times(int part) => PumpedInput.IsPump(part) ? repeats : 1;
    }

    /// <summary>At the start of a string: the pattern does not match it.</summary>
    private Term Fails()
    {
        var matches = new Pattern(tree).Search.Under(tree.Casing, budget.Cancellation).Lower;
        return Term.Look(Term.Sequence(matches, Anchors.End), Direction.Forward, isNegated: true);
    }
}
