using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Flow;

/// <summary>Puts a conflict into words, with an example for each side.</summary>
internal sealed class Explainer(Decider decider)
{
    /// <summary>More guards than this make the message hard to read. All are among its locations.</summary>
    private const int MaxNamed = 3;

    /// <summary>"every value of 's' that it accepts, such as "0", is taken first by 'Word' on line 41".</summary>
    public Explanation Shadow(Cause cause, bool isAboutFailing)
    {
        // An example that some other guard takes would not show this shadow.
        var test = cause.Main;
        var example = ExampleOf(test, Rewriter.Ignoring(cause.Covers.Contains).Apply(cause.Decision.Facts))
            ?? ExampleOf(test, Alone(cause));
        var strings = test.Kind == TestKind.Null
            ? $"a null {SubjectOf(test)}"
            : $"every value of {SubjectOf(test)} that {(isAboutFailing ? "would make it false" : "it accepts")}{SuchAs(example)}";
        return new($"{strings} is taken first by {Names(cause.Covers, "or")}", example);
    }

    /// <summary>"it needs 's' to be like "-", but line 33 only lets through strings like "AA0000"".</summary>
    /// <param name="cause">The conflict.</param>
    /// <param name="lead">What stands before "needs".</param>
    public Explanation Conflict(Cause cause, string lead)
    {
        var (test, goal) = (cause.Main, cause.Facts[0]);
        var guards = cause.Guards.FindAll(guard => guard.Kind is TestKind.Text or TestKind.Null && !cause.Setters.Contains(guard));
        if (guards.Count > 0 && test == cause.Test)
            guards = cause.Guards.FindAll(guard => guard.Kind is TestKind.Text or TestKind.Null);
        var example = ExampleOf(test, Alone(cause));
        if (example is null && test.Kind != TestKind.Null)
        {
            guards = guards.Count > 0 ? guards : cause.Guards.FindAll(guard => guard.Kind == TestKind.Text);
            var strings = cause.Decision.Outcome ? "every string passes" : "no string passes";
            return new(guards.Count == 0 ? $"{strings} {Wording.Code(test.Syntax)}" : $"that follows from {Names(guards, "and")}", null);
        }

        // Of a group, a test that there was a match says less than the pattern does.
        if (test.Subject?.Value is CapturedText text && decider.Refutes([goal & text.Group.Match.Success]))
            guards.Clear();
        var isAboutLength = test.AsksOnlyLength || (guards.Count > 0 && guards.TrueForAll(guard => guard.AsksOnlyLength));
        var obstacle = guards.Count == 0 ? Origin(test.Subject?.Value, cause) : $"but {Obstacle(cause, guards, isAboutLength)}";
        return new($"{lead} needs {SubjectOf(test)} to be {Like(example, isAboutLength)}, {obstacle}", example);
    }

    /// <summary>Several guards in one condition go by that condition.</summary>
    public static string Names(List<Test> guards, string conjunction)
    {
        var names = guards.GroupBy(guard => Conditions.WholeOf(guard.Syntax), NameTogether).ToList();
        return Wording.List(
            names.Count <= MaxNamed ? names : [.. names.Take(MaxNamed - 1), $"{Wording.Number(names.Count - MaxNamed + 1)} more tests"],
            conjunction);
    }

    public static string SubjectOf(Test test)
    {
        if (test.Subject is not var (_, spelling))
            return "the string";

        // After ?. an expression is written without its receiver.
        var whole = spelling;
        while (whole.GetFirstToken().Text is "." or "[" && whole.Parent is { } parent)
            whole = parent;
        return whole == spelling
            ? Wording.Code(spelling)
            : Wording.Code(whole.SyntaxTree.GetText().ToString(TextSpan.FromBounds(whole.SpanStart, spelling.Span.End)));
    }

    public static string SuchAs(string? example) => example is null ? "" : $", such as {Wording.Example(example)},";

    private static string LineOf(SyntaxNode code) => Wording.Line(code.GetLocation());

    private static string NameTogether(SyntaxNode condition, IEnumerable<Test> guards)
    {
        var (names, line) = (guards.Select(Name).Distinct().ToList(), LineOf(guards.First().Syntax));
        return names.Count == 1 ? $"{names[0]} on {line}"
            : condition.Span.Length <= Wording.MaxCodeLength && names.Count == Leaves(condition) ? $"{Wording.Code(condition)} on {line}"
            : $"{(names.Count <= MaxNamed ? Wording.List(names) : $"{Wording.Number(names.Count)} tests")} together on {line}";

        static int Leaves(SyntaxNode code) =>
            1 + code.DescendantNodesAndSelf().Count(node => node is BinaryExpressionSyntax && Conditions.IsLogic(node));
    }

    /// <summary>A regex goes by its name, or else by its pattern; any other test by its code.</summary>
    private static string Name(Test test)
    {
        if (test.Search is not var (regex, _) || test.Maker is not InvocationExpressionSyntax { Expression: var callee })
            return test.Syntax.Parent is CaseSwitchLabelSyntax ? Wording.Code($"case {test.Syntax}") : Wording.Code(test.Syntax);
        return callee is MemberAccessExpressionSyntax { Expression: not BaseObjectCreationExpressionSyntax and var holder }
            && holder.GetLastToken().ValueText != "Regex"
                ? Wording.Code(holder)
                : Wording.Code(regex.Text.Value);
    }

    private static string Like(string? example, bool withLength) =>
        example is null ? "null" : $"like {Wording.Example(example, withLength: withLength && example.Length > 1)}";

    /// <summary>That the test has the result that it cannot have, and does not throw.</summary>
    private static List<Formula> Alone(Cause cause) =>
        [cause.Facts[0], .. cause.Test.Path.Facts().TakeWhile(fact => (fact as Guard)?.Test == cause.Test)];

    /// <summary>The empty string fails most tests, and so says little about one that is not about length.</summary>
    private string? ExampleOf(Test test, List<Formula> facts) =>
        test.Subject is var (subject, _) ? decider.Example(subject, facts, avoidsEmpty: !test.AsksOnlyLength) : null;

    private string Obstacle(Cause cause, List<Test> guards, bool isAboutLength)
    {
        // A line is the shortest name, unless it is the test's own, or only sets a flag.
        var lines = guards.Select(guard => LineOf(guard.Syntax)).Distinct().ToList();
        var goesByLine = !lines.Contains(LineOf(cause.Test.Syntax)) && lines.Count <= MaxNamed
            && guards.TrueForAll(guard => guard.IsBranch);
        var (last, verbEnd) = (guards[guards.Count - 1], lines.Count == 1 ? "s" : "");
        if (last.Subject is not var (subject, _) || guards.Exists(guard => guard.Subject?.Value != subject)
            || decider.Example(subject, [.. cause.Facts.Skip(1)], avoidsEmpty: true) is not { } example)
        {
            return goesByLine ? $"{Wording.List(lines)} rule{verbEnd} that out" : $"that is ruled out by {Names(guards, "and")}";
        }

        var (isSame, like) = (cause.Main.Subject?.Value == subject, Like(example, isAboutLength));
        return goesByLine
            ? $"{Wording.List(lines)} only let{verbEnd} through {(isSame ? "strings" : $"values of {SubjectOf(last)}")} {like}"
            : $"after {Names(guards, "and")}, {(isSame ? "it" : SubjectOf(last))} can only be {like}";
    }

    /// <summary>With no guard to blame, some step in the making of the string rules the example out.</summary>
    private string Origin(Value? value, Cause cause)
    {
        while (value?.Source is { } source && decider.Example(source, [cause.Facts[0]]) is not null)
            value = source;
        var setters = cause.Guards.FindAll(guard => guard.Kind == TestKind.Text && guard != cause.Main);
        return value switch
        {
            CapturedText { Group.Regexes.Count: > 1 } => "which none of its patterns captures",
            CapturedText text when decider.Solve([text.HasMinLength(1)]).Model is { } model =>
                (text.Group == text.Group.Match ? "but the pattern only matches" : "but the group only captures")
                    + $" strings like {Wording.Example(model[text])}",
            Choice when setters.Count > 0 => $"which it never is after {Names(setters, "and")}",
            { Maker: { } maker } => $"which {Wording.Code(StepOf(maker))} on {LineOf(maker)} never gives",
            _ => "which it is never set to",
        };

        static string StepOf(SyntaxNode maker) => maker is InvocationExpressionSyntax call
            ? $"{call.Expression.GetLastToken()}{call.ArgumentList}"
            : maker.ToString();
    }
}
