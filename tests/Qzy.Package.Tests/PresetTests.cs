namespace Qzy.Package.Tests;

[Collection(nameof(Feed))]
public class PresetTests(Feed feed)
{
    private const string Pets = """class Pets { object any = new System.Text.RegularExpressions.Regex("cat|dog|cat"); }""";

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
        var consumer = new Consumer(feed, properties: "<QzyPreset>Advisory</QzyPreset><TreatWarningsAsErrors>true</TreatWarningsAsErrors>");
        consumer.Write(".editorconfig", "[*.cs]\nqzy.solver_budget = plenty\n");
        var build = (await consumer.BuildAsync("-warnaserror")).Succeeded();
        Assert.Equal(["warning QZY0003", "warning QZY9001"], build.Findings);
        Assert.Contains("""qzy.solver_budget is "plenty""", build.Output, StringComparison.Ordinal);
    }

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
}
