using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Qzy.Package.Tests;

[Collection(nameof(Feed))]
public class InstallTests(Feed feed)
{
    [Fact]
    public void The_package_holds_what_the_compiler_needs_and_depends_on_nothing()
    {
        using var package = ZipFile.OpenRead(Path.Combine(feed.Folder, $"Qzy.Analyzers.{Feed.Version}.nupkg"));
        Assert.Equal(
            [
                "LICENSE", "Qzy.Analyzers.nuspec", "README.md", "analyzers/dotnet/cs/Qzy.Analyzers.dll",
                "analyzers/dotnet/cs/Qzy.CodeFixes.dll", "analyzers/dotnet/cs/Qzy.Core.dll", "build/Qzy.Analyzers.targets",
                "build/Strict.globalconfig",
            ],
            package.Entries.Select(entry => entry.FullName)
                .Where(name => name[0] is not ('_' or '[') && !name.StartsWith("package/", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal));
        var metadata = XDocument.Load(package.GetEntry("Qzy.Analyzers.nuspec").Open()).Descendants().ToLookup(one => one.Name.LocalName);
        Assert.Equal("true", metadata["developmentDependency"].Single().Value);
        Assert.Empty(metadata["dependency"]);
    }

    [Fact]
    public async Task A_build_warns_of_a_shadowed_test_logs_suggestions_and_ships_nothing_of_ours()
    {
        var consumer = new Consumer(feed, properties: "<ErrorLog>log.sarif,version=2.1</ErrorLog>");
        consumer.Write("Pets.cs", """class Pets { object any = new System.Text.RegularExpressions.Regex("cat|dog|cat"); }""");

        var build = (await consumer.BuildAsync("-o", "out")).Succeeded();

        // This is the form that problem matchers read.
        Assert.Matches(@"(?m)^.*Tokens\.cs\(10,13\): warning QZY0003: .*""0"".* line 9.* \[.*Consumer\.csproj\]$", build.Output);
        Assert.Equal(["warning QZY0003"], build.Findings);
        Assert.Empty(Directory.GetFiles(consumer.PathOf("out"), "Qzy*"));

        var log = JsonNode.Parse(consumer.Read("log.sarif"));
        var results = log["runs"][0]["results"].AsArray().ToLookup(result => (string)result["ruleId"]);
        Assert.Equal("2.1.0", (string)log["version"]);
        Assert.Equal("note", (string)results["QZY0002"].Single()["level"]);
        Assert.Equal(9, (int)results["QZY0003"].Single()["relatedLocations"][0]["physicalLocation"]["region"]["startLine"]);
    }

    [Fact]
    public async Task The_library_solves_a_constraint_beside_the_analyzer()
    {
        var consumer = new Consumer(
            feed,
            properties: "<OutputType>Exe</OutputType>",
            items: $"""<PackageReference Include="Qzy.Core" Version="{Feed.Version}" />""");
        consumer.Write("Tokens.cs", """
            var x = new Qzy.StringVariable("x");
            System.Console.Write(Qzy.Solver.Solve(x.Matches(@"\Aa+b\z") & x.HasLength(3))[x]);
            """);
        Assert.Equal("aab", (await consumer.RunAsync("run")).Succeeded().Output);
    }

    [SlowFact]
    public async Task It_loads_in_the_first_compiler_of_dotnet_8()
    {
        var consumer = new Consumer(feed, "net8.0") { Sdk = Path.Combine(SlowFactAttribute.Tools, "conda/lib/dotnet/dotnet") };
        Assert.StartsWith("8.0.100", (await consumer.RunAsync("--version")).Output, StringComparison.Ordinal);
        Assert.Equal(["warning QZY0003"], (await consumer.BuildAsync()).Succeeded().Findings);
        (await consumer.RunAsync("format", "analyzers")).Succeeded();
        Assert.Empty((await consumer.BuildAsync()).Succeeded().Findings);
    }

    [SlowFact]
    public async Task It_works_for_net472_and_netstandard()
    {
        var consumer = new Consumer(feed, "net472;netstandard2.0");
        await consumer.UseUsualSourcesAsync();
        var output = (await consumer.BuildAsync()).Succeeded().Output;
        Assert.Matches("warning QZY0003: .*TargetFramework=net472", output);
        Assert.Matches(@"warning QZY0003: .*TargetFramework=netstandard2\.0", output);
    }

    [SlowFact]
    public async Task A_proof_holds_on_all_the_frameworks_of_a_project()
    {
        var consumer = new Consumer(feed, "net10.0;\n  netstandard2.0");
        consumer.Write("Signs.cs", """class Signs { bool IsOdd(string s) => s == "§" && !char.IsPunctuation(s[0]); }""");
        await consumer.UseUsualSourcesAsync();
        var output = (await consumer.BuildAsync()).Succeeded().Output;
        Assert.Matches(@"warning QZY0003: .*TargetFramework=net10\.0", output);
        Assert.DoesNotContain("Signs.cs", output, StringComparison.Ordinal);
    }
}
