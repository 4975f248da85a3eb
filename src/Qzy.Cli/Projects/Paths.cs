namespace Qzy.Cli.Projects;

/// <summary>Small questions about full paths.</summary>
internal static class Paths
{
    private static readonly StringComparison Comparison =
        OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    public static StringComparer Comparer { get; } = StringComparer.FromComparison(Comparison);

    public static string FolderOf(string path) => Path.GetDirectoryName(path) ?? path;

    public static bool HasExtension(string path, params string[] extensions) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public static bool IsRepository(string folder) => Path.Exists(Path.Combine(folder, ".git"));

    /// <summary>Whether the path is that file or folder, or lies under it.</summary>
    public static bool IsAtOrUnder(string path, string outer)
    {
        if (!path.StartsWith(outer, Comparison))
            return false;
        return path.Length == outer.Length || Path.EndsInDirectorySeparator(outer) || path[outer.Length] == Path.DirectorySeparatorChar;
    }

    /// <summary>The folder, and each folder above it.</summary>
    public static IEnumerable<string> Upward(string folder)
    {
        for (var outer = folder; outer is not null; outer = Path.GetDirectoryName(outer))
            yield return outer;
    }

    /// <summary>The path from the folder, with <c>/</c> on every system.</summary>
    public static string Relative(string folder, string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>The full path for one that a project file gives, which may have backslashes on any system.</summary>
    public static string Resolve(string folder, string path) => Path.GetFullPath(path.Replace('\\', '/'), folder);
}
