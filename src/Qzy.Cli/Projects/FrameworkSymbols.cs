using Microsoft.Build.Execution;

namespace Qzy.Cli.Projects;

/// <summary>The symbols such as <c>NET8_0_OR_GREATER</c>. The SDK adds them in targets, so evaluation does not show them.</summary>
internal static class FrameworkSymbols
{
    /// <summary>Since .NET 5, a version's name has no "CoreApp".</summary>
    private const int FirstPlainNet = 5;

    public static IEnumerable<string> Of(ProjectInstance project)
    {
        if (!project.IsSdkStyle() || project.IsTrue("DisableImplicitFrameworkDefines"))
            return [];
        if (VersionIn(project.GetPropertyValue("TargetFrameworkVersion")) is not { } version)
            return [];
        return project.GetPropertyValue("TargetFrameworkIdentifier") switch
        {
            ".NETFramework" => ["NETFRAMEWORK", .. UpTo(version, "SupportedNETFrameworkTargetFramework", one => $"NET{Digits(one, "")}")],
            ".NETStandard" => ["NETSTANDARD", .. UpTo(version, "SupportedNETStandardTargetFramework", one => $"NETSTANDARD{Digits(one)}")],
            ".NETCoreApp" => OfCore(),
            _ => [],
        };

        IEnumerable<string> OfCore()
        {
            string[] symbols = ["NETCOREAPP", .. UpTo(version, "SupportedNETCoreAppTargetFramework", NameOfCore)];
            return version.Major >= FirstPlainNet ? ["NET", .. symbols, .. OfPlatform()] : symbols;
        }

        IEnumerable<string> OfPlatform()
        {
            var platform = project.GetPropertyValue("TargetPlatformIdentifier").ToUpperInvariant();
            if (platform.Length == 0)
                return [];
            return VersionIn(project.GetPropertyValue("TargetPlatformVersion")) is { } platformVersion
                ? [platform, .. UpTo(platformVersion, "SdkSupportedTargetPlatformVersion", one => platform + Digits(one))]
                : [platform];
        }

        IEnumerable<string> UpTo(Version target, string knownVersions, Func<Version, string> nameOf) => project.GetNames(knownVersions)
            .Select(VersionIn)
            .OfType<Version>()
            .Where(known => known < target)
            .Append(target)
            .Select(reached => $"{nameOf(reached)}_OR_GREATER")
            .Append(nameOf(target));
    }

    private static string NameOfCore(Version version) => (version.Major >= FirstPlainNet ? "NET" : "NETCOREAPP") + Digits(version);

    private static string Digits(Version version, string separator = "_") => version.ToString().Replace(".", separator);

    /// <summary>It reads "8.0", "v8.0" and ".NETCoreApp,Version=v8.0".</summary>
    private static Version? VersionIn(string text) =>
        Version.TryParse(text.AsSpan(text.LastIndexOf('v') + 1), out var version) ? version : null;
}
