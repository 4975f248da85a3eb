using System.Text;
using System.Text.RegularExpressions;

namespace Qzy.Installer;

/// <summary>Edits a user's Directory.Build.targets, and leaves all that was in it as it is.</summary>
internal static partial class BuildTargets
{
    public const string FileName = "Directory.Build.targets";

    /// <summary>A new file would hide one in a folder above, so it imports that.</summary>
    public static void CreateIfMissing(string folder)
    {
        var file = Path.Combine(folder, FileName);
        if (File.Exists(file))
            return;

        var lines = new List<string> { "<Project>" };
        if (Folders.AboveWith(folder, FileName) is { } above)
        {
            var outer = PathFrom(file, Path.Combine(above, FileName));
            lines.Add($"""  <Import Project="{outer}" Condition="Exists('{outer}')" />""");
        }
        File.WriteAllLines(file, [.. lines, "</Project>"]);
    }

    /// <returns>False if the file has the import already.</returns>
    /// <exception cref="InstallException">The file is no MSBuild project.</exception>
    public static bool AddImport(string file, string targets)
    {
        var (text, encoding) = Read(file);
        var path = PathFrom(file, targets);
        if (text.Contains(path, StringComparison.Ordinal))
            return false;

        // One such file may import another, and MSBuild warns of a second import.
        var import = $"""<Import Project="{path}" Condition="'$(QzyInstalledVersion)' == '' and Exists('{path}')" />""";
        var newLine = text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";
        text = EmptyProject().Replace(text, $"$1>{newLine}</Project>");
        if (ProjectEnd().Match(text) is not { Success: true } end)
            throw new InstallException($"{file} has no </Project>: repair it, and install again");

        File.WriteAllText(file, text.Insert(end.Index, $"  {import}{newLine}"), encoding);
        return true;
    }

    /// <summary>With no byte order mark it is read as Latin-1, which gives each byte back whatever it stands for.</summary>
    private static (string Text, Encoding Encoding) Read(string file)
    {
        using var reader = new StreamReader(file, Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        return (reader.ReadToEnd(), reader.CurrentEncoding);
    }

    private static string PathFrom(string file, string imported) =>
        "$(MSBuildThisFileDirectory)" + Path.GetRelativePath(Path.GetDirectoryName(file)!, imported).Replace('\\', '/');

    [GeneratedRegex(@"(<Project(?:\s[^<>]*?)?)\s*/>")]
    private static partial Regex EmptyProject();

    [GeneratedRegex(@"</Project\s*>", RegexOptions.RightToLeft)]
    private static partial Regex ProjectEnd();
}
