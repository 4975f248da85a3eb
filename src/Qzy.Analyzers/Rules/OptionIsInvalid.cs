using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Rules;

/// <summary>
/// A value in .editorconfig that cannot be used. Each is reported once, however many files it applies to.
/// </summary>
internal sealed class OptionIsInvalid() : CompilationRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY9001",
        "Invalid Qzy option",
        "Analysis",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "An option in .editorconfig has a value that Qzy cannot use, so its default applies.",
        WellKnownDiagnosticTags.CompilationEnd);

    public override IEnumerable<Finding> Check(Compilation subject, RuleContext context)
    {
        var budgets = subject.SyntaxTrees.Select(file => BudgetOption.TextFor(file, context.Options))
            .OfType<string>()
            .Distinct();
        foreach (var text in budgets.Where(text => BudgetOption.Parse(text) is null))
        {
            var message = $"The option {BudgetOption.Key} is {Wording.Example(text)}, "
                + "but must be a whole number of steps above zero; "
                + $"the default, {Wording.Number(BudgetOption.Default)}, applies";
            yield return new Finding(Descriptor, Location.None, message);
        }
    }
}
