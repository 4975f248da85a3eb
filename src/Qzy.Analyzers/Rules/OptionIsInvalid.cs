using Microsoft.CodeAnalysis.Diagnostics;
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
        "An option in .editorconfig has a value that Qzy cannot use, so it does not apply as written.",
        WellKnownDiagnosticTags.CompilationEnd);

    public override IEnumerable<Finding> Check(Compilation subject, RuleContext context)
    {
        foreach (var text in ValuesOf(BudgetOption.TextFor).Where(text => BudgetOption.Parse(text) is null))
        {
            var effect = $"the default, {Wording.Number(BudgetOption.Default)}, applies";
            yield return FindingFor(BudgetOption.Key, text, "a whole number of steps above zero", effect);
        }
        foreach (var text in ValuesOf(FixAllOption.TextFor).Where(text => FixAllOption.Parse(text) is null))
            yield return FindingFor(FixAllOption.Key, text, "true or false", "nothing is fixed in bulk until it is");

        IEnumerable<string> ValuesOf(Func<SyntaxTree, AnalyzerOptions, string?> option) =>
            subject.SyntaxTrees.Select(file => option(file, context.Options)).OfType<string>().Distinct();
    }

    private static Finding FindingFor(string key, string text, string wanted, string effect) =>
        new(Descriptor, Location.None, $"The option {key} is {Wording.Example(text)}, but must be {wanted}; {effect}");
}
