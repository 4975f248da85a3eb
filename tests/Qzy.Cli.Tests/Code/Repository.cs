using System.Text.Json;
using Qzy.Cli.Diffing;

namespace Qzy.Cli.Tests.Code;

/// <summary>A user's code, in a folder whose name has a space and an accent.</summary>
internal sealed class Repository : IDisposable
{
    public const string Using = "using System.Text.RegularExpressions; ";

    private readonly ScratchFolder scratch = new();

    public Repository() => Directory.CreateDirectory(Root);

    public string Root => scratch.PathOf("my café");

    /// <summary>A class on one line, with a QZY1004.</summary>
    public static string Typo(string name) => $$"""{{Using}}class {{name}} { Regex Letters = new("[A-z]{{name}}"); }""";

    public static string Project(string properties = "", string items = "", string sdk = "Microsoft.NET.Sdk")
    {
        var framework = properties.Contains("<TargetFramework") ? "" : "<TargetFramework>net10.0</TargetFramework>";
        return $"""<Project Sdk="{sdk}"><PropertyGroup>{framework}{properties}</PropertyGroup><ItemGroup>{items}</ItemGroup></Project>""";
    }

    /// <summary>Each finding as in "src/A.cs:1 warning QZY1004".</summary>
    public static string[] FindingsOf(Run run) => [.. run.Json.GetProperty("findings").EnumerateArray().Select(Describe)];

    public string PathOf(string name) => Path.Combine(Root, name);

    public Repository With(string name, string text)
    {
        scratch.Write(PathOf(name), text);
        return this;
    }

    public Repository Edit(string name, string from, string to)
    {
        var text = File.ReadAllText(PathOf(name));
        Assert.Contains(from, text, StringComparison.Ordinal);
        return With(name, text.Replace(from, to, StringComparison.Ordinal));
    }

    public Repository Commit()
    {
        RunGit("init", "-q", "-b", "main");
        RunGit("add", "-A");
        RunGit("commit", "-qm", "Change");
        return this;
    }

    public string RunGit(params string[] arguments) => Git
        .Run(Root, ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false", .. arguments])
        .OrThrow().Text;

    public Run Scan(params string[] options) => Run.Qzy(["scan", Root, .. options]);

    public Run Diff(params string[] options) => Run.Qzy(["diff", "main", Root, .. options]);

    public string[] Findings(params string[] options) => FindingsOf(Scan(["--json", .. options]));

    public string[] NewFindings() => FindingsOf(Diff("--json"));

    /// <summary>Each changed regex as in "A.cs:1 Zip wider".</summary>
    public string[] Changes() =>
    [
        .. Diff("--json").Json.GetProperty("changes").EnumerateArray()
            .Select(one => $"{one.GetProperty("path")}:{one.GetProperty("line")} {one.GetProperty("name")} {one.GetProperty("relation")}"),
    ];

    /// <summary>Every file and folder, with the time at which it was last written.</summary>
    public string[] Snapshot() =>
    [
        .. Directory.GetFileSystemEntries(Root, "*", SearchOption.AllDirectories)
            .Order()
            .Select(entry => $"{entry} {File.GetLastWriteTimeUtc(entry).Ticks}"),
    ];

    public void Dispose()
    {
        // Git's objects are read-only, which stops a deletion on Windows.
        foreach (var file in Directory.GetFiles(Root, "*", SearchOption.AllDirectories))
            File.SetAttributes(file, FileAttributes.Normal);
        scratch.Dispose();
    }

    private static string Describe(JsonElement finding) =>
        $"{finding.GetProperty("path")}:{finding.GetProperty("line")} {finding.GetProperty("severity")} {finding.GetProperty("rule")}";
}
