namespace Qzy.Package.Tests;

/// <summary>A web application with a library of its own, which the SDK's real generators build.</summary>
[Collection(nameof(Feed))]
public class WebTests(Feed feed)
{
    private const string Component = """
        @page "/item/{Id:regex(^[A-z]{{2}}$)}"
        @using System.Text.RegularExpressions
        @if (Id.StartsWith("a"))
        {
            <p>A</p> if (Id == "b") { <p>B</p> }
        }
        else if (Id.StartsWith("ab"))
        {
            <p>AB</p>
        }
        <input @bind="Id" title="@(Regex.IsMatch(Id, "[A-z]") ? "x" : "y")" />
        @code {
            [Parameter] public string Id { get; set; } = "";
            static int Rank(string s)
            {
                if (s != "a") return 0;
                if (s == "b") return 1;
        #pragma warning disable QZY0001
                if (s == "c") return 2;
        #pragma warning restore QZY0001
                return 3;
            }
        }
        """;

    private const string View = """
        @{ var method = Context.Request.Method.ToLower(); }
        @if (method != "GET")
        {
            <p>Posted</p>
        }
        else
        {
            <p>Got</p>
        }
        @functions {
            static bool IsBoth(string s) => s == "a" && s == "b";
        }
        """;

    private const string Routes = """
        using Microsoft.AspNetCore.Builder;
        using Microsoft.AspNetCore.Mvc;
        public class Items : ControllerBase
        {
            [HttpGet("[controller]/{id:regex(^\\d{{2}}[[A-z]]$)}")] public int Get(string id) => 1;
            public static void Map(WebApplication app) => app.MapGet("/{id:int:regex(^\\d{{2}}^x)}", () => 1);
            public static int Kind(string s) => Library.Codes.Digits().IsMatch(s) && s == "x" ? 1 : 2;
        }
        """;

    private const string Library = """
        using System.Text.RegularExpressions;
        namespace Library;
        public static partial class Codes
        {
            [GeneratedRegex(@"\A[0-9]+\z")] public static partial Regex Digits();
        }
        """;

    [SlowFact]
    public async Task A_build_and_a_scan_report_markup_routes_and_another_projects_regex_where_they_are_written()
    {
        string[] expected =
        [
            "Item.razor(1,26): warning QZY1004", "Item.razor(11,48): warning QZY1004", "Item.razor(17,13): warning QZY0001",
            "Item.razor(5,18): warning QZY0001", "Item.razor(7,10): warning QZY0003",
            "Loud.cshtml(11,49): warning QZY0006", "Loud.cshtml(2,6): warning QZY0001",
            "Quiet.cshtml(11,49): error QZY0006", "Routes.cs(5,49): warning QZY1004", "Routes.cs(6,87): warning QZY0004",
            "Routes.cs(7,78): warning QZY0001",
        ];
        var consumer = NewApplication();

        var build = await consumer.BuildAsync();
        var scan = await Command.RunAsync(consumer.Folder, Path.Combine(await feed.ToolFolder, "qzy"), "scan");

        Assert.All([build, scan], run =>
        {
            Assert.True(expected.SequenceEqual(PlacesIn(run)), run.Output);
            Assert.Matches(@"Item\.razor\(7,10\).* on line 3\b", run.Output);
            Assert.Matches(@"Loud\.cshtml\(2,6\).*the markup on line 8 is never rendered", run.Output);
        });
    }

    private static IEnumerable<string> PlacesIn(Command run) => Regex
        .Matches(run.Output, @"[\w.]+\([0-9,]+\): (warning|error) [A-Z]+[0-9]{4}")
        .Select(line => line.Value)
        .Distinct()
        .Order(StringComparer.Ordinal);

    private Consumer NewApplication()
    {
        var consumer = new Consumer(
            feed,
            properties: "<OutputType>Library</OutputType><RequiresAspNetWebAssets>false</RequiresAspNetWebAssets>",
            items: """<Compile Remove="Library/**;Tokens.cs" /><ProjectReference Include="Library/Library.csproj" />""");
        consumer.Write("Consumer.csproj", consumer.Read("Consumer.csproj").Replace("NET.Sdk", "NET.Sdk.Web", StringComparison.Ordinal));
        consumer.Write("Library/Library.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><EnableNETAnalyzers>false</EnableNETAnalyzers></PropertyGroup>
            </Project>
            """);
        consumer.Write("Library/Codes.cs", Library);
        consumer.Write("Routes.cs", Routes);
        consumer.Write("Form.g.cs", """class Form { object letter = new System.Text.RegularExpressions.Regex("[A-z]"); }""");
        consumer.Write("Item.razor", Component);
        consumer.Write("Views/Loud.cshtml", View);
        consumer.Write("Views/Old/Quiet.cshtml", View);
        consumer.Write("Views/Old/.editorconfig", """
            [*.cshtml]
            dotnet_diagnostic.QZY0001.severity = none
            [*.cs]
            dotnet_diagnostic.QZY0006.severity = error
            """);
        return consumer;
    }
}
