namespace Qzy.Analyzers.Validators;

/// <summary>Why no value passes, in the user's terms; and, where one length bound is to blame, what it would have to be.</summary>
internal sealed record Explanation(string Reason, string? Example, ValueRule? WrongBound = null, int? NeededBound = null);

/// <summary>Rules that no value but the empty one passes together, of which none can be left out.</summary>
internal sealed class Conflict
{
    private readonly StringVariable value = new("value");
    private readonly Prover prover;

    private Conflict(List<ValueRule> rules, Prover prover) => (Rules, this.prover) = ([.. rules], prover);

    /// <summary>In the order of the source.</summary>
    public List<ValueRule> Rules { get; }

    public static Conflict? Among(List<ValueRule> rules, RuleContext context)
    {
        // Most validators are Required and a length, which takes no solver.
        if (rules.TrueForAll(rule => rule.IsSimple) && !(rules.Max(rule => rule.MinLength) > rules.Min(rule => rule.MaxLength)))
            return null;
        var conflict = new Conflict(rules, context.Prover);
        return conflict.Narrow() ? conflict : null;
    }

    public Explanation Explain()
    {
        var bounds = Rules.FindAll(rule => (rule.MinLength ?? rule.MaxLength) is not null);
        if (bounds.Count == 2 && Rules.Count == 2)
        {
            var (least, most) = bounds[0].MinLength is null ? (bounds[1], bounds[0]) : (bounds[0], bounds[1]);
            var allowed = Wording.Number(most.MaxLength!.Value);
            return new($"{least.Name} needs {Characters(least.MinLength!.Value)}, and {most.Name} allows {allowed}", null);
        }
        if (bounds is [var bound] && ExplainLength(bound) is { } explanation)
            return explanation;

        var last = Rules[Rules.Count - 1];
        if (Rules.Count == 1)
            return ExplainAlone(last);
        var others = Rules.FindAll(rule => rule.Location != last.Location);
        var example = prover.Example(All(others), value);
        var such = example is null ? "" : $", such as {Wording.Example(example)}";
        return new($"{NameOf(last)} refuses all that {Names(others, "accept")}{such}", example);
    }

    private static string Characters(int count) => count == 1 ? "1 character" : $"{Wording.Number(count)} characters";

    private Constraint All(IEnumerable<ValueRule> rules) => Constraint.All(rules.Select(rule => rule.Test(value))) & value.HasMinLength(1);

    /// <returns>Whether there is a conflict. A pattern that matches nothing is a finding of its own.</returns>
    private bool Narrow()
    {
        if (!prover.Refutes(All(Rules))
            || Rules.Exists(rule => rule.Pattern is { } regex && prover.Refutes(value.IsIn(regex.Pattern.Search))))
        {
            return false;
        }
        for (var i = Rules.Count - 1; i >= 0; i--)
        {
            if (prover.Refutes(All(Rules.Where((_, index) => index != i))))
                Rules.RemoveAt(i);
        }
        return true;
    }

    private Explanation ExplainAlone(ValueRule rule)
    {
        var example = rule.Pattern is { } regex ? prover.Example(value.IsIn(regex.Pattern.Search) & value.HasMinLength(1), value) : null;
        return example is null
            ? new($"{rule.Name} accepts only the empty string", null)
            : new($"the pattern's first match must span the whole value, and never does, not even in {Wording.Example(example)}", example);
    }

    private Explanation? ExplainLength(ValueRule bound)
    {
        var others = Rules.FindAll(rule => rule != bound);
        var rest = All(others);
        if (bound.MaxLength is { } most)
        {
            return Extreme(rest, most, isShortest: true) is { } shortest
                ? new(
                    $"{Names(others, "need")} {Characters(shortest.Length)}, like {Wording.Example(shortest)}, "
                        + $"and {bound.Name} allows {Wording.Number(most)}",
                    shortest,
                    bound,
                    shortest.Length)
                : null;
        }

        // The newline that $ lets through is not what the author counts.
        var least = bound.MinLength!.Value;
        if ((Extreme(rest & !value.EndsWith("\n"), least, isShortest: false) ?? Extreme(rest, least, isShortest: false)) is not { } longest)
            return null;
        var newline = prover.Refutes(rest & value.HasMinLength(longest.Length + 1)) ? "" : " before a final newline";
        var allowed = $"{Names(others, "allow")} at most {Characters(longest.Length)}{newline}, like {Wording.Example(longest)}";
        return new($"{allowed}, and {bound.Name} needs {Wording.Number(least)}", longest, bound, longest.Length);
    }

    /// <summary>The shortest or longest value, by bisection between an example and a length that is known to be out of reach.</summary>
    private string? Extreme(Constraint constraint, int unreachable, bool isShortest)
    {
        var best = prover.Example(constraint, value);
        while (best is not null && Math.Abs(best.Length - unreachable) > 1)
        {
            var middle = unreachable + ((best.Length - unreachable) / 2);
            var solution = prover.Solve(constraint & (isShortest ? value.HasMaxLength(middle) : value.HasMinLength(middle)));
            if (solution.Status == Status.Unsatisfiable)
                unreachable = middle;
            else
                best = solution.Status == Status.Satisfiable ? solution[value] : null;
        }
        return best;
    }

    private string NameOf(ValueRule rule) =>
        rule.Pattern is { } regex && Rules.Count(other => other.Pattern is not null) > 1 ? Wording.Code(regex.Text.Value) : rule.Name;

    private string Names(List<ValueRule> rules, string verb)
    {
        var names = rules.Select(NameOf).Distinct().ToList();
        return $"{Wording.List(names)} {verb}{(names.Count == 1 ? "s" : "")}";
    }
}
