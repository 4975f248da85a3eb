using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Reporting;

/// <summary>Tells which rules the user has turned off, and which findings the user will get to see.</summary>
internal sealed class RuleSettings(Compilation compilation, AnalyzerOptions options)
{
    private readonly ConcurrentDictionary<(string Id, SyntaxTree? File), Level> levels = new();

    private enum Level
    {
        Off,

        /// <summary>An IDE offers the fix, but nothing is printed or underlined.</summary>
        Hidden,

        Shown,
    }

    /// <param name="rule">The rule.</param>
    /// <param name="file">The file. Null for a finding that stands in none.</param>
    public bool IsOn(DiagnosticDescriptor rule, SyntaxTree? file) => LevelOf(rule, file) != Level.Off;

    public bool IsOnInAnyFile(DiagnosticDescriptor rule) =>
        IsOn(rule, file: null) || compilation.SyntaxTrees.Any(file => IsOn(rule, file));

    /// <summary>
    /// False if a setting, a <c>#pragma</c> or a <c>[SuppressMessage]</c> hides it, or it is in generated code.
    /// </summary>
    public bool IsShown(Finding finding, CancellationToken token)
    {
        var file = finding.Location.SourceTree;
        if (LevelOf(finding.Descriptor, file) != Level.Shown)
            return false;
        var code = file?.GetRoot(token).FindNode(finding.Location.SourceSpan);
        if (code is not null && GeneratedCode.Contains(code, compilation, token))
            return false;
        Diagnostic[] diagnostic = [finding.ToDiagnostic()];
        return CompilationWithAnalyzers.GetEffectiveDiagnostics(diagnostic, compilation).Any(one => !one.IsSuppressed);
    }

    private static Level? LevelOf(ReportDiagnostic setting) => setting switch
    {
        ReportDiagnostic.Default => null,
        ReportDiagnostic.Suppress => Level.Off,
        ReportDiagnostic.Hidden => Level.Hidden,
        _ => Level.Shown,
    };

    private static Level? LevelOf(AnalyzerConfigOptions config, string key)
    {
        config.TryGetValue(key, out var setting);
        return setting?.ToUpperInvariant() switch
        {
            "NONE" => Level.Off,
            "SILENT" or "REFACTORING" => Level.Hidden,
            "SUGGESTION" or "WARNING" or "ERROR" => Level.Shown,
            _ => null,
        };
    }

    private Level LevelOf(DiagnosticDescriptor rule, SyntaxTree? file) =>
        levels.TryGetValue((rule.Id, file), out var known)
            ? known
            : levels.GetOrAdd((rule.Id, file), FindLevel(rule, file));

    /// <summary>
    /// In the compiler's own order: the command line, the file's settings, the global ones, and those for many rules.
    /// </summary>
    private Level FindLevel(DiagnosticDescriptor rule, SyntaxTree? file)
    {
        var byDefault = rule.IsEnabledByDefault ? Level.Shown : Level.Off;
        var isOnCommandLine = compilation.Options.SpecificDiagnosticOptions.TryGetValue(rule.Id, out var given);
        if (LevelOf(given) is { } level)
            return level;

        // -warnaserror- names a rule with no level. That keeps the settings for many rules from applying to it.
        if (SettingInConfig(rule.Id, file) is { } setting)
            return LevelOf(setting) ?? byDefault;
        if (isOnCommandLine || file is null || !rule.IsEnabledByDefault)
            return byDefault;

        var config = options.AnalyzerConfigOptionsProvider.GetOptions(file);
        return LevelOf(config, $"dotnet_analyzer_diagnostic.category-{rule.Category}.severity")
            ?? LevelOf(config, "dotnet_analyzer_diagnostic.severity")
            ?? byDefault;
    }

    private ReportDiagnostic? SettingInConfig(string id, SyntaxTree? file)
    {
        if (compilation.Options.SyntaxTreeOptionsProvider is not { } settings)
            return null;
        if (file is not null && settings.TryGetDiagnosticValue(file, id, CancellationToken.None, out var inFile))
            return inFile;
        return settings.TryGetGlobalDiagnosticValue(id, CancellationToken.None, out var global) ? global : null;
    }
}
