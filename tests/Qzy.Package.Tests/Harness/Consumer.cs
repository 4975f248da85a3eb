namespace Qzy.Package.Tests.Harness;

/// <summary>A user's project that has installed the analyzer.</summary>
internal sealed class Consumer
{
    /// <summary>The main job, in C# that every supported compiler and framework takes. Line 10 is shadowed by line 9.</summary>
    public const string Tokens = """
        using System.Text.RegularExpressions;

        public static class Tokens
        {
            private static readonly Regex Word = new Regex(@"\A\w+\z");

            public static string Kind(string text)
            {
                if (Word.IsMatch(text)) return "word";
                if (Regex.IsMatch(text, @"\A[0-9]+\z")) return "number";
                return "other";
            }
        }

        """;

    private readonly Feed feed;

    public Consumer(Feed feed, string framework = "net10.0", string properties = "", string items = "")
    {
        (this.feed, Folder) = (feed, feed.NewFolder());
        Write("Consumer.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFrameworks>{framework}</TargetFrameworks>
                <RestorePackagesPath>{feed.Cache}</RestorePackagesPath>
                <NuGetAudit>false</NuGetAudit>
                <EnableNETAnalyzers>false</EnableNETAnalyzers>
                {properties}
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Qzy.Analyzers" Version="{Feed.Version}" PrivateAssets="all" />
                {items}
              </ItemGroup>
            </Project>
            """.Replace("TargetFrameworks", framework.Contains(';') ? "TargetFrameworks" : "TargetFramework", StringComparison.Ordinal));
        Write("nuget.config", $"""
            <configuration>
              <packageSources><clear /><add key="built" value="{feed.Folder}" /></packageSources>
              <packageSourceMapping><clear /></packageSourceMapping>
            </configuration>
            """);
        Write("Tokens.cs", Tokens);
    }

    public string Folder { get; }

    /// <summary>The <c>dotnet</c> that builds it.</summary>
    public string Sdk { get; init; } = "dotnet";

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
    }

    public Task<Command> RunAsync(params string[] arguments) => Command.RunAsync(Folder, Sdk, arguments);

    public Task<Command> BuildAsync(params string[] arguments) => RunAsync(["build", "--no-incremental", .. arguments]);

    /// <summary>Lets it download what its framework needs. Our packages are unpacked first, so no other source is asked for them.</summary>
    public async Task UseUsualSourcesAsync()
    {
        (await new Consumer(feed).RunAsync("restore")).Succeeded();
        File.Delete(PathOf("nuget.config"));
    }
}
