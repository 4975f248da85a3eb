using System.IO.Enumeration;
using Microsoft.Build.FileSystem;

namespace Qzy.Cli.Projects;

/// <summary>Lets MSBuild's wildcards and <c>Exists</c> conditions see a <see cref="FileTree"/>.</summary>
internal sealed class MSBuildFileTree(FileTree files) : MSBuildFileSystemBase
{
    public override bool FileExists(string path) => files.HasFile(Normalize(path));

    public override bool DirectoryExists(string path) => files.HasFolder(Normalize(path));

    public override bool FileOrDirectoryExists(string path) => FileExists(path) || DirectoryExists(path);

    // MSBuild walks through the folders itself, and so never asks for more than one.
    public override IEnumerable<string> EnumerateFiles(string path, string searchPattern, SearchOption searchOption) =>
        Matching(files.FilesIn(Normalize(path)), path, searchPattern);

    public override IEnumerable<string> EnumerateDirectories(string path, string searchPattern, SearchOption searchOption) =>
        Matching(files.FoldersIn(Normalize(path)), path, searchPattern);

    public override IEnumerable<string> EnumerateFileSystemEntries(string path, string searchPattern, SearchOption searchOption) =>
        EnumerateFiles(path, searchPattern, searchOption).Concat(EnumerateDirectories(path, searchPattern, searchOption));

    private static string Normalize(string path) => path.Length == 0 ? path : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    /// <summary>MSBuild expects each entry to start with the folder as it has spelled it.</summary>
    private static IEnumerable<string> Matching(IEnumerable<string> entries, string folder, string pattern) => entries
        .Select(entry => Path.GetFileName(entry))
        .Where(name => FileSystemName.MatchesWin32Expression(FileSystemName.TranslateWin32Expression(pattern), name))
        .Select(name => Path.Combine(folder, name));
}
