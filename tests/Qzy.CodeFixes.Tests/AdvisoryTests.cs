using Microsoft.CodeAnalysis.Text;
using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>The user's settings, with the options that the Advisory preset gives the compiler under TreatWarningsAsErrors.</summary>
public class AdvisoryTests
{
    private const string Reliability = "dotnet_analyzer_diagnostic.category-Reliability.severity";
    private const string Starved = "qzy.solver_budget = 1";

    private const string Shadowing = """
        string M(string s)
        {
            if (Regex.IsMatch(s, @"\A\w+\z")) return "word";
            if (Regex.IsMatch(s, @"\A[0-9]+\z")) return "number";
            return "other";
        }
        """;

    [Theory]
    [InlineData("", "Warning QZY0003")]
    [InlineData("dotnet_diagnostic.QZY0003.severity = error", "Error QZY0003")]
    [InlineData("dotnet_diagnostic.QZY0003.severity = warning", "Warning QZY0003")]
    [InlineData($"{Reliability} = error", "Error QZY0003")]
    [InlineData($"{Reliability} = warning", "Warning QZY0003")]
    [InlineData($"{Reliability} = suggestion", "Info QZY0003")]
    [InlineData($"{Reliability} = silent", "Hidden QZY0003")]
    [InlineData($"{Reliability} = none", "")]
    [InlineData($"{Reliability} = error\ndotnet_diagnostic.QZY0003.severity = default", "Warning QZY0003")]
    [InlineData($"{Reliability} = suggestion\ndotnet_analyzer_diagnostic.severity = error", "Info QZY0003")]
    [InlineData("dotnet_analyzer_diagnostic.severity = error", "Error QZY0003")]
    [InlineData(Starved, "")]
    [InlineData($"{Starved}\ndotnet_analyzer_diagnostic.severity = warning", "")]
    [InlineData($"{Starved}\ndotnet_diagnostic.QZY9000.severity = warning", "Warning QZY9000")]
    public async Task The_users_setting_wins(string settings, string expected) =>
        Assert.Equal(expected, await FindingsAsync("Advisory", "", settings));

    [Theory]
    [InlineData("#pragma warning disable QZY0003")]
    [InlineData("""[System.Diagnostics.CodeAnalysis.SuppressMessage("Reliability", "QZY0003")]""")]
    public async Task An_error_can_still_be_suppressed(string above) =>
        Assert.Equal("", await FindingsAsync("Advisory", above, $"{Reliability} = error"));

    [Fact]
    public async Task Without_the_preset_the_users_own_exemption_means_what_the_compiler_says() =>
        Assert.Equal("Warning QZY0003", await FindingsAsync("", "", "dotnet_diagnostic.QZY0003.severity = error"));

    private static async Task<string> FindingsAsync(string preset, string above, string settings)
    {
        var project = Editor.Open(Members($"{above}\n{Shadowing}")).WithEditorConfig($"[*.cs]\n{settings}\n").Project;
        var options = project.CompilationOptions
            .WithGeneralDiagnosticOption(ReportDiagnostic.Error)
            .WithSpecificDiagnosticOptions([new("QZY0003", ReportDiagnostic.Default), new("QZY9000", ReportDiagnostic.Default)]);
        var properties = SourceText.From($"is_global = true\nbuild_property.QzyPreset = {preset}\n");
        project = project.WithCompilationOptions(options)
            .AddAnalyzerConfigDocument(".globalconfig", properties, filePath: Editor.Folder + ".globalconfig").Project;

        var findings = await project.FindingsAsync(mayLeaveOpen: settings.Contains(Starved, StringComparison.Ordinal));
        return string.Join(", ", findings.Select(one => $"{one.Severity} {one.Id}").Distinct());
    }
}
