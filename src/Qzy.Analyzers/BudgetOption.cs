using System.Globalization;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Qzy.Analyzers;

/// <summary>The .editorconfig option that sets how many steps the solver may take on one question.</summary>
internal static class BudgetOption
{
    public const string Key = "qzy.solver_budget";

    /// <summary>
    /// About a second: enough for IC3 on patterns that defeat search, and thousands of times what an everyday question takes.
    /// </summary>
    public const long Default = 60_000_000;

    public static long For(SyntaxTree tree, AnalyzerOptions options) => Read(tree, options) is { } text ? Parse(text) ?? Default : Default;

    /// <summary>Reports each bad value once, however many files it applies to.</summary>
    public static void ReportInvalidValues(CompilationAnalysisContext context)
    {
        foreach (var text in context.Compilation.SyntaxTrees.Select(tree => Read(tree, context.Options)).Distinct())
        {
            if (text is null || Parse(text) is not null)
                continue;
            var message = $"The option {Key} is {Wording.Example(text)}, but must be a whole number of steps above zero; "
                + $"the default, {Default.ToString(CultureInfo.InvariantCulture)}, applies";
            context.ReportDiagnostic(new Finding(Descriptors.InvalidOption, Location.None, message).ToDiagnostic());
        }
    }

    // "unset" is how .editorconfig takes back a value from a file higher up.
    private static string? Read(SyntaxTree tree, AnalyzerOptions options) =>
        options.AnalyzerConfigOptionsProvider.GetOptions(tree).TryGetValue(Key, out var text)
        && !text.Equals("unset", StringComparison.OrdinalIgnoreCase) ? text : null;

    private static long? Parse(string text) =>
        long.TryParse(text.Replace("_", ""), NumberStyles.None, CultureInfo.InvariantCulture, out var steps) && steps > 0 ? steps : null;
}
