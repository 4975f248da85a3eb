namespace Qzy.Installer;

/// <summary>The user's folder of projects.</summary>
internal sealed class Solution
{
    private const string TargetsPath = ".qzy/Qzy.targets";

    private readonly string root;

    private Solution(string root) => this.root = root;

    /// <summary>The folder that belongs to the installer.</summary>
    public string QzyFolder => Path.Combine(root, ".qzy");

    private string Targets => Path.Combine(root, TargetsPath);

    /// <param name="path">The folder, or a solution or project file in it.</param>
    /// <exception cref="InstallException">There is nothing to install into, or another install is in the way.</exception>
    public static Solution At(string path)
    {
        if (!Path.Exists(path))
            throw new InstallException($"there is no folder '{path}'");

        var fullPath = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var root = File.Exists(fullPath) ? Path.GetDirectoryName(fullPath)! : fullPath;
        if (!OwnFolders(root).Any(folder => Directory.EnumerateFiles(folder, "*.csproj").Any()))
            throw new InstallException($"there is no C# project under '{root}'");
        if (OtherInstall(root) is { } other)
            throw new InstallException($"Qzy is installed in '{other}' already: name that folder, or delete its .qzy first");
        return new Solution(root);
    }

    /// <param name="unpacked">A folder that NuGet has unpacked the packages into.</param>
    /// <param name="version">Their version.</param>
    public void ReplacePackages(string unpacked, string version)
    {
        var packages = Path.Combine(QzyFolder, "packages");
        if (Directory.Exists(packages))
            Directory.Delete(packages, recursive: true);
        Folders.Copy(unpacked, packages);

        var template = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Qzy.targets"));
        File.WriteAllText(Targets, template.Replace("{version}", version, StringComparison.Ordinal));
        File.WriteAllText(Path.Combine(QzyFolder, ".gitignore"), "# The usual rules would leave out the packages.\n!*\n");
    }

    /// <summary>Makes every project import our targets, and gives the files that had to change for that.</summary>
    /// <remarks>MSBuild reads only the Directory.Build.targets nearest to a project, so each of them needs the import.</remarks>
    public List<string> AddImports()
    {
        BuildTargets.CreateIfMissing(root);
        var changed = new List<string>();
        foreach (var file in OwnFolders(root).Select(folder => Path.Combine(folder, BuildTargets.FileName)).Where(File.Exists))
        {
            if (BuildTargets.AddImport(file, Targets))
                changed.Add(file);
        }
        return changed;
    }

    /// <summary>A project takes the first install that it imports, so one above or below would silently hide this one.</summary>
    private static string? OtherInstall(string root)
    {
        if (!IsRepository(root) && Folders.AboveWith(root, TargetsPath) is { } above)
            return above;
        return OwnFolders(root).Skip(1).FirstOrDefault(folder => File.Exists(Path.Combine(folder, TargetsPath)));
    }

    private static IEnumerable<string> OwnFolders(string folder) => new DirectoryInfo(folder)
        .EnumerateDirectories("*", new EnumerationOptions { AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint })
        .Where(inner => !HoldsOthersFiles(inner))
        .SelectMany(inner => OwnFolders(inner.FullName))
        .Prepend(folder);

    /// <summary>Whether it is a build's output, a package manager's, or another repository.</summary>
    private static bool HoldsOthersFiles(DirectoryInfo folder) =>
        folder.Name is "bin" or "obj" or "node_modules" or ['.', ..] || IsRepository(folder.FullName);

    private static bool IsRepository(string folder) => Path.Exists(Path.Combine(folder, ".git"));
}
