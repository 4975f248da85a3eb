using System.Net;
using System.Text.Json;
using Markdig;
using static Qzy.Cli.Tests.Code.Repository;

namespace Qzy.Cli.Tests.Code;

public sealed class FormatTests : IDisposable
{
    /// <summary>Text that means something to some format. It has no character that means something in a pattern, but for a bar.</summary>
    private const string Hostile = "`a``b|<b>@user #1 %0A::error::\u001Bc\u202E_x_";

    private const string Shadowed = """
        class Tokens
        {
        	int Kind(string s)
        	{
        		if (s.StartsWith('日')) return 1;
        		if (s != "語" && s == "日本") return 2;
        		return 0;
        	}
        }
        """;

    private readonly Repository code = new();

    /// <summary>Windows allows few of these characters in a name.</summary>
    private static string HostileName => OperatingSystem.IsWindows() ? "a,b `%0A#.cs" : "::a,b `|%0A#\u001Bc.cs";

    [Fact]
    public void A_terminal_shows_the_source_with_the_fault_and_its_guard_marked()
    {
        var run = Run.On(Display.Monochrome, "scan", code.With("A.cs", Shadowed).Root);

        Assert.StartsWith("A.cs(6,19): warning QZY0003: This test never succeeds", run.Lines[0], StringComparison.Ordinal);
        Assert.Equal(
            [
                "     5 | if (s.StartsWith('日')) return 1;",
                "       |     ------------------",
                "     6 | if (s != \"語\" && s == \"日本\") return 2;",
                "       |                  ^^^^^^^^^^^",
            ],
            run.Lines[1..]);
    }

    [Fact]
    public void A_long_line_is_cut_around_its_mark()
    {
        var padding = new string('x', 200);
        code.With("A.cs", Using + $$"""class A { Regex R = new("{{padding}}[A-z]{{padding}}"); }""");

        var run = Run.On(Display.Monochrome, "scan", code.Root);

        Assert.Matches(@"\A     1 \| \.\.\.x+\[A-z\]x+\.\.\.\z", run.Lines[1]);
        Assert.Equal(Run.Width, run.Lines[1].Length);
        Assert.Equal(run.Lines[1].IndexOf('A'), run.Lines[2].IndexOf('^'));
    }

    [Fact]
    public void Colors_are_the_only_escapes_that_reach_a_terminal()
    {
        WithHostileChange();

        var (colored, plain) = (Run.On(Display.Color, "diff", "main", code.Root), Run.On(Display.Monochrome, "diff", "main", code.Root));

        Assert.NotEqual(plain.Output, colored.Output);
        Assert.Equal(plain.Output, Regex.Replace(colored.Output, "\u001B\\[[0-9;]*m", ""));
        Assert.DoesNotMatch("[\u001B\u202E]", plain.Output);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("sarif")]
    [InlineData("github")]
    [InlineData("markdown")]
    public void No_format_lets_an_escape_or_a_command_through(string format)
    {
        var run = WithHostileChange().Diff("--format", format, "--verbose");

        Assert.Equal(1, run.ExitCode);
        Assert.DoesNotMatch("[\u001B\u202E]", run.Output + run.Error);
        Assert.DoesNotMatch(@"(?m)^\s*::", format == "github" ? run.Error : run.Output + run.Error);
    }

    [Fact]
    public void Json_gives_paths_and_examples_as_they_are()
    {
        var json = WithHostileChange().Diff("--json").Json;

        var (change, finding) = (json.GetProperty("changes")[0], json.GetProperty("findings")[0]);
        Assert.Equal(
            "path line name relation onlyOld onlyNew matches matchesDifferOn".Split(' '),
            change.EnumerateObject().Select(field => field.Name));
        Assert.Equal("rule severity path line column message example".Split(' '), finding.EnumerateObject().Select(field => field.Name));
        Assert.Equal((HostileName, Hostile), (change.GetProperty("path").GetString(), change.GetProperty("onlyNew").GetString()));
        Assert.Equal((HostileName, Hostile), (finding.GetProperty("path").GetString(), finding.GetProperty("example").GetString()));
    }

    [Fact]
    public void Each_annotation_is_one_command_that_the_runner_reads_back_whole()
    {
        var lines = WithHostileChange().Diff("--format", "github").Lines;

        var commands = lines.Select(line => Regex.Match(line, "^::(notice|warning) file=([^,:]*),line=([0-9]+),[^:]*::(.*)").Groups)
            .ToList();
        Assert.Equal(["notice 2", "warning 3"], commands.Select(command => $"{command[1]} {command[3]}"));
        Assert.All(commands, command => Assert.Equal(Quoting.Printable(HostileName), Uri.UnescapeDataString(command[2].Value)));
        Assert.EndsWith(Quoting.Literal(Hostile), Uri.UnescapeDataString(commands[0][4].Value), StringComparison.Ordinal);
    }

    [Fact]
    public void Markdown_renders_as_two_tables_with_the_text_in_its_cells()
    {
        var markdown = WithHostileChange().Diff("--format", "markdown").Output;

        var html = Markdown.ToHtml(markdown, new MarkdownPipelineBuilder().UseGridTables().UsePipeTables().UseAutoLinks().Build());
        var cells = Regex.Matches(html, "<td>(.*)</td>").Select(cell => cell.Groups[1].Value).ToList();
        Assert.Equal(7 + 4, cells.Count);
        Assert.All(cells, cell => Assert.DoesNotMatch("[<@#`]", Regex.Replace(cell, "<code>.*?</code>|</?strong>", "")));

        // Unlike GitHub, this renderer keeps the backslash before a bar.
        var example = WebUtility.HtmlDecode(cells[5]).Replace(@"\|", "|", StringComparison.Ordinal);
        Assert.Equal($"<code>{Quoting.Literal(Hostile)}</code>", example);
    }

    [Fact]
    public void Sarif_is_one_run_with_paths_from_the_top_of_the_repository()
    {
        code.With("src/A/A.csproj", Project()).With("src/A/Crème #1.cs", Shadowed)
            .With("src/B/B.csproj", Project()).With("src/B/B.cs", Using + """class B { Regex Pet = new("cat|dog|cat"); }""").Commit();

        var log = Run.Qzy("scan", code.PathOf("src"), "--format", "sarif").Json;

        var run = Assert.Single(log.GetProperty("runs").EnumerateArray());
        var (rules, results) = (run.GetProperty("tool").GetProperty("driver").GetProperty("rules"), run.GetProperty("results"));
        Assert.Equal(
            ["QZY0003 warning src/A/Cr%C3%A8me%20%231.cs:6", "QZY0002 note src/B/B.cs:1"],
            results.EnumerateArray().Select(result => $"{RuleOf(result)} {result.GetProperty("level")} {Where(result, "locations")}"));
        Assert.EndsWith(".cs:5", Where(results[0], "relatedLocations"), StringComparison.Ordinal);

        JsonElement RuleOf(JsonElement result) => rules[result.GetProperty("ruleIndex").GetInt32()].GetProperty("id");

        static string Where(JsonElement result, string field)
        {
            var place = result.GetProperty(field)[0].GetProperty("physicalLocation");
            return $"{place.GetProperty("artifactLocation").GetProperty("uri")}:{place.GetProperty("region").GetProperty("startLine")}";
        }
    }

    [Fact]
    public void Sarif_marks_a_slow_pattern_as_a_security_alert()
    {
        code.With("A.cs", Using + """class A { Regex R = new("^(a+)+$"); }""");

        var run = code.Scan("--format", "sarif").Json.GetProperty("runs")[0];

        var index = run.GetProperty("results")[0].GetProperty("ruleIndex").GetInt32();
        var properties = run.GetProperty("tool").GetProperty("driver").GetProperty("rules")[index].GetProperty("properties");
        Assert.Equal(["security", "external/cwe/cwe-1333"], properties.GetProperty("tags").EnumerateArray().Select(tag => tag.GetString()));
        Assert.Equal("7.5", properties.GetProperty("security-severity").GetString());
    }

    [Fact]
    public void Fingerprints_differ_between_findings_and_outlast_a_move()
    {
        const string Twice = Using + """class A { object[] All = [new Regex("[A-z]"), new Regex("[A-z]")]; }""";
        var before = Fingerprints(code.With("A.cs", Twice));
        File.Delete(code.PathOf("A.cs"));

        Assert.Equal(2, before.Distinct().Count());
        Assert.Equal(before, Fingerprints(code.With("src/B.cs", "\r\n\r\n" + Twice)));

        static string[] Fingerprints(Repository repository) =>
        [
            .. repository.Scan("--format", "sarif").Json.GetProperty("runs")[0].GetProperty("results").EnumerateArray()
                .Select(result => result.GetProperty("partialFingerprints").GetProperty("qzy/v1").GetString()),
        ];
    }

    public void Dispose() => code.Dispose();

    /// <summary>A regex on line 2 now accepts the hostile text, which is also the example of a new finding on line 3.</summary>
    private Repository WithHostileChange()
    {
        var pattern = Hostile.Replace("|", @"\|", StringComparison.Ordinal);
        code.With(HostileName, Class(@"\Aa\z", "")).Commit();
        return code.With(HostileName, Class($@"\A(a|{pattern})\z", $"""if (s == "{Hostile}") return 1; if (s == "{Hostile}") return 2;"""));

        static string Class(string pattern, string tests) =>
            $"{Using}class A {{\nRegex R = new(@\"{pattern}\");\nint M(string s) {{ {tests} return 0; }}\nRegex N(string p) => new(p); }}";
    }
}
