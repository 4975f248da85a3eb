using Qzy.Backtracking.Matching;
using Qzy.Backtracking.Reducing;

namespace Qzy.Backtracking.Inputs;

/// <summary>
/// Adds to an input what the automaton does not know to be needed before the matcher comes to the slow loops: the least length, a
/// literal that the search looks for first, and the text that a lookaround wants.
/// </summary>
internal sealed class Trimmings(MatcherProgram program)
{
    private const int MostLookarounds = 4;
    private const int MostPadding = 1 << 20;

    /// <summary>What the pattern wants beside its lookarounds. Without it, the search may never come to them.</summary>
    public string Rest => field ??= SampleText.Of(program.Pattern.Root);

    /// <summary>The input, made long enough for an attempt to start even if its pumps are short.</summary>
    public PumpedInput Padded(PumpedInput input)
    {
        var missing = program.Pattern.MinLength - input.Repeated(16).Length;
        if (missing is <= 0 or > MostPadding)
            return input;

        var padding = new string('!', missing + 16);
        return program.IsBackward ? input.Between(padding, "") : input.Between("", padding);
    }

    /// <summary>Other inputs to try, if this one is not slow.</summary>
    public IEnumerable<PumpedInput> VariantsOf(PumpedInput input)
    {
        var last = input.Parts.Count - 1;
        if (program.Pattern.Starts.SoughtLiteral is { } literal)
        {
            yield return input.With(last, literal);
            yield return input.With(last, literal + input.Parts[last]);
        }

        var ahead = string.Concat(TextsOfLookarounds(isBackward: false));
        if (ahead.Length > 0)
        {
            yield return input.Between("", ahead);
            yield return input.With(0, input.Parts[0] + ahead);
            yield return input.Between(ahead, "");
        }

        // A lookahead that comes first is tried only where the search has found what follows it.
        if (program.Pattern.Starts.Required.Count > 0 && program.Attempt.Operation == Operation.LookStart)
        {
            yield return input.Between(Rest, "");
            yield return input.With(1, input.Parts[1] + Rest);
        }

        // A negative lookahead that matches far away is both slow and a reason to go on.
        foreach (var refused in TextsOfLookarounds(isBackward: false, isNegated: true))
            yield return input.With(last, refused);

        // The automaton knows of the last character that a lookbehind wants, so the input has that already.
        foreach (var behind in TextsOfLookarounds(isBackward: true).Where(text => text.Length > 1))
        {
            var completed = input.With(0, Complete(input.Parts[0], behind));
            yield return completed;
            yield return completed.With(1, Complete(input.Parts[1], behind));
        }
    }

    private static string Complete(string text, string behind) =>
        text.IndexOf(behind[^1]) is >= 0 and var at ? text.Insert(at, behind[..^1]) : behind + text;

    private IEnumerable<string> TextsOfLookarounds(bool isBackward, bool isNegated = false) => program.Instructions
        .Where(at => at is { Operation: Operation.LookStart, Node.Kind: ReducedKind.Lookaround })
        .Where(look => look.Node.IsBackward == isBackward && look.Node.IsNegated == isNegated)
        .OrderBy(look => look.Node.Origin.Span.Start)
        .Take(MostLookarounds)
        .Select(look => SampleText.Of(look.Node.Body));
}
