using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Reporting;

/// <summary>What a message calls a test, and the string that it is about.</summary>
internal static class TestNames
{
    /// <summary>
    /// "'Word' on line 41 or 's == "a"' on line 43". Several tests in one condition go by that condition.
    /// </summary>
    public static string Of(List<Test> tests, string conjunction)
    {
        var names = tests.GroupBy(test => Conditions.WholeOf(test.Syntax), NameTogether).ToList();
        return Wording.ShortList(names, conjunction, more => $"{more} more tests");
    }

    public static string SubjectOf(Test test)
    {
        if (test.Subject?.Spelling is not { } spelling)
            return "the string";

        // After ?. an expression is written without its receiver.
        var whole = spelling;
        while (whole.GetFirstToken().Text is "." or "[" && whole.Parent is { } parent)
            whole = parent;
        if (whole == spelling)
            return Wording.Code(spelling);
        return Wording.Code(
            whole.SyntaxTree.GetText().ToString(TextSpan.FromBounds(whole.SpanStart, spelling.Span.End)));
    }

    /// <summary>A regex goes by its name, or else by its pattern. Any other test goes by its code.</summary>
    public static string NameOf(Test test)
    {
        if (test is { Search: not null, RegexCall: InvocationExpressionSyntax })
            return OfRegex(test);
        return test.Syntax.Parent is CaseSwitchLabelSyntax
            ? Wording.Code($"case {test.Syntax}")
            : Wording.Code(test.Syntax);
    }

    /// <summary>Of a test that is a search with one regex.</summary>
    public static string OfRegex(Test test) => test.RegexCall is InvocationExpressionSyntax call && HolderOfRegex(call) is { } holder
        ? Wording.Code(holder)
        : Wording.Code(test.Search!.Regex.Text.Value);

    private static string NameTogether(SyntaxNode condition, IEnumerable<Test> tests)
    {
        var names = tests.Select(NameOf).Distinct().ToList();
        var line = Wording.Line(tests.First().Syntax);
        if (names is [var only])
            return $"{only} on {line}";

        var operands =
            1 + condition.DescendantNodesAndSelf().OfType<BinaryExpressionSyntax>().Count(Conditions.IsLogic);
        if (names.Count == operands && condition.Span.Length <= Wording.MaxCodeLength)
            return $"{Wording.Code(condition)} on {line}";
        var some = Wording.ShortList(names, "and", more => $"{more} more tests");
        return $"{some} together on {line}";
    }

    private static ExpressionSyntax? HolderOfRegex(InvocationExpressionSyntax call)
    {
        var receiver = (call.Expression as MemberAccessExpressionSyntax)?.Expression;
        return receiver is BaseObjectCreationExpressionSyntax || receiver?.GetLastToken().ValueText == "Regex"
            ? null
            : receiver;
    }
}
