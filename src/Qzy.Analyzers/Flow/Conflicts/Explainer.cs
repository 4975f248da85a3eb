using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Flow;

/// <summary>Puts a conflict into words, with an example for each side.</summary>
internal sealed class Explainer(Decider decider, KnownTypes types)
{
    /// <summary>More guards than this make the message hard to read. All are among its locations.</summary>
    private const int MaxNamed = 3;

    /// <summary>"every value of 's' that it accepts, such as "0", is taken first by 'Word' on line 41".</summary>
    public Explanation Shadow(Cause cause, bool isAboutFailing)
    {
        var example = ExampleOf(cause.Test, cause.Facts[0]);
        var verb = isAboutFailing ? "refuses" : "accepts";
        var strings = cause.Test.Kind == TestKind.Null ? $"a null {SubjectOf(cause.Test)}"
            : $"every value of {SubjectOf(cause.Test)} that it {verb}{(example is null ? "" : $", such as {Wording.Example(example)},")}";
        return new($"{strings} is taken first by {Names(cause.TextGuards, "or")}", example);
    }

    /// <summary>"it needs 's' to be like "-", but line 33 only lets through strings like "AA0000"".</summary>
    /// <param name="cause">The conflict.</param>
    /// <param name="lead">What stands before "needs".</param>
    public Explanation Conflict(Cause cause, string lead)
    {
        // A flag stands for the tests that set it.
        var (goal, inner) = (cause.Facts[0], Cause.GuardsIn([cause.Facts[0]]));
        var test = cause.Test.Subject is null ? cause.TextGuards.FindLast(inner.Contains) ?? cause.Test : cause.Test;
        var guards = cause.Guards.FindAll(guard => guard.Kind is TestKind.Text or TestKind.Null && !inner.Contains(guard));
        var example = ExampleOf(test, goal);
        if (example is null && test.Kind != TestKind.Null)
        {
            guards = guards.Count > 0 ? guards : cause.TextGuards;
            return new(guards.Count == 0 ? "no string can make it otherwise" : $"{Names(guards, "and")} {Verb(guards.Count, "see")} to that", null);
        }

        var isAboutLength = test.AsksOnlyLength || (guards.Count > 0 && guards.TrueForAll(guard => guard.AsksOnlyLength));
        var need = $"{lead} needs {SubjectOf(test)} to be {Like(example, isAboutLength)}";
        return new(guards.Count == 0 ? $"{need}, {Origin(test, goal)}" : $"{need}, but {Obstacle(cause, guards, isAboutLength)}", example);
    }

    public string Names(List<Test> guards, string conjunction)
    {
        var names = guards.Take(guards.Count > MaxNamed ? MaxNamed - 1 : MaxNamed)
            .Select(guard => $"{Name(guard)} on {Wording.Line(guard.Syntax.GetLocation())}")
            .Distinct()
            .ToList();
        if (guards.Count > MaxNamed)
            names.Add($"{Wording.Number(guards.Count - MaxNamed + 1)} more tests");
        return Wording.List(names, conjunction);
    }

    /// <summary>A regex goes by its name, or else by its pattern; any other test by its code.</summary>
    private string Name(Test test)
    {
        if (test.Search is not var (regex, _))
            return Wording.Code(test.Syntax);
        var holder = Patterns.RegexCall.Of(test.Operation, types)?.Instance?.Syntax;
        return holder is null or BaseObjectCreationExpressionSyntax ? Wording.Code(regex.Text.Value) : Wording.Code(holder);
    }

    public static string SubjectOf(Test test) => test.Subject is var (_, spelling) ? Wording.Code(spelling) : "the string";

    private static string Verb(int subjects, string verb) => subjects == 1 ? verb + "s" : verb;

    private string? ExampleOf(Test test, Formula goal) =>
        test.Subject is var (subject, _) ? decider.Example(subject, [goal, .. OwnNeeds(test)], minLength: subject is SomeCharacter ? 1 : 0) : null;

    private static IEnumerable<Formula> OwnNeeds(Test test) => test.Path.Facts().TakeWhile(fact => (fact as Guard)?.Test == test);

    private static string Like(string? example, bool withLength) =>
        example is null ? "null" : $"like {Wording.Example(example, withLength: withLength && example.Length > 1)}";

    private string Obstacle(Cause cause, List<Test> guards, bool isAboutLength)
    {
        // A line is the shortest name, unless it is the test's own.
        var lines = guards.Select(guard => Wording.Line(guard.Syntax.GetLocation())).Distinct().ToList();
        var (who, count) = lines.Contains(Wording.Line(cause.Test.Syntax.GetLocation())) || lines.Count > MaxNamed
            ? (Names(guards, "and"), guards.Count)
            : (Wording.List(lines), lines.Count);

        var (last, rest) = (guards[guards.Count - 1], cause.Facts.Skip(1).ToList());
        if (last.Subject is not var (subject, _) || guards.Exists(guard => guard.Subject?.Value != subject)
            || (decider.Example(subject, rest, minLength: 1) ?? decider.Example(subject, rest)) is not { } example)
        {
            return $"{who} {Verb(count, "rule")} that out";
        }
        var what = cause.Test.Subject is var (own, _) && own != subject ? $"values of {SubjectOf(last)}" : "strings";
        return $"{who} only {Verb(count, "let")} through {what} {Like(example, isAboutLength)}";
    }

    /// <summary>With no guard to blame, some step in the making of the string rules the example out.</summary>
    private string Origin(Test test, Formula goal)
    {
        var value = test.Subject?.Value;
        while (value?.Source is { } source && decider.Example(source, [goal]) is not null)
            value = source;
        return value switch
        {
            CapturedText { Group.Regexes.Count: > 1 } => "which none of its patterns captures",
            CapturedText text when decider.Solve([text.HasMinLength(1)]).Model is { } model =>
                $"but the {(text.Group == text.Group.Match ? "pattern only matches" : "group only captures")} strings {Like(model[text], false)}",
            { Maker: { } maker } => $"which {Wording.Code(StepOf(maker))} on {Wording.Line(maker.GetLocation())} never gives",
            _ => "which it is never set to",
        };

        static string StepOf(SyntaxNode maker) => maker is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax call } whole
            ? $"{call.Name}{whole.ArgumentList}"
            : maker.ToString();
    }
}
