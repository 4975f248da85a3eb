using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Reporting;

/// <summary>Tells which rules the user has turned off, and which findings the user will get to see.</summary>
internal sealed class RuleSettings(Compilation compilation, AnalyzerOptions options)
{
    private readonly ConcurrentDictionary<(string Id, SyntaxTree? File), ReportDiagnostic> known = new();
    private readonly MarkupSettings markup = new(options);

    private readonly bool isAdvisory =
        options.AnalyzerConfigOptionsProvider.GlobalOptions.TryGetValue("build_property.QzyPreset", out var preset)
        && preset.Equals("Advisory", StringComparison.OrdinalIgnoreCase);

    /// <param name="rule">The rule.</param>
    /// <param name="file">The file. Null for a finding that stands in none.</param>
    public bool IsOn(DiagnosticDescriptor rule, SyntaxTree? file) => SettingOf(rule, file) != ReportDiagnostic.Suppress;

    /// <summary>Whether the rule gives warnings or errors there, and not suggestions or nothing.</summary>
    public bool Warns(DiagnosticDescriptor rule, SyntaxTree? file) => SettingOf(rule, file) switch
    {
        ReportDiagnostic.Default => rule.DefaultSeverity > DiagnosticSeverity.Info,
        var setting => setting is ReportDiagnostic.Warn or ReportDiagnostic.Error,
    };

    public bool IsOnInAnyFile(DiagnosticDescriptor rule) =>
        IsOn(rule, file: null) || compilation.SyntaxTrees.Any(file => IsOn(rule, file));

    /// <summary>
    /// False if a setting, a <c>#pragma</c> or a <c>[SuppressMessage]</c> hides it, or it is in generated code.
    /// </summary>
    public bool IsShown(Finding finding, CancellationToken token)
    {
        var file = finding.Location.SourceTree;
        if (SettingOf(finding.Descriptor, file) is ReportDiagnostic.Suppress or ReportDiagnostic.Hidden)
            return false;
        if (GeneratedCode.Contains(finding.Location, compilation, token))
            return false;
        Diagnostic[] diagnostic = [finding.ToDiagnostic()];
        return CompilationWithAnalyzers.GetEffectiveDiagnostics(diagnostic, compilation).Any(one => !one.IsSuppressed);
    }

    /// <summary>The finding as the compiler should get it. Null if it must not be shown, and the compiler would not know.</summary>
    /// <remarks>
    /// Under TreatWarningsAsErrors, the Advisory preset names our rules in -warnaserror-. The compiler then turns each of them on, and
    /// ignores <c>severity = error</c> and the settings for many rules. It does keep the severity that a diagnostic comes with.
    /// Nor does it know the settings for markup.
    /// </remarks>
    public Diagnostic? DiagnosticOf(Finding finding, CancellationToken token)
    {
        if (GeneratedCode.Contains(finding.Location, compilation, token))
            return null;

        finding = finding with
        {
            Related = [.. finding.Related.Where(place => !RazorCode.IsGenerators(place))],
            Faded = finding.Faded is { } faded && !RazorCode.IsGenerators(faded) ? faded : null,
        };
        if (!IsExemptByAdvisory(finding.Descriptor) && markup.Of(finding.Location.SourceTree) is [])
            return finding.ToDiagnostic();

        return SettingOf(finding.Descriptor, finding.Location.SourceTree) switch
        {
            ReportDiagnostic.Suppress => null,
            ReportDiagnostic.Hidden => finding.ToDiagnostic(DiagnosticSeverity.Hidden),
            ReportDiagnostic.Info => finding.ToDiagnostic(DiagnosticSeverity.Info),
            ReportDiagnostic.Warn => finding.ToDiagnostic(DiagnosticSeverity.Warning),
            ReportDiagnostic.Error => finding.ToDiagnostic(DiagnosticSeverity.Error),
            _ => finding.ToDiagnostic(),
        };
    }

    private ReportDiagnostic? SettingAt(SyntaxTree file, string key)
    {
        var setting = markup.Of(file).Select(config => config.AnalyzerOptions.GetValueOrDefault(key)).OfType<string>().FirstOrDefault();
        if (setting is null)
            options.AnalyzerConfigOptionsProvider.GetOptions(file).TryGetValue(key, out setting);
        return setting?.ToUpperInvariant() switch
        {
            "NONE" => ReportDiagnostic.Suppress,
            "SILENT" or "REFACTORING" => ReportDiagnostic.Hidden,
            "SUGGESTION" => ReportDiagnostic.Info,
            "WARNING" => ReportDiagnostic.Warn,
            "ERROR" => ReportDiagnostic.Error,
            _ => null,
        };
    }

    private bool IsExemptByAdvisory(DiagnosticDescriptor rule) => isAdvisory && SettingOnCommandLine(rule) == ReportDiagnostic.Default;

    /// <summary>Default if the user has said nothing of a rule that is on by default.</summary>
    private ReportDiagnostic SettingOf(DiagnosticDescriptor rule, SyntaxTree? file)
    {
        if (known.TryGetValue((rule.Id, file), out var setting))
            return setting;

        setting = FindSetting(rule, file);
        if (setting == ReportDiagnostic.Default && !rule.IsEnabledByDefault)
            setting = ReportDiagnostic.Suppress;
        return known.GetOrAdd((rule.Id, file), setting);
    }

    /// <summary>
    /// In the compiler's own order: the command line, the file's settings, the global ones, and those for many rules.
    /// </summary>
    private ReportDiagnostic FindSetting(DiagnosticDescriptor rule, SyntaxTree? file)
    {
        if (markup.IsMarkedGenerated(file))
            return ReportDiagnostic.Suppress;
        var given = SettingOnCommandLine(rule);
        if (given is { } level and not ReportDiagnostic.Default)
            return level;
        if (SettingInConfig(rule.Id, file) is { } setting)
            return setting;

        // The user's own -warnaserror- names a rule with no level. That keeps the settings for many rules from applying to it.
        if (given is not null && !isAdvisory)
            return ReportDiagnostic.Default;
        if (file is null || !rule.IsEnabledByDefault)
            return ReportDiagnostic.Default;

        return SettingAt(file, $"dotnet_analyzer_diagnostic.category-{rule.Category}.severity")
            ?? SettingAt(file, "dotnet_analyzer_diagnostic.severity")
            ?? ReportDiagnostic.Default;
    }

    private ReportDiagnostic? SettingOnCommandLine(DiagnosticDescriptor rule) =>
        compilation.Options.SpecificDiagnosticOptions.TryGetValue(rule.Id, out var given) ? given : null;

    private ReportDiagnostic? SettingInConfig(string id, SyntaxTree? file)
    {
        foreach (var config in markup.Of(file))
        {
            if (config.TreeOptions.TryGetValue(id, out var inMarkup))
                return inMarkup;
        }
        if (compilation.Options.SyntaxTreeOptionsProvider is not { } settings)
            return null;
        if (file is not null && settings.TryGetDiagnosticValue(file, id, CancellationToken.None, out var inFile))
            return inFile;
        return settings.TryGetGlobalDiagnosticValue(id, CancellationToken.None, out var global) ? global : null;
    }
}
