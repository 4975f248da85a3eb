using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Regexes;
using Qzy.Backtracking;

namespace Qzy.Analyzers.Inputs;

/// <summary>The strings that a value can be at one point of a function. Only a proof keeps a string out.</summary>
/// <param name="text">The value.</param>
/// <param name="path">What holds at that point.</param>
/// <param name="solver">The function's solver.</param>
internal sealed class PathFilter(Value text, PathCondition path, PathSolver solver) : IInputFilter
{
    /// <summary>Whether the regex searches a part of the value, as with <c>startat</c>, so that an input is any such part.</summary>
    public bool TakesPart { get; init; }

    /// <summary>An input may have many thousands of characters, and its length alone is far cheaper to ask about.</summary>
    public bool Admits(string input) =>
        AdmitsLength(input.Length) && !IsImpossible(text.Ask(TextQuestion.Has(input, TakesPart ? Anchoring.None : Anchoring.Both)));

    /// <summary>False if the value is known to be shorter.</summary>
    public bool AdmitsLength(int length)
    {
        if (IsImpossible(text.HasMinLength(Math.Min(length, TextQuestion.MaxCount))))
            return false;
        for (var whole = text; whole is not null; whole = NoShorterSourceOf(whole))
        {
            if (IsImpossible(whole.HasMinLength(length)))
                return false;
        }
        return true;
    }

    public string? Find(Language language) =>
        Decide(() => solver.Example(text, solver.RelevantFacts(path, text.Ask(TextQuestion.IsIn(language)))));

    /// <summary>The string that a value is cut from, or made from without growing.</summary>
    private static Value? NoShorterSourceOf(Value value) => value switch
    {
        CapturedText captured => captured.Group.Input,
        DerivedText { Step: Trimming or Slicing or Splitting or Deleting or { Growth: 0 } } => value.Source,
        _ => null,
    };

    private bool IsImpossible(Formula goal) => Decide(() => solver.Check(path, goal)).IsImpossible;

    /// <summary>A guard that the solver gives up on keeps nothing out. That hides no finding, so it is no open question.</summary>
    private T Decide<T>(Func<T> question)
    {
        var answer = question();
        solver.TakeOpenReason();
        return answer;
    }
}
