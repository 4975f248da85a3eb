using System.Text.Json.Nodes;

namespace Qzy.Package.Tests;

[Collection(nameof(Feed))]
public class ToolingTests(Feed feed)
{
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
    public async Task Each_framework_gets_a_log_of_its_own_even_if_the_build_is_up_to_date()
    {
        var consumer = new Consumer(feed, "net10.0;netstandard2.0");
        await consumer.UseUsualSourcesAsync();
        consumer.Write("Targets.cs", """
            class Targets
            {
            #if NET
                object any = new System.Text.RegularExpressions.Regex("cat|dog|cat");
            #else
                object any = new System.Text.RegularExpressions.Regex("^cat|dog|cow$");
            #endif
            }
            """);

        (await consumer.BuildAsync()).Succeeded();
        (await consumer.RunAsync("build", "-p:QzySarif=true")).Succeeded();

        Assert.Equal(["QZY0002", "QZY0003"], RulesIn("net10.0"));
        Assert.Equal(["QZY0003", "QZY1003"], RulesIn("netstandard2.0"));

        IEnumerable<string> RulesIn(string framework) => JsonNode.Parse(consumer.Read($"obj/Debug/{framework}/compiler.sarif"))
            ["runs"][0]["results"].AsArray().Select(result => (string)result["ruleId"]).Where(id => id[..3] == "QZY").Order();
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
}
