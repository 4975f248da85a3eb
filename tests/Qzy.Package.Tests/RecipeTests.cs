namespace Qzy.Package.Tests;

/// <summary>Runs the manual's own commands in a clone, as a user whose package cache is empty.</summary>
[Collection(nameof(Feed))]
public class RecipeTests(Feed feed)
{
    private const string Git = "git -c user.name=Test -c user.email=test@example.org -c commit.gpgsign=false";
    private const string Help = "\n$DOTNET_CLI_HOME/.dotnet/tools/qzy --help";

    private readonly string home = feed.NewFolder();

    /// <summary>One test, since each stage needs the build of the one before.</summary>
    [SlowFact]
    public async Task It_installs_for_a_whole_solution_and_updates_after_a_pull()
    {
        var (origin, clone, solution) = (feed.NewClone(), feed.NewFolder(), await NewSolutionAsync());
        var commands = Block("README.md", "sh", "path/to/solution").Replace("path/to/solution", $"'{solution}'", StringComparison.Ordinal);
        var toolCommands = Block("docs/tool.md", "sh", "Qzy.Installer") + Help;
        var workflowCommands = $"QZY_REPOSITORY='{origin}'\n{Workflow.Script("review", "Install")}{Help}";
        await CommitAsync(origin);
        await ShellAsync(clone, $"git clone -q '{origin}' .");

        AssertBothProjectsWarn(await ShellAsync(clone, commands), "is taken first");
        Assert.Contains("Answers questions", await ShellAsync(feed.NewFolder(), workflowCommands), StringComparison.Ordinal);

        Reword(Path.Combine(origin, "src/Qzy.Analyzers"), "taken first", "taken earlier");
        Reword(Path.Combine(origin, "src/Qzy.Cli"), "Answers questions", "Settles questions");
        await CommitAsync(origin);
        await ShellAsync(clone, "git pull -q");

        AssertBothProjectsWarn(await ShellAsync(clone, commands), "is taken earlier");
        Assert.Contains("Settles questions", await ShellAsync(clone, toolCommands), StringComparison.Ordinal);

        var colleague = feed.NewFolder();
        await CommitAsync(solution);
        AssertBothProjectsWarn(await ShellAsync(colleague, $"git clone -q '{solution}' .\ndotnet build"), "is taken earlier");
    }

    /// <summary>The page's first block of code in this language that has the word.</summary>
    private static string Block(string page, string language, string word) => Regex
        .Matches(Checkout.Read(page), $"(?s)```{language}\n(.*?)```")
        .Select(block => block.Groups[1].Value)
        .First(code => code.Contains(word, StringComparison.Ordinal));

    private static void AssertBothProjectsWarn(string output, string words)
    {
        Assert.Matches($@"warning QZY0003: .*{words}.*App\.csproj", output);
        Assert.Matches($@"warning QZY0003: .*{words}.*Central\.csproj", output);
        Assert.DoesNotMatch("warning (NU|MSB|NETSDK|QZY9)", output);
    }

    private static void Reword(string folder, string words, string newWords)
    {
        foreach (var file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories))
            File.WriteAllText(file, File.ReadAllText(file).Replace(words, newWords, StringComparison.Ordinal));
    }

    /// <summary>
    /// It has what gets in an install's way: a package from nuget.org that is not restored yet, source mapping, warnings as errors, an
    /// earlier release's reference, central versions, a Directory.Build.targets that hides the one above, and ignored packages.
    /// </summary>
    private async Task<string> NewSolutionAsync()
    {
        var folder = Path.Combine(feed.NewFolder(), "My Solution");
        var files = new Dictionary<string, string>
        {
            ["All.slnx"] = """<Solution><Project Path="App/App.csproj" /><Project Path="more/Central/Central.csproj" /></Solution>""",
            [".gitignore"] = "bin/\nobj/\nbuild/\n*.dll\n*.nupkg\n**/packages/*\n",
            [".editorconfig"] = Block("README.md", "ini", "qzy.fix_all"),
            ["nuget.config"] = """
                <configuration>
                  <packageSourceMapping><packageSource key="nuget.org"><package pattern="*" /></packageSource></packageSourceMapping>
                </configuration>
                """,
            ["Directory.Build.props"] = Block("README.md", "xml", "QzyPreset").Replace("<PropertyGroup>", """
                <PropertyGroup>
                  <TargetFramework>net10.0</TargetFramework><TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                  <NuGetAudit>false</NuGetAudit><EnableNETAnalyzers>false</EnableNETAnalyzers>
                """, StringComparison.Ordinal),
            ["App/App.csproj"] = """
                <Project Sdk="Microsoft.NET.Sdk"><ItemGroup>
                  <PackageReference Include="Newtonsoft.Json" Version="13.0.3" />
                  <PackageReference Include="Qzy.Analyzers" Version="0.1.0" />
                  <PackageReference Include="Qzy.Core" />
                </ItemGroup></Project>
                """,
            ["App/Tokens.cs"] = Consumer.Tokens,
            ["App/Uses.cs"] = "class Uses { public object One = typeof(Qzy.Solver), Other = typeof(Newtonsoft.Json.JsonConvert); }",
            ["more/Directory.Build.targets"] = "<Project />",
            ["more/Directory.Packages.props"] = """
                <Project>
                  <PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup>
                  <ItemGroup><GlobalPackageReference Include="Qzy.Analyzers" Version="0.1.0" /></ItemGroup>
                </Project>
                """,
            ["more/Central/Central.csproj"] = """<Project Sdk="Microsoft.NET.Sdk" />""",
            ["more/Central/Tokens.cs"] = Consumer.Tokens,
        };
        foreach (var (name, text) in files)
        {
            var file = new FileInfo(Path.Combine(folder, name));
            file.Directory.Create();
            await File.WriteAllTextAsync(file.FullName, text);
        }
        return folder;
    }

    private Task<string> CommitAsync(string folder) => ShellAsync(folder, $"git init -q\ngit add -A\n{Git} commit -qm Change");

    /// <summary>The package cache and the global tools lie under DOTNET_CLI_HOME.</summary>
    private async Task<string> ShellAsync(string folder, string commands)
    {
        var setUp = $"export DOTNET_CLI_HOME='{home}' DOTNET_ADD_GLOBAL_TOOLS_TO_PATH=false\nunset NUGET_PACKAGES\n";
        return (await Command.RunAsync(folder, "bash", "-e", "-c", setUp + commands)).Succeeded().Output;
    }
}
