using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Code;
using Qzy.Cli.Projects;

namespace Qzy.Cli.Scanning;

/// <summary>A project's .editorconfig and .globalconfig files, in the two forms that the compiler and the analyzer ask for.</summary>
internal sealed class ProjectConfig
{
    private readonly AnalyzerConfigSet configs;

    /// <summary>The analyzer applies these to markup itself, as in a build.</summary>
    private readonly ImmutableArray<AdditionalText> forMarkup;

    private readonly ConcurrentDictionary<string, AnalyzerConfigOptionsResult> byFile = new();

    /// <param name="project">The project.</param>
    /// <param name="read">Gives the text of a file, or null if it cannot be read.</param>
    public ProjectConfig(Project project, Func<string, string?> read)
    {
        // The package's build file gives the analyzer this.
        var properties = $"is_global = true\n{TargetRuntime.FrameworksKey} = {string.Join(' ', project.AllFrameworks)}";
        List<AnalyzerConfig> files =
        [
            AnalyzerConfig.Parse(properties, $"{project.File}.editorconfig"),
            .. project.ConfigFiles.Select(file => AnalyzerConfig.Parse(read(file) ?? "", file)),
        ];
        configs = AnalyzerConfigSet.Create(files);
        forMarkup = project.Markup is [] ? [] : [.. project.ConfigFiles.Select(file => new TextFile(file, read(file) ?? ""))];
    }

    public SyntaxTreeOptionsProvider ForCompiler => new CompilerView(this);

    public AnalyzerOptions ForAnalyzer => new(forMarkup, new AnalyzerView(this));

    private AnalyzerConfigOptionsResult Global => configs.GlobalConfigOptions;

    private AnalyzerConfigOptionsResult Of(string file) => byFile.GetOrAdd(file, configs.GetOptionsForSourcePath);

    private sealed class CompilerView(ProjectConfig config) : SyntaxTreeOptionsProvider
    {
        public override GeneratedKind IsGenerated(SyntaxTree tree, CancellationToken cancellationToken)
        {
            if (!bool.TryParse(config.Of(tree.FilePath).AnalyzerOptions.GetValueOrDefault("generated_code"), out var isGenerated))
                return GeneratedKind.Unknown;
            return isGenerated ? GeneratedKind.MarkedGenerated : GeneratedKind.NotGenerated;
        }

        public override bool TryGetDiagnosticValue(
            SyntaxTree tree, string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity) =>
            config.Of(tree.FilePath).TreeOptions.TryGetValue(diagnosticId, out severity);

        public override bool TryGetGlobalDiagnosticValue(
            string diagnosticId, CancellationToken cancellationToken, out ReportDiagnostic severity) =>
            config.Global.TreeOptions.TryGetValue(diagnosticId, out severity);
    }

    private sealed class AnalyzerView(ProjectConfig config) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options(config.Global.AnalyzerOptions);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Options(config.Of(tree.FilePath).AnalyzerOptions);

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => new Options(config.Of(textFile.Path).AnalyzerOptions);
    }

    private sealed class Options(ImmutableDictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override IEnumerable<string> Keys => values.Keys;

        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => values.TryGetValue(key, out value);
    }
}
