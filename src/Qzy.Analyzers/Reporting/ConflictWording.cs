using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Reporting;

/// <summary>The part of a message that says why, and the example string in it, if any.</summary>
internal sealed record Explanation(string Reason, string? Example = null);

/// <summary>Says the fact that settles one decided test. Each way of saying it gives null where it does not fit.</summary>
internal sealed class ConflictWording(Conflict conflict, DecidedCondition condition, FunctionAnalysis function)
{
    private readonly GuardWording guards = new(conflict, function.Solver);
    private readonly Claim claim = Claim.Of(conflict.Test);

    private Test Test => conflict.Test;

    private bool Outcome => conflict.Decided.Outcome;

    private PathSolver Solver => function.Solver;

    /// <summary>What holds on the way to the test.</summary>
    private List<Formula> Path => [.. conflict.Decided.Facts.Skip(1)];

    /// <summary>Of a group, a test that there was a match says less than the pattern does.</summary>
    private bool IsDueToOrigin => guards.Guards.Count == 0
        || (Test.Subject?.Value is CapturedText text && Solver.Refutes(conflict.Goal & text.Group.Match.Success));

    public Explanation Explain()
    {
        if (conflict.OfSetter is { } setter)
            return ThroughFlag(setter);
        if (AsShadow() is { } shadow)
            return shadow;
        if ((OfCondition() ?? OfGroupThatTakesPart() ?? ByValues()) is { } reason)
            return new Explanation(reason);

        return IsDueToOrigin ? new Explanation(ByOrigin()) : ByGuards();
    }

    /// <summary>"'isFolder' is set on line 6, and 's' never ends with "/", since ...".</summary>
    private Explanation ThroughFlag(Conflict setter)
    {
        var inner = new ConflictWording(setter, condition, function).Explain();
        var where = Wording.Line(setter.Test.Syntax);
        return inner with { Reason = $"{Wording.Code(Test.Syntax)} is set by the test on {where}, and {inner.Reason}" };
    }

    /// <summary>"every value of 's' that it accepts, such as "0", is taken first by 'Word' on line 41".</summary>
    private Explanation? AsShadow()
    {
        var test = conflict.TextTest;
        if (!conflict.IsShadow || condition.Outcome || test.AsksOnlyForBlank || condition.Kind == ConditionKind.SelfDeciding)
            return null;

        // An example that some other guard takes would not show this shadow.
        var withoutCovers = SureFacts.Of(TestFormula.Ignoring(conflict.Covers.Contains).Apply(conflict.Decided.Facts), Test);
        var example = test.Subject is { Value: var text } ? Solver.Example(text, withoutCovers, !test.AsksOnlyLength) : null;
        var name = condition.Conflicts.Count > 1 ? Wording.Code(Test.Syntax) : "it";
        var strings = $"every value of {TestNames.SubjectOf(test)} that {name} accepts{Wording.SuchAs(example)}";
        var isCopy = guards.Guards is [var only] && only.Syntax.IsEquivalentTo(Test.Syntax, topLevel: false);
        var takers = isCopy ? $"the same test on {Wording.Line(guards.Guards[0].Syntax)}" : TestNames.Of(guards.Guards, "or");
        return new Explanation($"{strings} is taken first by {takers}", example);
    }

    /// <summary>"every length is below 2200 or above 120", or "no length is both 8 and 9".</summary>
    private string? OfCondition()
    {
        if (condition.Kind != ConditionKind.SelfDeciding || guards.Guards is not [var guard])
            return null;

        var first = Claim.Of(guard);
        var firstIsSo = guards.ResultOf(guard) == first.ResultIfSo;
        var secondIsSo = Outcome == claim.ResultIfSo;
        if (first.Subject != claim.Subject || firstIsSo == secondIsSo)
            return null;

        var thing = claim.Subject.EndsWith(".Length'", StringComparison.Ordinal) ? "length" : $"value of {claim.Subject}";
        return firstIsSo ? $"no {thing} {first.With(claim, "and")}" : $"every {thing} {first.With(claim, "or")}";
    }

    /// <summary>"group 'minor' takes part in every match".</summary>
    private string? OfGroupThatTakesPart()
    {
        if (!Outcome || Test is not { UnknownParts: [], Operation: IPropertyReferenceOperation { Instance: { } group } })
            return null;
        if (!group.Type.Is(function.Resolver.Codebase.Types.Group))
            return null;

        var name = group.CallArguments() is [{ Value.ConstantValue.Value: { } key }] ? Wording.Group($"{key}") : Wording.Code(group.Syntax);
        return $"group {name} takes part in every match";
    }

    /// <summary>"'command' can only be "set-lock" here".</summary>
    private string? ByValues()
    {
        if (Test is not { Kind: TestKind.Text, AsksOnlyForBlank: false, Subject.Value: var text })
            return null;
        if (PossibleValues.Of(text, Path, Solver) is not { } possible)
            return null;

        var values = possible.Texts.ConvertAll(value => Wording.Example(value));
        if (possible.MayBeBlank)
            values.Insert(0, "blank");
        if (possible.MayBeNull)
            values.Insert(0, "null");
        if (values.Count == 0)
            return null;

        var subject = TestNames.SubjectOf(Test);
        var reason = $"{subject} can only be {Wording.List(values, "or")} here";
        if (!IsDueToOrigin)
            return reason + guards.InShort(subject);

        // The assignment is the cause only together with the test that it stands under.
        var place = new OriginWording(conflict, Test.Subject, function).WhereItIsSet();
        var setter = conflict.Guards.FindLast(guard => guard.Kind == TestKind.Text && conflict.Setters.Contains(guard));
        var under = setter is null ? "" : $", depending on {Wording.Code(Conditions.WholeOf(setter.Syntax))}";
        return place is null ? reason : $"{reason}, as it is set {place}{under}";
    }

    /// <summary>"'s.ToLower()' has no capitals, so it never contains "HDTV"".</summary>
    private string ByOrigin()
    {
        if (Test.Subject is not { } subject || new OriginWording(conflict, subject, function).Fact() is not { } fact)
            return $"{(Outcome ? "every" : "no")} string passes {Wording.Code(Test.Syntax)}";
        if (fact.EndsWith($"{claim.Verb} {claim.Object}", StringComparison.Ordinal) && Outcome == claim.ResultIfSo)
            return fact;

        return $"{fact}, so {(claim.Subject == TestNames.SubjectOf(Test) ? "it" : claim.Subject)} {claim.Given(Outcome)}";
    }

    /// <summary>"'plate' never contains "-", since it matches 'Plate' on line 5, as "AA0000" does".</summary>
    private Explanation ByGuards()
    {
        var reason = $"{claim.Subject} {claim.Given(Outcome)} here, {guards.Since(claim.Subject)}";
        if (Test.Subject is { } subject && new OriginWording(conflict, subject, function).FactBesideGuards() is { } fact)
            return new($"{reason}, and {fact}");
        return ValueThatComes() is { } example ? new($"{reason}, as {Wording.Example(example)} does", example) : new(reason);
    }

    /// <summary>A string shows what a pattern lets through sooner than the pattern does. It must be one that can get here.</summary>
    private string? ValueThatComes()
    {
        if (guards.Guards is not [{ Search.Input: var text } guard] || text != guard.Subject?.Value)
            return null;
        if (guards.ResultOf(guard) != guard.ResultOnMatch || text.Roots.Any(root => root.Provenance == Provenance.Edited))
            return null;
        if (Test.Syntax is not ExpressionSyntax || new UnreadChecks(function, text.Roots).StandBefore(Test.Syntax, Test.Path))
            return null;

        return Solver.Example(text, SureFacts.Of(Solver.RelevantFacts(Test.Path, guard.Matching), Test), avoidsEmpty: true);
    }
}
