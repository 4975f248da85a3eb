namespace Qzy.Package.Tests;

[Collection(nameof(Feed))]
public class PresetTests(Feed feed)
{
    private const string Pets = """class Pets { object any = new System.Text.RegularExpressions.Regex("cat|dog|cat"); }""";

    private const string AdvisoryWithNoWarnings = "<QzyPreset>Advisory</QzyPreset><TreatWarningsAsErrors>true</TreatWarningsAsErrors>";

    [Fact]
    public async Task Strict_makes_suggestions_warnings_and_yields_to_editorconfig()
    {
        var consumer = new Consumer(feed, properties: "<QzyPreset>Strict</QzyPreset>");
        consumer.Write("Pets.cs", Pets);
        consumer.Write("Quiet.cs", Pets.Replace("Pets", "Quiet", StringComparison.Ordinal));
        consumer.Write(".editorconfig", "[Quiet.cs]\ndotnet_diagnostic.QZY0002.severity = none\n");
        Assert.Equal(["warning QZY0002", "warning QZY0003"], (await consumer.BuildAsync()).Succeeded().Findings);
    }

    [Fact]
    public async Task Advisory_warns_without_breaking_a_build_that_allows_no_warning()
    {
        var consumer = new Consumer(feed, properties: AdvisoryWithNoWarnings);
        consumer.Write(".editorconfig", "[*.cs]\nqzy.solver_budget = plenty\n");
        var build = (await consumer.BuildAsync("-warnaserror")).Succeeded();
        Assert.Equal(["warning QZY0003", "warning QZY9001"], build.Findings);
        Assert.Contains("""qzy.solver_budget is "plenty""", build.Output, StringComparison.Ordinal);
    }

    [SlowFact]
    public async Task Advisory_yields_to_every_kind_of_setting()
    {
        string[] expected =
            ["Category error QZY0002", "Category error QZY1004", "Global error QZY0004", "Rule error QZY1004", "Tokens warning QZY0003"];
        Assert.Equal(expected, await FindingsByFileAsync(WithSettings("<QzyPreset>Advisory</QzyPreset>")));
        Assert.Equal(expected, await FindingsByFileAsync(WithSettings(AdvisoryWithNoWarnings)));
    }

    [SlowFact]
    public async Task Advisory_leaves_the_projects_own_errors_and_turns_no_rule_on()
    {
        var consumer = new Consumer(feed, properties: $"""
            {AdvisoryWithNoWarnings}<WarningsAsErrors>CS0168,QZY0003</WarningsAsErrors><QzySarif>true</QzySarif>
            """);
        consumer.Write("Starved.cs", Consumer.Tokens.Replace("Tokens", "Starved", StringComparison.Ordinal));
        consumer.Write(".editorconfig", "[Starved.cs]\nqzy.solver_budget = 1\n");

        Assert.Equal(["error QZY0003"], (await consumer.BuildAsync()).Findings);
        Assert.DoesNotContain("Not decided", consumer.Read("obj/Debug/net10.0/compiler.sarif"), StringComparison.Ordinal);
    }

    [SlowFact]
    public async Task Under_Advisory_dotnet_format_reports_what_the_build_does()
    {
        var consumer = new Consumer(feed, properties: AdvisoryWithNoWarnings);
        consumer.Write("Pets.cs", Pets);
        consumer.Write(".editorconfig", "[Pets.cs]\ndotnet_analyzer_diagnostic.category-Reliability.severity = error\n");

        var format = await consumer.RunAsync("format", "analyzers", "--verify-no-changes", "--diagnostics", "QZY0002", "QZY0003");

        Assert.Equal(["error QZY0002", "warning QZY0003"], format.Findings);
    }

    [SlowFact]
    public async Task Strict_ignores_only_the_settings_that_the_manual_names() => Assert.Equal(
        [
            "Category error QZY1004", "Category warning QZY0002", "Global error QZY0004", "Rule error QZY1004", "Rule warning QZY0002",
            "Tokens warning QZY0003",
        ],
        await FindingsByFileAsync(WithSettings("<QzyPreset>Strict</QzyPreset>")));

    [SlowFact]
    public async Task By_default_a_finding_breaks_such_a_build()
    {
        var build = await new Consumer(feed, properties: "<TreatWarningsAsErrors>true</TreatWarningsAsErrors>").BuildAsync();
        Assert.NotEqual(0, build.ExitCode);
        Assert.Equal(["error QZY0003"], build.Findings);
    }

    [SlowFact]
    public async Task An_unknown_preset_is_named()
    {
        var build = (await new Consumer(feed).BuildAsync("-p:QzyPreset=Strikt")).Succeeded();
        Assert.Contains("""warning QZY9001: The property QzyPreset is "Strikt""", build.Output, StringComparison.Ordinal);
    }

    /// <summary>Each as in "Tokens warning QZY0003".</summary>
    private static async Task<IEnumerable<string>> FindingsByFileAsync(Consumer consumer) => Regex
        .Matches((await consumer.BuildAsync()).Output, @"(\w+)\.cs\([0-9,]+\): (\w+ QZY[0-9]{4}):")
        .Select(line => line.Result("$1 $2"))
        .Distinct()
        .Order(StringComparer.Ordinal);

    /// <summary>A project with a file for each kind of setting, named after it. QZY0002 is a suggestion, and the others warnings.</summary>
    private Consumer WithSettings(string properties)
    {
        var consumer = new Consumer(feed, properties: properties);
        foreach (var name in new[] { "Rule", "Category" })
        {
            consumer.Write($"{name}.cs", $$"""
                using System.Text.RegularExpressions;
                class {{name}} { object pet = new Regex("cat|dog|cat"), letter = new Regex("[A-z]"); }
                """);
        }
        consumer.Write("Global.cs", """class Global { object none = new System.Text.RegularExpressions.Regex("a^b"); }""");
        consumer.Write(".globalconfig", "is_global = true\ndotnet_diagnostic.QZY0004.severity = error\n");
        consumer.Write(".editorconfig", """
            [Rule.cs]
            dotnet_diagnostic.QZY1004.severity = error
            [Category.cs]
            dotnet_analyzer_diagnostic.category-Reliability.severity = error
            dotnet_analyzer_diagnostic.category-Usage.severity = error
            """);
        return consumer;
    }
}
