using System.Reflection;
using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace Qzy.Z3;

/// <summary>Finds Z3's native library. Microsoft.Z3 brings one for Windows and macOS on x64, and none for Linux.</summary>
internal static class Z3Library
{
    public const string FolderVariable = "QZY_Z3";

    public const string HowToGet =
        "No usable Z3 was found: install it with `micromamba create -p DIR -c conda-forge libz3`, and set QZY_Z3 to DIR/lib.";

    public const string NeedsX64 = "Z3 cannot be used on this processor: its .NET binding, Microsoft.Z3, loads only in an x64 process.";

    private const string BindingName = "Microsoft.Z3";
    private const string ImportName = "libz3";

    /// <summary>The binding calls this for every context, and older libraries, such as Debian 12's, lack it.</summary>
    private const string NewestFunction = "Z3_enable_concurrent_dec_ref";

    private static readonly Lazy<Assembly?> Binding = new(LoadBinding);
    private static readonly Lazy<bool> Loaded = new(() => Binding.Value is { } binding && LoadLibrary(binding));

    /// <summary>False on arm64, where no native library helps. A method that names a type of Z3's cannot even be entered there.</summary>
    public static bool RunsOnThisProcessor => Binding.Value is not null;

    public static bool IsAvailable => Loaded.Value;

    /// <summary>One sentence for the user, for when <see cref="IsAvailable"/> is false.</summary>
    public static string WhyUnavailable => RunsOnThisProcessor ? HowToGet : NeedsX64;

    /// <summary>The folder that the user named, directly or by the library in it.</summary>
    public static string? Folder => Environment.GetEnvironmentVariable(FolderVariable) is { Length: > 0 } path
        ? Path.GetFullPath(File.Exists(path) ? Path.Combine(path, "..") : path)
        : null;

    private static string FileName => ImportName + (OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so");

    /// <exception cref="DllNotFoundException">There is no usable library. The message says how to get one.</exception>
    public static Context NewContext() => IsAvailable ? new Context() : throw new DllNotFoundException(HowToGet);

    private static Assembly? LoadBinding()
    {
        try
        {
            return Assembly.Load(BindingName);
        }
        catch (Exception problem) when (problem is FileNotFoundException or FileLoadException or BadImageFormatException)
        {
            // The runtime reports an assembly for another processor as one that is missing.
            return null;
        }
    }

    private static bool LoadLibrary(Assembly binding)
    {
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
