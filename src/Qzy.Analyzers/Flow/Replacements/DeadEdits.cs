using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow.Replacements;

/// <summary>Finds the replacements of a function that never apply on one platform.</summary>
internal sealed class DeadEdits(FunctionAnalysis function, EditHistory history)
{
    /// <summary>A regex that needs more earlier steps than this to rule it out is taken to be alive.</summary>
    private const int MaxCulprits = 12;

    /// <summary>How far a text is followed through later steps, to see whether they make up for the dead one.</summary>
    private const int MaxLaterSteps = 32;

    /// <summary>Each edit under an <c>if</c> adds one that the string may be. Guards are not held against more than so many.</summary>
    private const int MaxRoots = 4;

    private PathSolver Solver => function.Solver;

    /// <summary>Those that apply on neither Windows nor Unix, each as on the platform where it matters more.</summary>
    public static IEnumerable<DeadEdit> In(FunctionAnalysis function)
    {
        if (function.Seen.Replacements.Count == 0)
            yield break;

        var windows = new EditHistory(function, newLine: "\r\n");
        var unix = windows.Edits.Exists(edit => edit.DependsOnPlatform) ? new EditHistory(function, newLine: "\n") : null;
        for (var i = 0; i < windows.Edits.Count; i++)
        {
            if (new DeadEdits(function, windows).Check(windows.Edits[i]) is not { } dead)
                continue;
            if ((unix is null ? dead : new DeadEdits(function, unix).Check(unix.Edits[i])) is { } other)
                yield return dead.IsHarmless && !other.IsHarmless ? other : dead;
        }
    }

    /// <summary>The string with nothing known of it but what its last step or its form says. Null if that is no cause to name.</summary>
    private static Value? Alone(Value text) => text switch
    {
        LibraryText or CapturedText => text,
        DerivedText { Step: ChangingCase or Splitting } derived => DerivedText.Of(Unknown.AnyString(), derived.Step, derived.Maker!),
        _ => null,
    };

    private DeadEdit? Check(Edit edit)
    {
        if (edit is not { Applies: { } applies, Site: { IsInHelper: false } site } || function.Decided.IsDead(site.Path))
            return null;
        if (SoughtBy(edit) is not { } sought)
            return null;

        var dead = ByEarlierEdits(new(edit, sought), applies)
            ?? ByEarlierRegex(new(edit, sought))
            ?? ByOriginOrGuards(new(edit, sought), applies);
        return dead is null ? null : Weighed(dead);
    }

    /// <summary>Null for a regex that matches nothing, which is a fault of its own.</summary>
    private string? SoughtBy(Edit edit)
    {
        if (edit.Applies!.Sample is { } sample && edit.Applies.Holds(sample) == true)
            return sample;
        var any = Unknown.AnyString();
        return Solver.Solve([any.Ask(edit.Applies)]).Valuation?[any];
    }

    /// <summary>Looks for a string that it applies to, with nothing in it that is gone. Each try shows one more thing to avoid.</summary>
    private DeadEdit? ByEarlierEdits(DeadEdit dead, TextQuestion applies)
    {
        var gone = history.GoneFrom(dead.Edit.Site.Input);
        var text = Unknown.AnyString();
        var (goal, example) = (text.Ask(applies), dead.Sought);
        while (dead.Gone.Count < MaxCulprits && gone.Find(one => one.Text.FirstIn(example) is not null) is { } culprit)
        {
            dead.Gone.Add(culprit);
            if (dead.Edit is { Regex: null, IgnoresCase: false })
                return dead;

            goal &= !text.Ask(culprit.Text.Question);
            var solution = Solver.Solve([goal]);
            if (solution.Valuation is not { } valuation)
                return solution.IsImpossible ? dead : null;
            example = valuation[text];
        }
        return null;
    }

    private DeadEdit? ByEarlierRegex(DeadEdit dead)
    {
        if (dead.Edit is not { Old: { } old, IgnoresCase: false })
            return null;
        var sought = Stencil.Of(old, ignoresCase: false);
        var culprit = history.LeadingTo(dead.Edit, sought).FirstOrDefault(earlier => WholeMatches.RemoveAll(earlier, old, Solver));
        return culprit is null ? null : dead with { Gone = [new Gone(sought, culprit)] };
    }

    private DeadEdit? ByOriginOrGuards(DeadEdit dead, TextQuestion applies)
    {
        var site = dead.Edit.Site;
        foreach (var text in new[] { site.Input, EarliestWith(dead.Edit) }.Distinct())
        {
            if (text.Roots.Take(MaxRoots + 1).Count() is 0 or > MaxRoots)
                continue;
            var facts = Solver.RelevantFacts(site.Path, text.Ask(applies));
            var origins = history.Lineage(text).Select(step => (Step: step, Alone: Alone(step))).Where(origin => origin.Alone is not null);
            if ((facts.Count == 1 && !origins.Any()) || !Solver.Check(facts).IsImpossible)
                continue;

            if (!Solver.Refutes(facts[0]))
                return GuardsOf(site, facts) is { } guards ? dead with { Guards = guards } : null;
            if (origins.FirstOrDefault(origin => Solver.Refutes(origin.Alone!.Ask(applies))).Step is { } cause)
                return dead with { Origin = cause };
        }
        return null;
    }

    /// <summary>The earliest string that must have the text already, since no replacement after it can make that.</summary>
    private Value EarliestWith(Edit edit)
    {
        if (edit.Old is null)
            return edit.Site.Input;
        var sought = Stencil.Of(edit.Old, edit.IgnoresCase);
        return (history.LeadingTo(edit, sought).LastOrDefault(earlier => !sought.MayBeMadeBy(earlier.New)) ?? edit).Site.Input;
    }

    /// <summary>The replacement is taken for a test of whether it applies. Null unless tests of strings decide that.</summary>
    private Conflict? GuardsOf(Replacement site, List<Formula> facts)
    {
        if (Solver.Refutes([Formula.True, .. facts.Skip(1)]))
            return null;
        var test = new Test(site.Call.Invocation, facts[0], site.Path, needs: []);
        var conflict = Conflict.Of(new DecidedTest(test, Outcome: false, facts), function.Decided.Contains, Solver);
        return conflict?.Covers.Count > 0 ? conflict : null;
    }

    private DeadEdit Weighed(DeadEdit dead)
    {
        var edit = dead.Edit;

        // To escape a string that has been validated, or to clean it of a whole list of signs, is a precaution.
        if (dead.Guards is { IsShadow: false } && edit.Escapes)
            return dead with { IsHarmless = true };
        if ((dead.Guards is not null || dead.Origin is LibraryText) && IsInListOfSigns(edit))
            return dead with { IsHarmless = true };

        // The strings that a guard has turned away got the same replacement in a loop or a branch of their own.
        if (dead.Guards is not null)
            return dead with { IsHarmless = history.Edits.TakeWhile(one => one != edit).Any(edit.Repeats) };

        var lineage = history.Lineage(edit.Site.Input).ToList();
        if (lineage.Select(history.MakerOf).OfType<Edit>().FirstOrDefault(edit.Repeats) is { } same)
            return dead with { Repeated = same, IsHarmless = true };

        // To take out what the library never puts in leaves the string as it was meant to be.
        if (dead.Gone is [] && dead.Origin is not DerivedText { Step: ChangingCase })
            return dead with { IsHarmless = edit.New is "" };

        var first = dead.Origin ?? dead.Gone[0].By.Site.Result;
        var steps = lineage.Contains(first) ? lineage.GetRange(0, lineage.IndexOf(first) + 1) : [first];
        var becomes = Enumerable.Reverse(steps).Aggregate((string?)dead.Sought, Apply);
        return dead with { Becomes = becomes, IsHarmless = EndAlike(becomes, edit.Apply(dead.Sought), edit) };
    }

    private bool IsInListOfSigns(Edit edit) =>
        history.After(edit).Take(1).Append(history.MakerOf(edit.Site.Input)).OfType<Edit>().Any(edit.CleansLike);

    /// <summary>What the step that made a string does to a text in the middle of it.</summary>
    private string? Apply(string? text, Value made)
    {
        if (text is not null && history.MakerOf(made) is { } edit)
            return edit.Apply(text);
        return text is not null && made is DerivedText { Step: ChangingCase change } ? change.Apply(text) : text;
    }

    private bool EndAlike(string? actual, string? meant, Edit edit)
    {
        foreach (var later in history.After(edit).Take(MaxLaterSteps))
        {
            if (actual is null || meant is null || actual == meant || Math.Max(actual.Length, meant.Length) > TextQuestion.MaxCount)
                break;
            (actual, meant) = (later.Apply(actual), later.Apply(meant));
        }
        return actual is not null && actual == meant;
    }
}
