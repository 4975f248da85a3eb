using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Regexes;

namespace Qzy.Analyzers.Reporting;

/// <summary>What a test asks, in words: <c>!s.StartsWith("a")</c> asks whether 's' starts with "a", and is true if not.</summary>
/// <param name="Subject">What it is about, in quotes.</param>
/// <param name="Verb">Such as "is", "contains" or "matches".</param>
/// <param name="Object">The rest of the sentence.</param>
/// <param name="ResultIfSo">The test's result when the sentence is true.</param>
internal sealed record Claim(string Subject, string Verb, string Object, bool ResultIfSo)
{
    private const string Is = "is";

    public static Claim Of(Test test)
    {
        var inWords = test.AsksOnlyForBlank ? OfBlank(test) : OfSearch(test) ?? OfComparison(test);
        return inWords ?? OfCode(test);
    }

    /// <summary>"is never empty", or "always starts with "a"".</summary>
    public string Given(bool result)
    {
        if (Object == Wording.Boolean(true))
            return $"is always {Wording.Boolean(result)}";

        var when = result == ResultIfSo ? "always" : "never";
        return Verb == Is ? $"is {when} {Object}" : $"{when} {Verb} {Object}".TrimEnd();
    }

    /// <summary>"is below 3 or above 20", "is both 8 and 9", or "starts with "a" or ends with "b"".</summary>
    public string With(Claim other, string conjunction) => Verb == other.Verb && Verb == Is
        ? $"is {(conjunction == "and" ? "both " : "")}{Object} {conjunction} {other.Object}"
        : $"{Verb} {Object} {conjunction} {other.Verb} {other.Object}";

    /// <summary>A flag, or a test that is too intricate to put into words, goes by its code.</summary>
    private static Claim OfCode(Test test)
    {
        var code = Wording.Code(test.Syntax);
        if (test.PassesWhen is { } passing)
            return new(code, "throws", Object: "", ResultIfSo: !passing);

        return test.Syntax is PatternSyntax ? new(code, "matches", Object: "", ResultIfSo: true) : new(code, Is, "true", ResultIfSo: true);
    }

    private static Claim? OfBlank(Test test)
    {
        var asksForNull = test.Kind == TestKind.Null;
        var resultIfSo = test.Meaning.Evaluate(
            part => part is ValueFormula { Question: var question } ? AnswerOfBlank(question, asksForNull) : null, known: []);
        if (resultIfSo is null)
            return null;

        var state = test.Questions.Contains(TextQuestion.IsBlank) ? "blank" : "empty";
        if (Words.HasAny(test.Syntax.ToString(), "null"))
            state = $"null or {state}";

        return new(TestNames.SubjectOf(test), Is, asksForNull ? "null" : state, resultIfSo.Value);

        static bool? AnswerOfBlank(Question question, bool isNull) => question is TextQuestion text ? text.Holds("") : isNull;
    }

    private static Claim? OfSearch(Test test)
    {
        if (test.Meaning.WithoutNot() is not ValueFormula { Question: TextQuestion question } answer)
            return null;
        if (answer.Subject != test.Subject?.Value)
            return null;
        if (question.Regex is not null)
            return new(TestNames.SubjectOf(test), "matches", TestNames.OfRegex(test), test.ResultOnMatch);
        if (question.Sought is not var (part, anchoring))
            return null;

        var verb = anchoring switch
        {
            Anchoring.Both => Is,
            Anchoring.Start => "starts with",
            Anchoring.End => "ends with",
            _ => "contains",
        };
        var sought = Wording.Example(part) + (question.IgnoresCase ? " (ignoring case)" : "");
        return new(TestNames.SubjectOf(test), verb, sought, test.ResultOnMatch);
    }

    /// <summary>A length, an index or a character that is compared with a constant.</summary>
    private static Claim? OfComparison(Test test)
    {
        if (test.Operation is not IBinaryOperation { RightOperand: var right } comparison)
            return null;
        if (right.WithoutConversions().ConstantValue.Value is not (int or char))
            return null;

        var constant = Wording.OneLine(right.Syntax.ToString());
        var relation = comparison.OperatorKind switch
        {
            BinaryOperatorKind.LessThan => "below ",
            BinaryOperatorKind.LessThanOrEqual => "at most ",
            BinaryOperatorKind.GreaterThan => "above ",
            BinaryOperatorKind.GreaterThanOrEqual => "at least ",
            _ => "",
        };
        var resultIfSo = comparison.OperatorKind != BinaryOperatorKind.NotEquals;
        return new(Wording.Code(comparison.LeftOperand.Syntax), Is, relation + constant, resultIfSo);
    }
}
