namespace Qzy.Tests.Support;

/// <summary>A test on the public data, which is skipped when QZY_DATA does not name its folder.</summary>
public sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = string.IsNullOrEmpty(Folder) ? "Set QZY_DATA to the folder of the public test data." : null;

    public static string Folder => Environment.GetEnvironmentVariable("QZY_DATA");
}
