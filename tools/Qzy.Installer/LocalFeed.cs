using System.Diagnostics;
using System.Globalization;
using System.Security;

namespace Qzy.Installer;

/// <summary>A temporary folder of packages that are built from this clone.</summary>
internal sealed class LocalFeed : IDisposable
{
    private readonly string clone = Folders.AboveWith(AppContext.BaseDirectory, "Qzy.Analyzers.sln")
        ?? throw new InstallException("the installer must run from a clone of Qzy");

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("qzy");

    /// <summary>With this as its only source, NuGet takes no package of the same name from elsewhere.</summary>
    public LocalFeed() => File.WriteAllText(Config, $"""
        <configuration>
          <packageSources><clear /><add key="clone" value="{SecurityElement.Escape(Packed)}" /></packageSources>
        </configuration>
        """);

    /// <summary>The release, with the time added. NuGet never looks again at a version that it has seen, so each needs a new one.</summary>
    public string Version { get; } = string.Create(
        CultureInfo.InvariantCulture,
        $"{typeof(LocalFeed).Assembly.GetName().Version!.ToString(3)}-local.{DateTime.UtcNow:yyyyMMddHHmmss}");

    private string Packed => Path.Combine(scratch.FullName, "packed");

    private string Config => Path.Combine(scratch.FullName, "nuget.config");

    /// <param name="project">The project's folder, from the root of the clone.</param>
    public void Pack(string project)
    {
        Console.WriteLine($"Packing {project}");
        Dotnet("pack", project, "-c", "Release", "-o", Packed, $"-p:PackageVersion={Version}", "-v:quiet");
    }

    /// <summary>Installs it for the user, in place of any other version.</summary>
    public void InstallTool(string package) =>
        Dotnet("tool", "update", "--global", package, "--version", Version, "--allow-downgrade", "--configfile", Config);

    /// <summary>Has NuGet lay the packages out as in its own cache, and gives that folder.</summary>
    public string Unpack(params string[] packages)
    {
        var project = Path.Combine(scratch.FullName, "Unpack.csproj");
        File.WriteAllText(project, $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net$(BundledNETCoreAppTargetFrameworkVersion)</TargetFramework></PropertyGroup>
              <ItemGroup><PackageDownload Include="{string.Join(';', packages)}" Version="[{Version}]" /></ItemGroup>
            </Project>
            """);
        var unpacked = Path.Combine(scratch.FullName, "unpacked");
        Dotnet("restore", project, "--packages", unpacked, "--configfile", Config, "-v:quiet");
        return unpacked;
    }

    public void Dispose() => scratch.Delete(recursive: true);

    private void Dotnet(params string[] arguments)
    {
        var host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        using var process = Process.Start(new ProcessStartInfo(host, arguments) { WorkingDirectory = clone })!;
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InstallException($"'dotnet {arguments[0]} {arguments[1]}' failed, so nothing was installed");
    }
}
