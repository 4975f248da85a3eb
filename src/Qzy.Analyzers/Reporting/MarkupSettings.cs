using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Reporting;

/// <summary>
/// What .editorconfig says of a .razor or .cshtml file. The compiler gives generated code no severities of its own, so the package
/// hands those files to the analyzer. Where none speaks of the markup, the settings of a C# file beside it apply.
/// </summary>
internal sealed class MarkupSettings(AnalyzerOptions options)
{
    private readonly ConcurrentDictionary<SyntaxTree, AnalyzerConfigOptionsResult[]> byFile = new();
    private readonly Lazy<AnalyzerConfigSet?> configs = new(() => Read(options));

    /// <summary>The settings for the markup that a file is made from, the more specific first. Empty for any other file.</summary>
    public AnalyzerConfigOptionsResult[] Of(SyntaxTree? file)
    {
        if (file is null || configs.Value is not { } set)
            return [];
        return byFile.GetOrAdd(file, _ => RazorCode.MarkupOf(file) is { } markup
            ? [set.GetOptionsForSourcePath(markup), set.GetOptionsForSourcePath(markup + ".cs")]
            : []);
    }

    /// <summary>Whether the user calls the markup itself generated.</summary>
    public bool IsMarkedGenerated(SyntaxTree? file) =>
        Of(file) is [var own, ..] && bool.TryParse(own.AnalyzerOptions.GetValueOrDefault("generated_code"), out var isSet) && isSet;

    private static AnalyzerConfigSet? Read(AnalyzerOptions options)
    {
        var files = options.AdditionalFiles
            .Where(file => Path.GetFileName(file.Path) == ".editorconfig" && Path.IsPathRooted(file.Path))
            .GroupBy(file => file.Path)
            .Select(same => same.First().GetText() is { } text ? AnalyzerConfig.Parse(text, same.Key) : null)
            .OfType<AnalyzerConfig>()
            .ToList();
        return files.Count == 0 ? null : AnalyzerConfigSet.Create(files);
    }
}
