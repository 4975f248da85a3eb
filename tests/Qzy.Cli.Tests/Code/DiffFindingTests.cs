using System.Text;
using static Qzy.Cli.Tests.Code.Repository;

namespace Qzy.Cli.Tests.Code;

/// <summary>Which findings are new, and how git is read.</summary>
public sealed class DiffFindingTests : IDisposable
{
    private const string Old = Using + """

        class Old
        {
            Regex Letters = new("[A-z]+");
            int Kind(string s)
            {
                if (s == "a") return 1;
                if (s == "a") return 2;
                return 0;
            }
        }
        """;

    private readonly Repository code = new Repository().With("App/App.csproj", Project()).With("App/Old.cs", Old).Commit();

    [Theory]
    [InlineData("class Old", "\n\n// Moved down.\nclass Old")]
    [InlineData("\n", "\r\n")]
    [InlineData("(s == \"a\")", "(s==\"a\")")]
    [InlineData("class Old", "namespace Other; class Renamed")]
    [InlineData("Kind(", "KindOf(")]
    [InlineData("[A-z]+", "^[A-z]+-[0-9]")]
    [InlineData("return 2", "return 3")]
    public void An_edit_around_an_old_finding_does_not_make_it_new(string from, string to)
    {
        var run = code.Edit("App/Old.cs", from, to).Diff("--json");

        Assert.Empty(FindingsOf(run));
        Assert.Equal(0, run.ExitCode);
    }

    [Fact]
    public void Nor_does_a_renamed_variable() =>
        Assert.Empty(code.Edit("App/Old.cs", "s ==", "text ==").Edit("App/Old.cs", "string s", "string text").NewFindings());

    [Fact]
    public void Nor_does_a_renamed_file_or_project_be_it_added_or_not()
    {
        Directory.Move(code.PathOf("App"), code.PathOf("Application"));
        File.Delete(code.PathOf("Application/Old.cs"));
        File.WriteAllText(code.PathOf("Application/Älter.cs"), Old.ReplaceLineEndings("\r\n"), Encoding.Unicode);

        Assert.Empty(code.NewFindings());
        code.RunGit("add", "-A");
        Assert.Empty(FindingsOf(Run.Qzy("diff", "main", code.PathOf("Application/App.csproj"), "--json")));
    }

    [Fact]
    public void A_copy_of_an_old_mistake_is_new_and_the_old_one_is_not()
    {
        code.Edit("App/Old.cs", """if (s == "a") return 2;""", """if (s == "a") return 7;""" + "\n" + """if (s == "a") return 2;""");

        var run = code.With("App/Copy.cs", Using + """class Copy { Regex Letters = new("[A-z]+"); }""").Diff("--json");

        Assert.Equal(["App/Copy.cs:1 warning QZY1004", "App/Old.cs:8 warning QZY0003"], FindingsOf(run));
        Assert.Equal(1, run.ExitCode);
    }

    [Fact]
    public void A_finding_that_is_mended_does_not_hide_a_like_one_with_another_cause()
    {
        const string Method = """(string s) { if (s.Contains("GUARD")) return 1; if (s.Contains("ab")) return 2; return 0; }""";
        code.With("App/Two.cs", $"class Two {{ int M{Method.Replace("GUARD", "a")}\nint N{Method.Replace("GUARD", "z")} }}").Commit();

        code.Edit("App/Two.cs", "\"a\"", "\"q\"").Edit("App/Two.cs", "\"z\"", "\"b\"");

        Assert.Equal(["App/Two.cs:2 warning QZY0003"], code.NewFindings());
    }

    [Fact]
    public void A_finding_stays_old_when_its_regex_becomes_a_generated_one()
    {
        code.With("App/Zip.cs", Using + """partial class Zip { bool IsValid(string s) => Regex.IsMatch(s, "^[0-9]$"); }""").Commit();

        code.Edit("App/Zip.cs", """Regex.IsMatch(s, "^[0-9]$");""", """R().IsMatch(s); [GeneratedRegex("^[0-9]$")] partial Regex R();""");

        Assert.Contains("App/Zip.cs:1 suggestion QZY1002", code.Findings());
        Assert.Empty(code.NewFindings());
    }

    [Fact]
    public void A_change_in_a_submodule_is_named()
    {
        using var library = new Repository().With("A.cs", "class A { }").Commit();
        code.RunGit("-c", "protocol.file.allow=always", "submodule", "add", "-q", library.Root, "lib");

        var run = code.Commit().With("lib/A.cs", "").Diff();

        Assert.StartsWith("qzy: lib: this submodule has changed", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_base_is_read_with_its_own_projects_and_settings()
    {
        code.With("Directory.Build.props", "<Project><PropertyGroup><NoWarn>QZY1004</NoWarn></PropertyGroup></Project>")
            .With(".editorconfig", "[*.cs]\ndotnet_diagnostic.QZY0003.severity = none").Commit();

        code.Edit("Directory.Build.props", "QZY1004", "");
        Assert.Equal(["App/Old.cs:4 warning QZY1004"], code.NewFindings());
        File.Delete(code.PathOf("Directory.Build.props"));
        File.Delete(code.PathOf(".editorconfig"));
        Assert.Equal(["App/Old.cs:4 warning QZY1004", "App/Old.cs:8 warning QZY0003"], code.NewFindings());
    }

    [Fact]
    public void Only_the_projects_that_a_change_can_reach_are_analyzed()
    {
        code.With("Lib/Lib.csproj", Project())
            .With("Lib/Names.cs", """public class Names { public const string Admin = "admin"; int One() => 1; }""")
            .With("User/User.csproj", Project(items: """<ProjectReference Include="../Lib/Lib.csproj" />"""))
            .With("User/A.cs", """class A { int M(string s) { if (s == "root") return 1; if (s == Names.Admin) return 2; return 0; } }""")
            .Commit();

        Assert.StartsWith("The change reaches none", code.With("README.md", "Hello").Diff().Error, StringComparison.Ordinal);
        code.Edit("Lib/Names.cs", "=> 1;", "=> 2; private int two;");
        Assert.Contains("of 1 project.", code.Diff().Error, StringComparison.Ordinal);

        var run = code.Edit("Lib/Names.cs", "\"admin\"", "\"root\"").Diff("--json");
        Assert.Contains("of 2 projects.", run.Error, StringComparison.Ordinal);
        Assert.Equal(["User/A.cs:1 warning QZY0003"], FindingsOf(run));
    }

    [Fact]
    public void What_the_base_has_done_since_the_branch_left_it_is_no_change()
    {
        code.RunGit("branch", "topic");
        code.With("App/Old.cs", "").Commit().RunGit("checkout", "-q", "topic");

        code.With("App/Mine.cs", Typo("Mine")).Commit();

        Assert.Equal(["App/Mine.cs:1 warning QZY1004"], code.NewFindings());
    }

    [Fact]
    public void The_tree_and_the_index_stay_as_they_are()
    {
        code.With("App/Staged.cs", Typo("Staged")).RunGit("add", "-A");
        File.SetLastWriteTimeUtc(code.PathOf("App/Old.cs"), DateTime.UtcNow.AddHours(-1));
        var before = code.With("App/Untracked.cs", Typo("Untracked")).Snapshot();

        Assert.Equal(2, code.NewFindings().Length);
        Assert.Equal(before, code.Snapshot());
    }

    [Fact]
    public void A_path_narrows_it_down_and_is_where_paths_start()
    {
        code.With("App/Sub/In.cs", Using + """class In { Regex Letters = new("[A-z]+"); }""").With("App/Out.cs", Typo("Out"));

        Assert.Equal(["In.cs:1 warning QZY1004"], FindingsOf(Run.Qzy("diff", "main", code.PathOf("App/Sub"), "--json")));
    }

    [Fact]
    public void Bad_input_exits_with_2_and_says_what_to_do()
    {
        using var plain = new Repository().With("A.cs", Typo("A"));
        using var shallow = new Repository();
        code.RunGit("checkout", "-q", "-b", "topic");
        code.With("App/New.cs", "").Commit();
        shallow.RunGit("clone", "-q", "--depth=1", "--no-single-branch", new Uri(code.Root).AbsoluteUri, ".");

        AssertRefused("is not in a git repository", plain.Diff());
        AssertRefused("unknown base 'mian'", Run.Qzy("diff", "mian", code.Root));
        AssertRefused("unknown base '--all'", Run.Qzy("diff", "--", "--all", code.Root));
        AssertRefused("did you mean 'origin/main'?", shallow.Diff());
        AssertRefused("git fetch --unshallow", Run.Qzy("diff", "origin/main", shallow.Root));
        AssertRefused("git fetch --unshallow", Run.Qzy("diff", "HEAD~1", shallow.Root));

        static void AssertRefused(string words, Run run)
        {
            Assert.Equal((2, ""), (run.ExitCode, run.Output));
            Assert.Contains(words, Assert.Single(run.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
        }
    }

    public void Dispose() => code.Dispose();
}
