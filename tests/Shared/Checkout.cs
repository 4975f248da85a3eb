namespace Qzy.Tests;

/// <summary>The files of the repository that the tests were built in.</summary>
internal static class Checkout
{
    public static string Root { get; } = Above(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    public static string Read(string relative) => File.ReadAllText(PathOf(relative)).ReplaceLineEndings("\n");

    private static string Above(string folder) =>
        File.Exists(Path.Combine(folder, "Qzy.Analyzers.sln")) ? folder : Above(Path.GetDirectoryName(folder));
}
