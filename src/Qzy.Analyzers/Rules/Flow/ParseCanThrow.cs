using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>
/// A test or a group that is there to make sure of a number lets through a string on which Parse throws.
/// </summary>
internal sealed class ParseCanThrow() : FlowRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY1001",
        "Guard lets through a string on which Parse throws",
        "Usage",
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "The pattern that guards this call accepts a string that is no number of this type.");

    public override IEnumerable<Finding> Check(FunctionAnalysis subject, RuleContext context)
    {
        // A group that is parsed twice has one fault.
        var reported = new HashSet<(object, PatternSpan)>();
        foreach (var site in subject.Seen.Calls.Where(site => IntegerParsing.IsDecimalParse(site.Call)))
        {
            if (ArgumentInputs.Of(site.Call.Operands[0], site.Path, subject) is not { AreKnown: true } inputs || !inputs.AreTested)
                continue;

            // One proof spares a question about each way to fail.
            if (inputs.NeverMatch(IntegerParsing.UnsafeFor(site.Call)) || !IsGuarded(inputs))
                continue;
            if (FirstFailure(site.Call, inputs) is { } finding && reported.Add(SourceOf(inputs)))
                yield return finding;
        }
    }

    /// <summary>The group's place in its pattern, whichever match it is read from; or else the string.</summary>
    private static (object Holder, PatternSpan Place) SourceOf(ArgumentInputs inputs) =>
        inputs.AreOfGroup && inputs.PatternParts().ToList() is [var (regex, node), ..]
            ? (regex.Text.Value, node.Span)
            : (inputs.Root, default);

    /// <summary>Whether what is known here lets a number through, and no word.</summary>
    private static bool IsGuarded(ArgumentInputs inputs) =>
        inputs.MayMatch(@"\A[0-9]+\z", sample: "1") && inputs.NeverMatch(@"\A[A-Za-z]+\z");

    private static Finding? FirstFailure(Call call, ArgumentInputs inputs)
    {
        foreach (var failure in IntegerParsing.FailuresOf(call).Where(failure => !call.IsCaught(failure.Exception)))
        {
            if (inputs.ExampleThatMatches(failure.Pattern) is not { } input)
                continue;
            var location = call.Invocation.Syntax.GetLocation();
            var finding = new Finding(Descriptor, location, Message(call, inputs, failure, input)) { Example = input };
            return failure.IsDueToOtherDigits ? WithAsciiDigits(finding, inputs) : finding;
        }
        return null;
    }

    private static string Message(Call call, ArgumentInputs inputs, ParseFailure failure, string input)
    {
        var method = call.Method;
        var type = method.Name == "Parse" ? method.ReturnType.ToDisplayString() : method.ContainingType.Name;
        var guard = inputs.AreOfGroup ? "the pattern accepts" : "the tests before it let through";
        var argument = inputs.AreTheArgument
            ? "which"
            : $"and {Wording.Code(call.Operands[0].Code.Syntax)} then";
        var reason = $"{guard} {Wording.Example(input)}, {argument} {failure.Reason}";
        return $"{type}.{method.Name} can throw {failure.Exception?.Name}: {reason}";
    }

    private static Finding WithAsciiDigits(Finding finding, ArgumentInputs inputs)
    {
        var parts = inputs.PatternParts().ToList();
        if (parts.Select(part => part.Regex).Distinct().ToList() is not [var regex])
            return finding;

        var edits = parts.SelectMany(part => part.Node.DescendantsAndSelf())
            .SelectMany(AsAsciiDigits)
            .Where(edit => regex.Tree.TextOf(edit.Span) == @"\d");
        return finding.WithRepair(regex, PatternUse.Test, [.. edits.Distinct()]);

        static IEnumerable<PatternEdit> AsAsciiDigits(Node node) =>
            node is ClassNode list
                ? list.Items.Select(item => new PatternEdit(item.Span, "0-9"))
                : [new PatternEdit(node.Span, "[0-9]")];
    }
}
