using System.Text;
using static Qzy.Cli.Tests.Code.Repository;

namespace Qzy.Cli.Tests.Code;

/// <summary>What a path stands for, and what happens to input that cannot be read.</summary>
public sealed class ScanInputTests : IDisposable
{
    private readonly Repository code = new();

    [Theory]
    [InlineData("", "App/A.cs App/Sub/B.cs Lib/C.cs Scripts/D.cs")]
    [InlineData("All.slnx", "App/A.cs App/Sub/B.cs")]
    [InlineData("All.sln", "Lib/C.cs")]
    [InlineData("App/App.csproj", "A.cs Sub/B.cs")]
    [InlineData("App/Sub", "B.cs")]
    [InlineData("App/Sub/B.cs Scripts/D.cs", "App/Sub/B.cs Scripts/D.cs")]
    public void A_path_is_a_folder_a_solution_a_project_or_files(string paths, string files)
    {
        const string Items = """<Using Include="System.Text.RegularExpressions" /><ProjectReference Include="../Lib/Lib.csproj" />""";
        code.With("App/App.csproj", Project(items: Items)).With("Lib/Lib.csproj", Project())
            .With("App/A.cs", Typo("A")).With("App/Sub/B.cs", Typo("B")[Using.Length..])
            .With("Lib/C.cs", Typo("C")).With("Scripts/D.cs", Typo("D"))
            .With("All.slnx", """<Solution><Project Path="App/App.csproj" /></Solution>""")
            .With("All.sln", """
                Microsoft Visual Studio Solution File, Format Version 12.00
                Project("{FAE04EC0-301F-11D3-BF4B-00C04F79EFBC}") = "Lib", "Lib\Lib.csproj", "{00000000-0000-0000-0000-000000000001}"
                EndProject
                """);

        var run = Run.Qzy(["scan", "--json", .. paths.Split(' ').Select(code.PathOf)]);

        Assert.Equal(files.Split(' ').Select(file => $"{file}:1 warning QZY1004"), FindingsOf(run));
    }

    [Fact]
    public void Loose_files_see_each_other_unless_they_declare_the_same_type()
    {
        const string Program = """class P { const string Yes = Words.Yes; int M(string s) => s == "no" && s == Yes ? 1 : 0; }""";
        code.With("A.cs", Program).With("B.cs", """class Words { public const string Yes = "yes"; }""")
            .With("C; 100%.cs", Program.Replace("Words.Yes", "\"y\"", StringComparison.Ordinal));

        Assert.Equal(["A.cs:1 warning QZY0001", "C; 100%.cs:1 warning QZY0001"], code.Findings());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("iso-8859-1")]
    public void A_file_means_the_same_in_each_encoding(string name)
    {
        const string Text = """
            class A
            {
            int M(string s) { if (s == "é") return 1; if (s == "è") return 2; if (s == "é") return 3; return 0; } }
            """;
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(code.PathOf("Crème.cs"), [.. encoding.Preamble, .. encoding.GetBytes(Text)]);

        var finding = Assert.Single(code.Scan("--json").Json.GetProperty("findings").EnumerateArray());

        Assert.Equal(["Crème.cs", "3", "71", "é"], "path line column example".Split(' ').Select(key => $"{finding.GetProperty(key)}"));
    }

    [Fact]
    public void What_cannot_be_read_is_named_and_the_rest_still_runs()
    {
        code.With("Bad/Bad.csproj", "<Project").With("Bad/A.cs", Typo("A"))
            .With("Good/Good.csproj", Project(items: """<Compile Include="Gone.cs" /><ProjectReference Include="../Bad/Bad.csproj" />"""))
            .With("Good/A.cs", Typo("A")).With("Good/Half.cs", "\nclass Half {");

        var run = code.Scan("--json");

        Assert.Equal((1, "Good/A.cs:1 warning QZY1004"), (run.ExitCode, Assert.Single(FindingsOf(run))));
        Assert.Matches(
            @"\Aqzy: Bad/Bad.csproj: not scanned: .*\nqzy: Good/Gone.cs: this file is missing\nqzy: Good/Half.cs: line 2 .*\nFound",
            run.Error);
    }

    [Theory]
    [InlineData("notes.txt", "", "no C# found in")]
    [InlineData("A.csproj", "", "A.csproj: not scanned")]
    [InlineData("A.slnx", "A.slnx", "cannot read A.slnx")]
    [InlineData("A.sln", "A.sln", "cannot read A.sln")]
    public void With_no_code_to_read_it_exits_with_2_and_one_line(string file, string path, string cause)
    {
        var run = Run.Qzy("scan", code.With(file, "<broken").PathOf(path));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, Assert.Single(run.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--include src", "src/A.cs src/deep/B.cs", 1)]
    [InlineData("--exclude **/deep --exclude tests/", "src/A.cs", 1)]
    [InlineData("--include **/?.cs --include tests/*.cs", "tests/C.cs", 0)]
    [InlineData("--severity warning", "src/A.cs src/deep/B.cs", 1)]
    [InlineData("--severity error", "", 0)]
    public void Filters_choose_the_findings_and_so_the_exit_code(string options, string files, int exitCode)
    {
        code.With("src/A.cs", Typo("A")).With("src/deep/B.cs", Typo("B"))
            .With("tests/C.cs", Using + """class C { Regex Pet = new("cat|dog|cat"); }""");

        var run = code.Scan(["--json", .. options.Split(' ')]);

        Assert.Equal((exitCode, files), (run.ExitCode, string.Join(' ', FindingsOf(run).Select(finding => finding.Split(':')[0]))));
    }

    [Fact]
    public void A_filter_that_leaves_no_file_is_bad_input() =>
        Assert.Equal(2, code.With("src/A.cs", Typo("A")).Scan("--include", "scr").ExitCode);

    [Fact]
    public void The_summary_counts_the_patterns_and_verbose_lists_those_that_were_not_read()
    {
        code.With("A.cs", Using + """
            class A { Regex Known = new("a+");
            Regex Given(string pattern) => new(pattern);
            Regex Joined(string word) => new("^" + Regex.Escape(word));
            Regex Invalid = new("a(");
            static bool Has(string pattern) => Regex.IsMatch("", pattern); bool first = Has("a"), second = Has("b+"); }
            """);

        var (brief, verbose) = (code.Scan(), code.Scan("--verbose"));

        Assert.Equal((0, ""), (brief.ExitCode, brief.Output));
        Assert.Equal(
            "Found no findings in 1 file.\nRead 4 patterns; 2 could not be read. Checked 1 for typos only. --verbose lists those.\n",
            brief.Error);
        Assert.Matches(
            @"\AA.cs\(2,36\): .*: it is not known.*\nA.cs\(4,21\): .*not valid.*\nA.cs\(3,34\): .*typos only: \^\{\.{3}\}", verbose.Error);
    }

    public void Dispose() => code.Dispose();
}
