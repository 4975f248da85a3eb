using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace Qzy.Z3;

/// <summary>Finds Z3's native library. Microsoft.Z3 brings one for Windows and macOS on x64, and none for Linux.</summary>
internal static class Z3Library
{
    public const string FolderVariable = "QZY_Z3";

    public const string HowToGet =
        "Z3 4.12 or later was not found: install it with `micromamba create -p DIR -c conda-forge libz3`, and set QZY_Z3 to DIR/lib.";

    private const string ImportName = "libz3";

    /// <summary>The binding calls this for every context, and older libraries, such as Debian 12's, lack it.</summary>
    private const string NewestFunction = "Z3_enable_concurrent_dec_ref";

    private static readonly Lazy<bool> Loaded = new(Load);

    public static bool IsAvailable => Loaded.Value;

    /// <summary>The folder that the user named, directly or by the library in it.</summary>
    public static string? Folder => Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } path
        ? Path.GetFullPath(File.Exists(path) ? Path.Combine(path, "..") : path)
        : null;

    private static string FileName => ImportName + (OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so");

    /// <exception cref="DllNotFoundException">There is no usable library. The message says how to get one.</exception>
    public static Context NewContext() => IsAvailable ? new Context() : throw new DllNotFoundException(HowToGet);

    private static bool Load()
    {
        var binding = typeof(Context).Assembly;
        nint library;
        var found = Folder is { } folder
            ? NativeLibrary.TryLoad(Path.Combine(folder, FileName), out library)
            : NativeLibrary.TryLoad(ImportName, binding, null, out library);
        if (!found || !NativeLibrary.TryGetExport(library, NewestFunction, out _))
            return false;

        NativeLibrary.SetDllImportResolver(binding, (name, _, _) => name == ImportName ? library : 0);
        return true;
    }
}
