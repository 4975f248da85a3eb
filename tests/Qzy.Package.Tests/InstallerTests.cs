using System.Text;
using System.Xml.Linq;
using Qzy.Installer;

namespace Qzy.Package.Tests;

/// <summary>What the installer does to the user's own files.</summary>
public sealed class InstallerTests : IDisposable
{
    private const string Ours = "$(MSBuildThisFileDirectory).qzy/Qzy.targets";

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("qzy");

    public InstallerTests() => Write("repo/App/App.csproj", "<Project />");

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("latin1", "\r\n")]
    public void A_file_gains_one_line_once_and_keeps_every_other_byte(string encodingName, string newLine)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var file = Write("repo/Directory.Build.targets", "");
        File.WriteAllBytes(file, Bytes(""));

        Assert.Equal([file], AddImports());
        Assert.Empty(AddImports());

        var import = $"""  <Import Project="{Ours}" Condition="'$(QzyInstalledVersion)' == '' and Exists('{Ours}')" />""";
        Assert.Equal(Bytes(import + newLine), File.ReadAllBytes(file));

        byte[] Bytes(string added) =>
            [.. encoding.Preamble, .. encoding.GetBytes($"<Project>{newLine}\t<!-- é </Project> -->{newLine}{added}</Project>")];
    }

    [Fact]
    public void A_new_file_imports_the_one_that_it_hides()
    {
        Write("Directory.Build.targets", "<Project />");

        Assert.Equal(["$(MSBuildThisFileDirectory)../Directory.Build.targets", Ours], ImportsOf(Assert.Single(AddImports())));
    }

    [Fact]
    public void An_inner_file_gets_the_import_unless_it_belongs_to_others()
    {
        var inner = Write("repo/tests/Directory.Build.targets", """<Project ToolsVersion="15.0"/>""");
        Write("repo/submodule/.git", "");
        Write("repo/submodule/Directory.Build.targets", "<Project />");
        Write("repo/node_modules/Directory.Build.targets", "<Project />");

        Assert.Equal([PathOf("repo/Directory.Build.targets"), inner], AddImports());
        Assert.Equal(["$(MSBuildThisFileDirectory)../.qzy/Qzy.targets"], ImportsOf(inner));
    }

    [Fact]
    public void A_solution_file_stands_for_its_folder() =>
        Assert.Equal(PathOf("repo/.qzy"), Solution.At(Write("repo/All.sln", "")).QzyFolder);

    [Theory]
    [InlineData("missing", "no folder")]
    [InlineData("docs", "no C# project")]
    [InlineData("repo", "no </Project>")]
    public void A_wrong_folder_or_a_broken_file_is_named(string folder, string cause)
    {
        Write("docs/index.md", "");
        Write("repo/Directory.Build.targets", "<Project>");

        var problem = Assert.Throws<InstallException>(() => Solution.At(PathOf(folder)).AddImports());

        Assert.Contains(cause, problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("repo", "repo/App/")]
    [InlineData("repo/App", "repo/")]
    public void An_install_above_or_below_is_updated_and_not_hidden_by_a_second(string installed, string other)
    {
        Write($"{installed}/.qzy/Qzy.targets", "<Project />");

        var problem = Assert.Throws<InstallException>(() => Solution.At(PathOf(other)));

        Assert.Contains($"installed in '{PathOf(installed)}' already", problem.Message, StringComparison.Ordinal);
        Assert.Equal(PathOf($"{installed}/.qzy"), Solution.At(PathOf($"{installed}/")).QzyFolder);
    }

    public void Dispose() => scratch.Delete(recursive: true);

    private static IEnumerable<string> ImportsOf(string file) =>
        XDocument.Load(file).Root.Elements("Import").Select(import => (string)import.Attribute("Project"));

    private List<string> AddImports() => Solution.At(PathOf("repo")).AddImports();

    private string PathOf(string name) => Path.GetFullPath(name, scratch.FullName);

    private string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }
}
