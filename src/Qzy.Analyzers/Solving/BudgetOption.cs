using System.Globalization;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Qzy.Analyzers.Solving;

/// <summary>The .editorconfig option that sets how many steps the solver may take on one question.</summary>
internal static class BudgetOption
{
    public const string Key = "qzy.solver_budget";

    /// <summary>
    /// About a second: enough for IC3 on patterns that defeat search, and thousands of times what an everyday question
    /// takes.
    /// </summary>
    public const long Default = 60_000_000;

    public static long For(SyntaxTree file, AnalyzerOptions options) => Parse(TextFor(file, options)) ?? Default;

    /// <summary>The option as it is written. Null if it is not set for this file.</summary>
    public static string? TextFor(SyntaxTree file, AnalyzerOptions options)
    {
        if (!options.AnalyzerConfigOptionsProvider.GetOptions(file).TryGetValue(Key, out var text))
            return null;

        // "unset" is how .editorconfig takes back a value from a file higher up.
        return text.Equals("unset", StringComparison.OrdinalIgnoreCase) ? null : text;
    }

    /// <summary>Null unless the text is a whole number above zero.</summary>
    public static long? Parse(string? text)
    {
        var isNumber = long.TryParse(
            text?.Replace("_", ""), NumberStyles.None, CultureInfo.InvariantCulture, out var steps);
        return isNumber && steps > 0 ? steps : null;
    }
}
