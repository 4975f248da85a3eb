namespace Qzy.Installer;

internal static class Folders
{
    /// <summary>The nearest folder above this one that has the file. Null if none has.</summary>
    public static string? AboveWith(string folder, string file)
    {
        for (var above = new DirectoryInfo(folder).Parent; above is not null; above = above.Parent)
        {
            if (File.Exists(Path.Combine(above.FullName, file)))
                return above.FullName;
        }
        return null;
    }

    /// <summary>Unlike a move, this works from one drive to another.</summary>
    public static void Copy(string from, string to)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(to, Path.GetRelativePath(from, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }
    }
}
