using System.Reflection;

namespace Qzy.Package.Tests.Harness;

/// <summary>The three packages, packed from what has just been built into a folder outside the checkout.</summary>
public sealed class Feed : IAsyncLifetime
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("qzy");

    internal static string Version { get; } = typeof(Feed).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()
        .InformationalVersion.Split('+')[0];

    internal string Folder => Path.Combine(scratch.FullName, "feed");

    /// <summary>Where consumers unpack packages. The user's own folder may hold an older build of the same version.</summary>
    internal string Cache => Path.Combine(scratch.FullName, "packages");

    /// <summary>Where <c>qzy</c> is, which is installed on the first use.</summary>
    internal Task<string> ToolFolder => field ??= InstallToolAsync();

    internal string NewFolder() => scratch.CreateSubdirectory(Path.GetRandomFileName().Replace('.', '-')).FullName;

    /// <summary>A copy of the repository in which nothing has been built, without the tests.</summary>
    internal string NewClone()
    {
        var copy = NewFolder();
        var files = "src nuget samples docs tools".Split(' ')
            .SelectMany(folder => Directory.GetFiles(Checkout.PathOf(folder), "*", SearchOption.AllDirectories));
        foreach (var file in files.Concat(Directory.GetFiles(Checkout.Root).Where(file => Path.GetFileName(file) != ".git")))
        {
            var target = new FileInfo(Path.Combine(copy, Path.GetRelativePath(Checkout.Root, file)));
            target.Directory.Create();
            File.Copy(file, target.FullName);
        }

        // The linter takes most of a build's time, and the checkout's own build has run it on these files.
        File.WriteAllText(Path.Combine(copy, "src", "Directory.Build.targets"), """
            <Project>
              <Import Project="../Directory.Build.targets" />
              <PropertyGroup><RunAnalyzers>false</RunAnalyzers></PropertyGroup>
            </Project>
            """);
        return copy;
    }

    public async Task InitializeAsync()
    {
        var configuration = typeof(Feed).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;
        (await Command.RunAsync(Checkout.Root, "dotnet", "pack", "Qzy.Analyzers.sln", "--no-build", "-c", configuration, "-o", Folder))
            .Succeeded();
    }

    public Task DisposeAsync()
    {
        scratch.Delete(recursive: true);
        return Task.CompletedTask;
    }

    private async Task<string> InstallToolAsync()
    {
        var user = new Consumer(this);
        (await user.RunAsync("tool", "install", "Qzy.Cli", "--version", Version, "--tool-path", "tool")).Succeeded();
        return user.PathOf("tool");
    }
}

/// <summary>The tests that share one feed. They run one at a time, as each keeps the machine busy.</summary>
[CollectionDefinition(nameof(Feed))]
public sealed class FeedUsers : ICollectionFixture<Feed>;
