using Qzy.CodeFixes.Tests.Manual;
using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

public class ConfigurationTests
{
    private const string Shadowing = """
        string M(string s)
        {
            if (Regex.IsMatch(s, @"\A\w+\z")) return "word";
            if (Regex.IsMatch(s, @"\A[0-9]+\z")) return "number";
            return "other";
        }
        """;

    [Theory]
    [InlineData("", "", "Warning QZY0003")]
    [InlineData("#pragma warning disable QZY0003", "", "")]
    [InlineData("#pragma warning disable QZY0001", "", "Warning QZY0003")]
    [InlineData("""[System.Diagnostics.CodeAnalysis.SuppressMessage("Reliability", "QZY0003")]""", "", "")]
    [InlineData("", "dotnet_diagnostic.QZY0003.severity = none", "")]
    [InlineData("", "dotnet_diagnostic.QZY0003.severity = error", "Error QZY0003")]
    [InlineData("", "dotnet_analyzer_diagnostic.category-Reliability.severity = suggestion", "Info QZY0003")]
    [InlineData("", "generated_code = true", "")]
    [InlineData("", "qzy.solver_budget = 1", "")]
    [InlineData("", "qzy.solver_budget = 1_000_000", "Warning QZY0003")]
    [InlineData("", "qzy.solver_budget = unset", "Warning QZY0003")]
    public async Task Code_and_editorconfig_decide_what_is_said(string above, string setting, string expected) =>
        Assert.Equal(expected, string.Join(", ", (await FindingsAsync(above, setting)).Select(one => $"{one.Severity} {one.Id}")));

    [Fact]
    public async Task A_spent_budget_shows_to_those_who_ask() => Assert.Contains(
        await FindingsAsync("", "qzy.solver_budget = 1\ndotnet_diagnostic.QZY9000.severity = warning"),
        finding => finding.Id == "QZY9000" && finding.Printed().Contains("budget", StringComparison.Ordinal));

    [Theory]
    [InlineData("lots")]
    [InlineData("0")]
    [InlineData("-5")]
    [InlineData("1e9")]
    [InlineData("99999999999999999999")]
    public async Task A_bad_budget_is_named_once_and_the_default_applies(string value)
    {
        var findings = await FindingsAsync("", $"qzy.solver_budget = {value}");
        Assert.Equal(["QZY9001", "QZY0003"], findings.Select(finding => finding.Id));
        Assert.Contains($"qzy.solver_budget is \"{value}\"", findings[0].Printed(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("true", true)]
    [InlineData("unset", true)]
    [InlineData("false", false)]
    [InlineData("False", false)]
    [InlineData("off", false)]
    public async Task Fix_all_can_be_turned_off_and_single_fixes_stay(string value, bool isOn)
    {
        var document = Editor.Open(Members(Shadowing)).WithEditorConfig($"[*.cs]\nqzy.fix_all = {value}\n");
        var move = (await document.OffersAsync("QZY0003"))[0];
        var changed = await document.FixAllAsync("QZY0003.MoveUp", "QZY0003");
        Assert.Equal((isOn, isOn), (move.EquivalenceKey is not null, await changed.TextAsync() != await document.TextAsync()));
    }

    [Fact]
    public async Task A_bad_fix_all_is_named() => Assert.Equal(
        "warning QZY9001: The option qzy.fix_all is \"off\", but must be true or false; nothing is fixed in bulk until it is",
        (await FindingsAsync("", "qzy.fix_all = off"))[0].Printed());

    private static Task<List<Diagnostic>> FindingsAsync(string above, string setting) =>
        Editor.Open(Members($"{above}\n{Shadowing}")).WithEditorConfig($"[*.cs]\n{setting}\n").Project
            .FindingsAsync(mayLeaveOpen: setting.StartsWith("qzy.solver_budget = 1", StringComparison.Ordinal));
}
