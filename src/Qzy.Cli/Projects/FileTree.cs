using System.Text;

namespace Qzy.Cli.Projects;

/// <summary>The files on disk, or those files as they were before some changes. It writes nothing.</summary>
/// <param name="earlier">What each changed file held, by its full path. Null for a file that was not there.</param>
internal sealed class FileTree(IReadOnlyDictionary<string, byte[]?> earlier)
{
    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
    private static readonly EnumerationOptions AllEntries = new() { AttributesToSkip = FileAttributes.None };

    /// <summary>For each folder, the names in it that lead to a replaced file.</summary>
    private readonly ILookup<string, string> earlierEntries = earlier
        .Where(file => file.Value is not null)
        .SelectMany(file => Paths.Upward(file.Key).SkipLast(1))
        .Distinct()
        .ToLookup(Paths.FolderOf, Paths.Comparer);

    public static FileTree Disk { get; } = new(new Dictionary<string, byte[]?>());

    /// <summary>The files whose content is not that on disk.</summary>
    public IEnumerable<string> ReplacedFiles => earlier.Where(file => file.Value is not null).Select(file => file.Key);

    /// <summary>As the compiler does: by the byte order mark, else as UTF-8, else as Latin-1, which keeps all bytes apart.</summary>
    public static string Decode(byte[] bytes)
    {
        try
        {
            using var reader = new StreamReader(new MemoryStream(bytes), StrictUtf8, detectEncodingFromByteOrderMarks: true);
            return reader.ReadToEnd();
        }
        catch (DecoderFallbackException)
        {
            return Encoding.Latin1.GetString(bytes);
        }
    }

    public bool HasFile(string path) => earlier.TryGetValue(path, out var content) ? content is not null : File.Exists(path);

    public bool HasFolder(string path) => earlierEntries.Contains(path) || Directory.Exists(path);

    public byte[] ReadBytes(string path) => earlier.GetValueOrDefault(path) ?? File.ReadAllBytes(path);

    public string ReadText(string path) => Decode(ReadBytes(path));

    public IEnumerable<string> FilesIn(string folder) => EntriesIn(folder, Directory.EnumerateFiles).Where(HasFile);

    public IEnumerable<string> FoldersIn(string folder) => EntriesIn(folder, Directory.EnumerateDirectories).Where(HasFolder);

    /// <summary>The file that Windows would open for this path. A project from there may spell a name in another case.</summary>
    public string? FindIgnoringCase(string path) => HasFile(path) ? path : Respell(path, FilesIn);

    private string? Respell(string path, Func<string, IEnumerable<string>> entriesIn)
    {
        if (Path.GetDirectoryName(path) is not { } written)
            return null;
        var folder = HasFolder(written) ? written : Respell(written, FoldersIn);
        return folder is null ? null : entriesIn(folder).FirstOrDefault(entry => entry.Equals(path, StringComparison.OrdinalIgnoreCase));
    }

    private IEnumerable<string> EntriesIn(string folder, Func<string, string, EnumerationOptions, IEnumerable<string>> enumerate)
    {
        var onDisk = Directory.Exists(folder) ? enumerate(folder, "*", AllEntries) : [];
        return onDisk.Union(earlierEntries[folder], Paths.Comparer).Order(StringComparer.Ordinal);
    }
}
