using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>All that a string can be at some point, where that is proved to be little.</summary>
/// <param name="MayBeNull">Whether it can be null.</param>
/// <param name="MayBeBlank">Whether it can be white space of any sort, or empty.</param>
/// <param name="Texts">Its other values.</param>
internal sealed record PossibleValues(bool MayBeNull, bool MayBeBlank, List<string> Texts)
{
    /// <summary>More than these would not fit into a message.</summary>
    private const int MaxTexts = 3;

    /// <summary>Null if the string has more values under these facts, or that is not known.</summary>
    public static PossibleValues? Of(Value text, List<Formula> facts, PathSolver solver)
    {
        var isBlank = text.Ask(TextQuestion.IsBlank);
        var mayBeAnyBlank = !solver.Refutes([isBlank & text.HasMinLength(2), .. facts]);
        var isOther = mayBeAnyBlank ? !isBlank : !text.IsNull;
        var texts = new List<string>();
        while (!solver.Refutes([isOther, .. facts]))
        {
            if (texts.Count == MaxTexts || solver.Example(text, [isOther, .. facts]) is not { } value)
                return null;

            texts.Add(value);
            isOther &= !text.IsEqualTo(value);
        }

        texts.Sort(StringComparer.Ordinal);
        return new PossibleValues(!solver.Refutes([text.IsNull, .. facts]), mayBeAnyBlank, texts);
    }
}
