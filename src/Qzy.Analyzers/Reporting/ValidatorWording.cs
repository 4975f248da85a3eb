using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Reporting;

/// <summary>Says why no value meets the requirements of a conflict.</summary>
internal sealed class ValidatorWording(ValidatorConflict conflict)
{
    private List<Requirement> Requirements => conflict.Requirements;

    /// <param name="wrongBound">The one bound that is to blame, if there is one.</param>
    public Explanation Explain(WrongBound? wrongBound)
    {
        if (Requirements is [{ IsBound: true } one, { IsBound: true } other])
            return one.MinLength is null ? BoundsCross(least: other, most: one) : BoundsCross(least: one, most: other);
        if (wrongBound is not null)
            return LengthIsOutOfReach(wrongBound);
        return Requirements is [var only] ? AcceptsNothingAlone(only) : LastRefusesTheRest();
    }

    private static Explanation BoundsCross(Requirement least, Requirement most)
    {
        var needed = Wording.Characters(least.MinLength!.Value);
        return new($"{least.Name} needs {needed}, and {most.Name} allows {Wording.Number(most.MaxLength!.Value)}");
    }

    private Explanation LengthIsOutOfReach(WrongBound wrong)
    {
        var (bound, nearest) = (wrong.Bound, wrong.Nearest);
        var others = Requirements.FindAll(one => one != bound);
        var length = Wording.Characters(nearest.Length);
        var example = Wording.Example(nearest);
        if (bound.MaxLength is { } most)
        {
            var needed = $"{Clause(others, "need")} {length}, like {example}";
            return new($"{needed}, and {bound.Name} allows {Wording.Number(most)}", nearest);
        }

        var newline = wrong.AllowsFinalNewline ? " before a final newline" : "";
        var allowed = $"{Clause(others, "allow")} at most {length}{newline}, like {example}";
        return new($"{allowed}, and {bound.Name} needs {Wording.Number(bound.MinLength!.Value)}", nearest);
    }

    private Explanation AcceptsNothingAlone(Requirement only)
    {
        if (only.Pattern is not { } pattern)
            return new($"{only.Name} accepts only the empty string");
        if (conflict.ExampleOfSearch(pattern) is { } example)
        {
            const string Reason = "the pattern's first match must span the whole value, and never does";
            return new($"{Reason}, not even in {Wording.Example(example)}", example);
        }
        var matchesEmpty = pattern.Regex.Pattern.Search.Contains("") != false;
        return new(matchesEmpty ? "the pattern accepts only the empty string" : "the pattern matches nothing");
    }

    private Explanation LastRefusesTheRest()
    {
        var last = Requirements[Requirements.Count - 1];
        var others = Requirements.FindAll(one => one.Location != last.Location);
        var example = conflict.ExampleOf(others);
        var suchAs = example is null ? "" : $", such as {Wording.Example(example)}";
        return new($"{NameOf(last)} refuses all that {Clause(others, "accept")}{suchAs}", example);
    }

    /// <summary>"Required accepts", or "Required and the pattern accept".</summary>
    private string Clause(List<Requirement> subjects, string verb)
    {
        var names = subjects.Select(NameOf).Distinct().ToList();
        return $"{Wording.List(names)} {verb}{(names.Count == 1 ? "s" : "")}";
    }

    /// <summary>Where there are several patterns, each goes by its text. Other namesakes go by their order.</summary>
    private string NameOf(Requirement requirement)
    {
        var hasSeveralPatterns = Requirements.Count(one => one.Pattern is not null) > 1;
        if (hasSeveralPatterns && requirement.Pattern is { } pattern)
            return Wording.Code(pattern.Regex.Text.Value);
        var namesakes = Requirements.FindAll(one => one.Name == requirement.Name && one.Location != requirement.Location);
        if (namesakes.Count == 0)
            return requirement.Name;
        var isFirst = namesakes.TrueForAll(one => one.Location.SourceSpan.Start > requirement.Location.SourceSpan.Start);
        return $"{(isFirst ? "the first" : "a later")} {requirement.Name}";
    }
}
