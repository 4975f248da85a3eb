using Qzy.Analyzers.Flow.Logic;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>What a test in the source shows: its result, or something without which it would have thrown.</summary>
internal sealed class TestFormula(Test test, Formula meaning, bool isResult) : LabelledFormula(meaning)
{
    public Test Test => test;
    public bool IsResult => isResult;

    /// <summary>The tests that the formulas are made of, in the order of the source.</summary>
    public static List<Test> TestsIn(params IEnumerable<Formula> formulas)
    {
        var tests = new HashSet<Test>();
        Visit(formulas, part =>
        {
            if (part is TestFormula labelled)
                tests.Add(labelled.Test);
            return true;
        });
        return [.. tests.OrderBy(one => one.Syntax.SpanStart).ThenBy(one => one.Syntax.Span.End)];
    }

    /// <summary>Forgets what these tests say about their values, as if each were some unknown condition.</summary>
    public static Rewriter Ignoring(Func<Test, bool> isIgnored) =>
        new((part, _) => part is TestFormula labelled && isIgnored(labelled.Test) ? new FreeBoolean() : null);

    /// <summary>Lets these tests match any string, so that only their failing says anything.</summary>
    public static Rewriter IgnoringMatchOf(Func<Test, bool> isIgnored) => new((part, rewriter) =>
    {
        if (part is not TestFormula labelled || !isIgnored(labelled.Test))
            return null;

        // That it has not thrown says nothing either.
        return labelled.IsResult ? labelled.WithMatching(matches => matches | new FreeBoolean(), rewriter) : True;
    });

    /// <summary>Lets these tests fail for any string, so that only their matching says anything.</summary>
    public static Rewriter IgnoringFailureOf(Func<Test, bool> isIgnored) => new((part, rewriter) =>
        part is TestFormula { IsResult: true } result && isIgnored(result.Test)
            ? result.WithMatching(matches => matches & new FreeBoolean(), rewriter)
            : null);

    public override LabelledFormula WithMeaning(Formula other) => new TestFormula(test, other, isResult);

    private LabelledFormula WithMatching(Func<Formula, Formula> change, Rewriter rewriter)
    {
        var reallyMatches = rewriter.Apply(Meaning!).Is(test.ResultOnMatch);
        return WithMeaning(change(reallyMatches).Is(test.ResultOnMatch));
    }
}
