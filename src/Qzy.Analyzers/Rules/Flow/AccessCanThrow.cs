using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Accesses;
using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Rules.Flow;

/// <summary>Tests let through a string on which an index, a range, <c>Substring</c> or a part of a <c>Split</c> throws.</summary>
internal sealed class AccessCanThrow() : FlowRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY1006",
        "Guard lets through a string on which an index throws",
        "Usage",
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        "The tests before this index, range or Substring accept a string that is too short for it, or lacks what it looks for.");

    public override IEnumerable<Finding> Check(FunctionAnalysis subject, RuleContext context)
    {
        foreach (var overrun in new Overruns(subject).Find())
        {
            var (code, exception) = (overrun.Access.Code.Syntax, overrun.Access.Exception);
            yield return new Finding(Descriptor, code.GetLocation(), $"{Wording.Code(code)} can throw {exception}: {Reason(overrun)}")
            {
                Example = overrun.Input,
                Related = overrun.Guards.ConvertAll(guard => guard.Syntax.GetLocation()),
            };
        }
    }

    private static string Reason(Overrun overrun)
    {
        var guard = overrun.Inputs.AreOfGroup ? "the pattern accepts" : "the tests before it let through";
        var accepted = $"{guard} {Wording.Example(overrun.Input)}";
        if (overrun.Text == overrun.Input)
            return $"{accepted}, {Shortfall(overrun)}";

        var name = overrun.Access.Part is null ? Wording.Code(overrun.Access.Text.Code.Syntax) : "the string that is split";
        var becomes = $"{accepted}, and {name} is then {Wording.Example(overrun.Text)}";
        return overrun.Text is "" ? becomes : $"{becomes}, {Shortfall(overrun)}";
    }

    private static string Shortfall(Overrun overrun)
    {
        var (access, text) = (overrun.Access, overrun.Text);
        if (access.Part is var (_, position))
        {
            return position.LengthNeeded switch
            {
                1 => "which has no parts",
                2 => "which does not split in two",
                var count => $"which has fewer than {Wording.Number(count)} parts",
            };
        }

        var searches = access.Searches.Distinct().ToList();
        if (searches.Find(search => search.In(text) < 0) is { } missing)
            return $"which has no {Wording.Example(missing.Part!)}";
        if (searches is [])
            return text is "" ? "which is empty" : $"which has only {Wording.Characters(text.Length)}";

        var places = searches.Select(search => $"{Wording.Example(search.Part!)} is at index {Wording.Number(search.In(text))}");
        return $"where {Wording.List([.. places.Distinct()])}";
    }
}
