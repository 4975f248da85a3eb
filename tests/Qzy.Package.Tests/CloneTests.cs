using System.IO.Compression;

namespace Qzy.Package.Tests;

/// <summary>What must hold in a copy of the repository in which nothing has been built.</summary>
[Collection(nameof(Feed))]
public class CloneTests(Feed feed)
{
    [SlowFact]
    public async Task Building_the_samples_prints_their_warnings_every_time()
    {
        var clone = feed.NewClone();
        for (var time = 0; time < 2; time++)
        {
            var output = (await Command.RunAsync(clone, "dotnet", "build", "samples")).Succeeded().Output.Replace('\\', '/');
            Assert.All(
                Checkout.Read("samples/warnings.txt").Replace('\\', '/').Split('\n', StringSplitOptions.RemoveEmptyEntries),
                warning => Assert.Contains(warning, output, StringComparison.Ordinal));
        }
    }

    /// <summary>One test, since each copy takes a whole build.</summary>
    [SlowFact]
    public async Task Two_copies_pack_the_same_bytes_and_one_property_gives_them_their_repository_and_links()
    {
        const string Home = "https://example.org/qzy";
        var clone = feed.NewClone();
        var bytes = await PackAsync(clone, $"-p:QzyRepositoryUrl={Home}");
        Assert.Equal(bytes, await PackAsync(feed.NewClone(), $"-p:QzyRepositoryUrl={Home}"));

        using var package = new ZipArchive(new MemoryStream(bytes));
        using var nuspec = new StreamReader(package.GetEntry("Qzy.Analyzers.nuspec").Open());
        Assert.Contains($"url=\"{Home}\"", await nuspec.ReadToEndAsync(), StringComparison.Ordinal);

        var build = await Command.RunAsync(clone, "dotnet", "build", "samples/SignUp", "-c", "Release", $"-p:QzyRepositoryUrl={Home}");
        Assert.Contains($"({Home}/blob/HEAD/docs/rules/QZY0006.md)", build.Succeeded().Output, StringComparison.Ordinal);
    }

    private static async Task<byte[]> PackAsync(string clone, params string[] options)
    {
        (await Command.RunAsync(clone, "dotnet", ["pack", "nuget", "-o", "packed", "-p:SOURCE_DATE_EPOCH=1700000000", .. options]))
            .Succeeded();
        return await File.ReadAllBytesAsync(Directory.GetFiles(Path.Combine(clone, "packed")).Single());
    }
}
