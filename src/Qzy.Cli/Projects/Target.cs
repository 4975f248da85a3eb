namespace Qzy.Cli.Projects;

/// <summary>The folders, solutions, projects and C# files that the user has named.</summary>
/// <param name="Entries">Their full paths.</param>
/// <param name="Root">The innermost folder that has them all. Reports give paths from here.</param>
internal sealed record Target(IReadOnlyList<string> Entries, string Root)
{
    /// <summary>Without a path, it is the current folder.</summary>
    /// <exception cref="InputException">A path is none of those things.</exception>
    public static Target Of(string[] paths)
    {
        var entries = Array.ConvertAll(paths is [] ? ["."] : paths, Check);
        var first = Directory.Exists(entries[0]) ? entries[0] : Paths.FolderOf(entries[0]);
        var root = Paths.Upward(first).FirstOrDefault(folder => entries.All(entry => Paths.IsAtOrUnder(entry, folder)));
        return new Target(entries, root ?? first);
    }

    /// <summary>The same entries under another name for the root, such as the one without links.</summary>
    public Target MovedTo(string root) =>
        new([.. Entries.Select(entry => Path.GetFullPath(Path.GetRelativePath(Root, entry), root))], root);

    private static string Check(string path)
    {
        if (!Path.Exists(path))
            throw new InputException($"there is no file or folder '{path}'.");
        if (File.Exists(path) && !Selection.CanRead(path))
            throw new InputException($"no C# found: '{path}' is not a folder, nor a .cs, .razor, .cshtml, .csproj, .sln or .slnx file.");
        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
    }
}
