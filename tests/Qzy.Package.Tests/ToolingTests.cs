using System.Text.Json.Nodes;
using YamlDotNet.RepresentationModel;

namespace Qzy.Package.Tests;

[Collection(nameof(Feed))]
public class ToolingTests(Feed feed)
{
    private const string Workflow = "samples/ci/github-actions.yml";

    [SlowFact]
    public async Task Dotnet_format_applies_the_fixes_and_the_build_is_then_clean()
    {
        const string Names = """class Names { object first = new Regex("[A-z]+"), last = new Regex("[a|b|c]"); }""";
        var consumer = new Consumer(feed);
        consumer.Write("Tokens.cs", (Consumer.Tokens + Names).ReplaceLineEndings("\r\n"));

        (await consumer.RunAsync("format", "analyzers")).Succeeded();

        var lines = consumer.Read("Tokens.cs").Split("\r\n");
        Assert.Contains("\"number\"", lines[8], StringComparison.Ordinal);
        Assert.Contains("\"word\"", lines[9], StringComparison.Ordinal);
        Assert.Equal("""class Names { object first = new Regex("[A-Za-z]+"), last = new Regex("[abc]"); }""", lines[^1]);
        (await consumer.BuildAsync("-warnaserror")).Succeeded();
    }

    [SlowFact]
    public async Task The_workflow_passes_actionlint() =>
        (await Command.RunAsync(Checkout.Root, Path.Combine(SlowFactAttribute.Tools, "conda/bin/actionlint"), Workflow)).Succeeded();

    [Fact]
    public void The_workflow_may_upload_from_a_private_repository()
    {
        var permissions = ReadWorkflow()["permissions"];
        Assert.Equal(("read", "write"), ((string)permissions["actions"], (string)permissions["security-events"]));
    }

    [SlowFact]
    public async Task The_workflow_leaves_one_run_of_our_unsuppressed_findings_from_every_framework()
    {
        var consumer = new Consumer(feed, "net10.0;netstandard2.0");
        await consumer.UseUsualSourcesAsync();
        consumer.Write("Targets.cs", """
            class Targets
            {
            #if NET
                object any = new System.Text.RegularExpressions.Regex("a^b");
            #else
                object any = new System.Text.RegularExpressions.Regex("^cat|dog|cow$");
            #endif
            }
            """);
        consumer.Write("Pets.cs", """
            class Pets
            {
                object any = new System.Text.RegularExpressions.Regex("cat|dog|cat");
                int unused;
            #pragma warning disable QZY1004
                object name = new System.Text.RegularExpressions.Regex("[A-z]");
            }
            """);

        // A build that is up to date must still write the logs.
        (await consumer.BuildAsync()).Succeeded();
        foreach (var step in ((YamlSequenceNode)ReadWorkflow()["jobs"]["build"]["steps"]).Cast<YamlMappingNode>())
        {
            if (step.Children.TryGetValue("run", out var script))
                (await Command.RunAsync(consumer.Folder, "bash", "-e", "-c", (string)script)).Succeeded();
        }

        var run = Assert.Single(JsonNode.Parse(consumer.Read("qzy.sarif"))["runs"].AsArray());
        Assert.Equal(
            ["QZY0002", "QZY0003", "QZY0004", "QZY1003"], run["results"].AsArray().Select(result => (string)result["ruleId"]).Order());
        Assert.Contains(run["tool"]["driver"]["rules"].AsArray(), rule => (string)rule["id"] == "QZY0003");
    }

    [SlowFact]
    public async Task A_language_server_reports_on_an_edit_that_is_not_saved()
    {
        var consumer = new Consumer(feed);
        var clean = Consumer.Tokens.Replace("[0-9]+", "[0-9]+%", StringComparison.Ordinal);
        consumer.Write("Tokens.cs", clean);
        (await consumer.RunAsync("restore")).Succeeded();
        await using var server = await LanguageServer.StartAsync(consumer.Folder, consumer.PathOf("Tokens.cs"));
        Assert.Empty(await server.FindingsAsync());

        await server.EditAsync(Consumer.Tokens);

        var finding = Assert.Single(await server.FindingsAsync());
        Assert.Equal(("QZY0003", 9), ((string)finding["code"], (int)finding["range"]["start"]["line"]));
        Assert.Equal(clean, consumer.Read("Tokens.cs"));
    }

    private static YamlNode ReadWorkflow()
    {
        var workflow = new YamlStream();
        workflow.Load(new StringReader(Checkout.Read(Workflow)));
        return workflow.Documents[0].RootNode;
    }
}
