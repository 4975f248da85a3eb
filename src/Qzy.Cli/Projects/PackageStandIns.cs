using Microsoft.Build.Execution;
using NuGet.Versioning;

namespace Qzy.Cli.Projects;

/// <summary>Assemblies at hand that take the place of packages which have not been restored.</summary>
internal static class PackageStandIns
{
    private const string Fluent = "FluentValidation";

    /// <summary>Before this version, some of FluentValidation's checks meant something else.</summary>
    private const int OldestLikeOurs = 9;

    /// <summary>
    /// The analyzer knows FluentValidation's rules only by its assembly. That may come in through any other package, so each
    /// project gets it. ASP.NET Core has the logging, options and localization packages that most libraries use.
    /// </summary>
    public static IEnumerable<string> For(ProjectInstance project)
    {
        if (!UsesOldFluentValidation(project))
            yield return Path.Combine(AppContext.BaseDirectory, $"{Fluent}.dll");
        if (!project.GetNames("PackageReference").Any(IsPartOfAspNetCore))
            yield break;
        foreach (var assembly in ReferenceAssemblies.OfAspNetCore)
            yield return assembly;
    }

    private static bool IsPartOfAspNetCore(string package) =>
        package.StartsWith("Microsoft.Extensions.", StringComparison.OrdinalIgnoreCase)
        || package.StartsWith("Microsoft.AspNetCore.", StringComparison.OrdinalIgnoreCase);

    private static bool UsesOldFluentValidation(ProjectInstance project) => project.GetItems("PackageReference")
        .Concat(project.GetItems("PackageVersion"))
        .Where(package => package.EvaluatedInclude.StartsWith(Fluent, StringComparison.OrdinalIgnoreCase))
        .Select(package => package.GetMetadataValue("Version"))
        .Any(version => VersionRange.TryParse(version, out var range) && range.MinVersion?.Major < OldestLikeOurs);
}
