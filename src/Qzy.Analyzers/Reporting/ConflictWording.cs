using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Reporting;

/// <summary>The part of a message that says why, and the example string in it, if any.</summary>
internal sealed record Explanation(string Reason, string? Example = null);

/// <summary>Puts the conflict of one decided test into words, with an example for each side.</summary>
internal sealed class ConflictWording(Conflict conflict, PathSolver solver)
{
    private readonly Test test = conflict.TextTest;

    private string Subject => TestNames.SubjectOf(test);

    /// <summary>That the test has the result that it cannot have, and does not throw.</summary>
    private List<Formula> GoalAlone =>
        [conflict.Goal, .. conflict.Test.Path.Facts().TakeWhile(fact => (fact as TestFormula)?.Test == conflict.Test)];

    /// <summary>"every value of 's' that it accepts, such as "0", is taken first by 'Word' on line 41".</summary>
    /// <param name="isAboutFailing">
    /// Whether the message is about the test being false, and not about its being true.
    /// </param>
    public Explanation AsShadow(bool isAboutFailing)
    {
        // An example that some other guard takes would not show this shadow.
        var withoutCovers = TestFormula.Ignoring(conflict.Covers.Contains).Apply(conflict.Decided.Facts);
        var example = ExampleUnder(withoutCovers) ?? ExampleUnder(GoalAlone);

        var which = isAboutFailing ? "would make it false" : "it accepts";
        var strings = test.Kind == TestKind.Null
            ? $"a null {Subject}"
            : $"every value of {Subject} that {which}{Wording.SuchAs(example)}";
        return new Explanation($"{strings} is taken first by {TestNames.Of(conflict.Covers, "or")}", example);
    }

    /// <summary>"it needs 's' to be like "-", but line 33 only lets through strings like "AA0000"".</summary>
    /// <param name="lead">What stands before "needs".</param>
    public Explanation AsNeed(string lead)
    {
        var guards = GuardsToName();
        var example = ExampleUnder(GoalAlone);
        if (example is null && test.Kind != TestKind.Null)
            return new Explanation(WithoutExample(guards));

        // Of a group, a test that there was a match says less than the pattern does.
        if (test.Subject?.Value is CapturedText text && solver.Refutes(conflict.Goal & text.Group.Match.Success))
            guards.Clear();

        var isAboutLength = test.AsksOnlyLength
            || (guards.Count > 0 && guards.TrueForAll(guard => guard.AsksOnlyLength));
        var obstacle = guards.Count == 0 ? StepToBlame() : $"but {WhatGuardsAllow(guards, isAboutLength)}";
        return new Explanation($"{lead} needs {Subject} to be {Like(example, isAboutLength)}, {obstacle}", example);
    }

    private static string Like(string? example, bool withLength) =>
        example is null ? "null" : $"like {Wording.Example(example, withLength: withLength && example.Length > 1)}";

    /// <summary>A call goes by its method and its arguments, without the chain before it.</summary>
    private static string NameOfStep(SyntaxNode maker) => Wording.Code(
        maker is InvocationExpressionSyntax call ? $"{call.Expression.GetLastToken()}{call.ArgumentList}" : maker.ToString());

    /// <summary>The empty string fails most tests, and so says little about one that is not about length.</summary>
    private string? ExampleUnder(List<Formula> facts) =>
        test.Subject is { } subject ? RealExample(subject.Value, facts, avoidsEmpty: !test.AsksOnlyLength) : null;

    private string? RealExample(Value text, List<Formula> facts, bool avoidsEmpty) =>
        solver.Example(text, SureFacts.Of(facts, conflict.Test), avoidsEmpty);

    /// <summary>
    /// The tests that set this test's variables count only beside other guards, and never for a flag.
    /// </summary>
    private List<Test> GuardsToName()
    {
        var ofStrings = conflict.Guards.FindAll(guard => guard.Kind is TestKind.Text or TestKind.Null);
        var withoutSetters = ofStrings.FindAll(guard => !conflict.Setters.Contains(guard));
        return withoutSetters.Count > 0 && test == conflict.Test ? ofStrings : withoutSetters;
    }

    private string WithoutExample(List<Test> guards)
    {
        if (guards.Count == 0)
            guards = conflict.Guards.FindAll(guard => guard.Kind == TestKind.Text);
        if (guards.Count > 0)
            return $"that follows from {TestNames.Of(guards, "and")}";
        return $"{(conflict.Decided.Outcome ? "every" : "no")} string passes {Wording.Code(test.Syntax)}";
    }

    private string WhatGuardsAllow(List<Test> guards, bool isAboutLength)
    {
        var last = guards[guards.Count - 1];
        var lines = LinesThatName(guards);
        var verbEnding = lines?.Count == 1 ? "s" : "";
        if (ExampleOfGuards(guards) is not { } example)
        {
            return lines is null
                ? $"that is ruled out by {TestNames.Of(guards, "and")}"
                : $"{Wording.List(lines)} rule{verbEnding} that out";
        }

        var isSameString = test.Subject?.Value == last.Subject?.Value;
        var like = Like(example, isAboutLength);
        if (lines is null)
            return $"after {TestNames.Of(guards, "and")}, {(isSameString ? "it" : TestNames.SubjectOf(last))} can only be {like}";
        var strings = isSameString ? "strings" : $"values of {TestNames.SubjectOf(last)}";
        return $"{Wording.List(lines)} only let{verbEnding} through {strings} {like}";
    }

    /// <summary>
    /// A line is the shortest name for a guard. Null if one is the test's own line, or only sets a flag.
    /// </summary>
    private List<string>? LinesThatName(List<Test> guards)
    {
        var lines = guards.Select(guard => Wording.Line(guard.Syntax)).Distinct().ToList();
        if (lines.Count > Wording.MaxNamed || lines.Contains(Wording.Line(conflict.Test.Syntax)))
            return null;
        return guards.TrueForAll(guard => guard.IsBranch) ? lines : null;
    }

    /// <summary>A string that gets past the guards. Null unless they are all about one string.</summary>
    private string? ExampleOfGuards(List<Test> guards) =>
        guards.Select(guard => guard.Subject?.Value).Distinct().ToList() is [{ } subject]
            ? RealExample(subject, [.. conflict.Facts.Skip(1)], avoidsEmpty: true)
            : null;

    /// <summary>With no guard to blame, some step in the making of the string rules the example out.</summary>
    private string StepToBlame()
    {
        var value = test.Subject?.Value;
        while (value?.Source is { } source && solver.Example(source, [conflict.Goal]) is not null)
            value = source;

        if (value is CapturedText text && WhatGroupCaptures(text) is { } captures)
            return captures;
        var setters = conflict.Guards.FindAll(guard => guard.Kind == TestKind.Text && guard != test);
        if (value is Choice && setters.Count > 0)
            return $"which it never is after {TestNames.Of(setters, "and")}";
        return value?.Maker is { } maker
            ? $"which {NameOfStep(maker)} on {Wording.Line(maker)} never gives"
            : "which it is never set to";
    }

    private string? WhatGroupCaptures(CapturedText text)
    {
        if (text.Group.Regexes.Count > 1)
            return "which none of its patterns captures";
        if (solver.Solve([text.HasMinLength(1)]).Valuation is not { } valuation)
            return null;
        var limit = text.Group == text.Group.Match ? "the pattern only matches" : "the group only captures";
        return $"but {limit} strings like {Wording.Example(valuation[text])}";
    }
}
