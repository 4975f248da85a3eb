using Microsoft.Build.Execution;

namespace Qzy.Cli.Projects;

/// <summary>Reads the properties and items of an evaluated project.</summary>
internal static class ProjectInstanceExtensions
{
    private const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    public static bool Is(this ProjectInstance project, string property, string value) =>
        project.GetPropertyValue(property).Trim().Equals(value, StringComparison.OrdinalIgnoreCase);

    public static bool IsTrue(this ProjectInstance project, string property) => project.Is(property, "true");

    public static bool IsSdkStyle(this ProjectInstance project) => project.IsTrue("UsingMicrosoftNETSdk");

    public static string[] GetList(this ProjectInstance project, string property) =>
        project.GetPropertyValue(property).Split([';', ',', ' ', '\n', '\r', '\t'], Tidy);

    /// <summary>The full path in a property. Null if the property is empty.</summary>
    public static string? GetPath(this ProjectInstance project, string property) =>
        project.GetPropertyValue(property).Trim() is { Length: > 0 } path ? Paths.Resolve(project.Directory, path) : null;

    public static IEnumerable<string> GetNames(this ProjectInstance project, string itemType) =>
        project.GetItems(itemType).Select(item => item.EvaluatedInclude);

    public static IEnumerable<string> GetPaths(this ProjectInstance project, string itemType) =>
        project.GetNames(itemType).Select(path => Paths.Resolve(project.Directory, path));

    public static bool Is(this ProjectItemInstance item, string metadata, string value) =>
        item.GetMetadataValue(metadata).Equals(value, StringComparison.OrdinalIgnoreCase);
}
