using Microsoft.CodeAnalysis.Diagnostics;

namespace Qzy.Analyzers.Reporting;

/// <summary>The .editorconfig option that says whether Fix All and <c>dotnet format</c> may change a file.</summary>
internal static class FixAllOption
{
    public const string Key = "qzy.fix_all";

    /// <summary>Whoever writes another value, such as "off", most likely wants the code left alone.</summary>
    public static bool IsOn(SyntaxTree file, AnalyzerOptions options) => TextFor(file, options) is not { } text || Parse(text) == true;

    /// <summary>The option as it is written. Null if it is not set for this file.</summary>
    public static string? TextFor(SyntaxTree file, AnalyzerOptions options)
    {
        options.AnalyzerConfigOptionsProvider.GetOptions(file).TryGetValue(Key, out var text);
        return "unset".Equals(text, StringComparison.OrdinalIgnoreCase) ? null : text;
    }

    public static bool? Parse(string text) => bool.TryParse(text, out var isOn) ? isOn : null;
}
