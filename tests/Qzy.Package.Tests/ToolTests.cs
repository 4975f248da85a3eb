using System.Text.Json.Nodes;
using YamlDotNet.RepresentationModel;

namespace Qzy.Package.Tests;

/// <summary>The tool as it is installed from its package, and the sample workflow that runs it.</summary>
[Collection(nameof(Feed))]
public class ToolTests(Feed feed)
{
    private const string Commit =
        "git add -A; git -c user.name=Test -c user.email=test@example.org -c commit.gpgsign=false commit -qm Change";

    [Fact]
    public async Task It_compares_patterns_and_scans_code()
    {
        var (folder, qzy) = (new Consumer(feed).Folder, Path.Combine(await feed.ToolFolder, "qzy"));

        Assert.Equal("equal\n", (await Command.RunAsync(folder, qzy, "compare", "^a+", "^a")).Succeeded().Output);
        Assert.Equal(["warning QZY0003"], (await Command.RunAsync(folder, qzy, "scan")).Findings);
    }

    [SlowFact]
    public async Task A_scan_gives_the_findings_of_a_build_before_and_after_a_restore()
    {
        const string Packages = """
            <PackageReference Include="FluentValidation" Version="11.11.0" /><PackageReference Include="Newtonsoft.Json" Version="13.0.3" />
            """;
        var consumer = new Consumer(feed, "net10.0;netstandard2.0", "<QzyPreset>Strict</QzyPreset>", Packages);
        await consumer.UseUsualSourcesAsync();
        consumer.Write("More.cs", """
            using FluentValidation;
            class Rules : AbstractValidator<string> { Rules() { RuleFor(zip => zip).Matches(@"\A[0-9]{5}\z").MaximumLength(4); } }
            class Json
            {
                int Kind(Newtonsoft.Json.Linq.JToken token) { var text = token.ToString(); return text == "a" && text == "b" ? 1 : 0; }
            #if !NET
                object pet = new System.Text.RegularExpressions.Regex("cat|dog|cat");
            #endif
            }
            """);

        var unrestored = await ShellAsync(consumer, "qzy scan");
        var built = (await consumer.BuildAsync()).Succeeded();
        var restored = await ShellAsync(consumer, "qzy scan");

        Assert.Equal(["warning QZY0001", "warning QZY0002", "warning QZY0003", "warning QZY0006"], built.Findings.Distinct());
        Assert.Equal(built.Findings.Distinct(), restored.Findings);
        Assert.Equal(restored.Findings[1..], unrestored.Findings);
        Assert.DoesNotContain("not restored", restored.Output, StringComparison.Ordinal);
    }

    [SlowFact]
    public async Task The_workflow_passes_actionlint() =>
        (await Command.RunAsync(Checkout.Root, Path.Combine(SlowFactAttribute.Tools, "conda/bin/actionlint"), Workflow.File)).Succeeded();

    [Fact]
    public void The_workflow_only_reads_on_a_pull_request_and_may_upload_from_a_private_repository()
    {
        Assert.Equal(["read"], ((YamlMappingNode)Workflow.Root["permissions"]).Children.Values.Select(level => (string)level));
        Assert.False(Workflow.Job("review").Children.ContainsKey("permissions"));

        var upload = Workflow.Job("code-scanning");
        Assert.Equal("github.event_name == 'push'", (string)upload["if"]);
        Assert.Equal(("read", "write"), ((string)upload["permissions"]["actions"], (string)upload["permissions"]["security-events"]));
    }

    [SlowFact]
    public async Task The_workflow_shows_what_is_new_in_a_pull_request_and_uploads_all_of_main()
    {
        var consumer = new Consumer(feed);
        (await ShellAsync(consumer, $"git init -q -b main; {Commit}; git checkout -qb topic")).Succeeded();
        consumer.Write("Tokens.cs", Consumer.Tokens.Replace(@"\w+", @"\w*", StringComparison.Ordinal));
        consumer.Write("Names.cs", """class Names { object name = new System.Text.RegularExpressions.Regex("[A-z]"); }""");
        const string Variables = "export BASE=main GITHUB_STEP_SUMMARY=summary.md\n";

        (await ShellAsync(consumer, Variables + Workflow.Script("review", "Write"))).Succeeded();
        var annotations = await ShellAsync(consumer, Variables + Workflow.Script("review", "Annotate"));
        (await ShellAsync(consumer, Workflow.Script("code-scanning", "Scan"))).Succeeded();

        Assert.Matches("(?s)wider.*QZY1004", consumer.Read("summary.md"));
        Assert.Equal(1, annotations.ExitCode);
        Assert.Matches(@"\A::notice file=Tokens.cs,line=5,.*\n::warning file=Names.cs,line=1,.*\nFound", annotations.Output);
        var run = Assert.Single(JsonNode.Parse(consumer.Read("qzy.sarif"))["runs"].AsArray());
        Assert.Equal(["QZY1004", "QZY0003"], run["results"].AsArray().Select(result => (string)result["ruleId"]));
    }

    private async Task<Command> ShellAsync(Consumer consumer, string script) =>
        await Command.RunAsync(consumer.Folder, "bash", "-e", "-c", $"PATH='{await feed.ToolFolder}':$PATH\n{script}");
}
