using System.Text;
using Qzy.Cli.Projects;

namespace Qzy.Cli.Diffing;

/// <summary>The files that bear on findings and whose text has changed. Another encoding or other line ends are no change.</summary>
internal sealed class FileChanges
{
    private readonly Dictionary<string, byte[]?> earlier = new(Paths.Comparer);

    /// <param name="suspects">What each file that may have changed held, by its full path. Null if it was not there.</param>
    public FileChanges(Dictionary<string, byte[]?> suspects)
    {
        foreach (var (file, content) in suspects)
        {
            var textNow = TextNow(file);
            var textBefore = content is null ? null : WithLineEndsOf(textNow, FileTree.Decode(content));
            if (textBefore?.ReplaceLineEndings() != textNow?.ReplaceLineEndings())
                earlier[file] = textBefore is null ? null : Encoding.UTF8.GetBytes(textBefore);
        }
        Before = new FileTree(earlier);
        Deleted = earlier.Keys.Where(file => !File.Exists(file)).ToHashSet(Paths.Comparer);
    }

    /// <summary>The working tree with the changes undone. What git does not track, such as a restore, is the same in both.</summary>
    public FileTree Before { get; }

    public HashSet<string> Deleted { get; }

    /// <summary>The folders of the submodules that have changed. Both sides see what is in them now.</summary>
    public IReadOnlyList<string> Submodules { get; init; } = [];

    public static bool Matters(string file) =>
        Selection.IsSource(file)
        || ProjectEvaluator.IsMSBuildFile(file)
        || Selection.IsMarkup(file)
        || Paths.HasExtension(file, ".editorconfig", ".globalconfig");

    public bool Has(string file) => earlier.ContainsKey(file);

    private static string? TextNow(string file)
    {
        try
        {
            return FileTree.Disk.ReadText(file);
        }
        catch (Exception failure) when (Problems.IsAboutAFile(failure))
        {
            return null;
        }
    }

    /// <summary>Git may store other line ends than it checks out, and a pattern of several lines has them in it.</summary>
    private static string WithLineEndsOf(string? model, string text)
    {
        if (model is null)
            return text;
        var withLineFeeds = text.Replace("\r\n", "\n");
        return model.Contains("\r\n", StringComparison.Ordinal) ? withLineFeeds.Replace("\n", "\r\n") : withLineFeeds;
    }
}
