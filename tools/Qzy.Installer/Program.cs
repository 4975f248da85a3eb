namespace Qzy.Installer;

/// <summary>Installs what this clone holds: the analyzer into a solution, or the tool for the user.</summary>
internal static class Program
{
    private const string Usage = """
        Usage: dotnet run --project tools/Qzy.Installer -- FOLDER    installs the analyzer for every C# project under the folder
               dotnet run --project tools/Qzy.Installer -- --tool    installs the qzy tool
        Run it again to update.
        """;

    private static int Main(string[] args)
    {
        if (args is not [var target] || (target.StartsWith('-') && target != "--tool"))
        {
            Console.Error.WriteLine(Usage);
            return 2;
        }

        try
        {
            if (target == "--tool")
                InstallTool();
            else
                InstallAnalyzer(Solution.At(target));
            return 0;
        }
        catch (Exception problem) when (problem is InstallException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"error: {problem.Message}");
            return 1;
        }
    }

    private static void InstallTool()
    {
        using var feed = new LocalFeed();
        feed.Pack("src/Qzy.Cli");
        feed.InstallTool("Qzy.Cli");
        Console.WriteLine($"Installed qzy {feed.Version}.");
    }

    private static void InstallAnalyzer(Solution solution)
    {
        using var feed = new LocalFeed();
        feed.Pack("nuget");
        feed.Pack("src/Qzy.Core");
        solution.ReplacePackages(feed.Unpack("Qzy.Analyzers", "Qzy.Core"), feed.Version);
        foreach (var file in solution.AddImports())
            Console.WriteLine($"Added an import to {file}");
        Console.WriteLine($"Installed Qzy.Analyzers {feed.Version} in {solution.QzyFolder}. Commit that folder with the imports.");
    }
}
