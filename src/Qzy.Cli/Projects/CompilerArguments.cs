using Microsoft.Build.Execution;
using Microsoft.CodeAnalysis.CSharp;

namespace Qzy.Cli.Projects;

/// <summary>Gives the compiler's own parser the switches that a build of a project would.</summary>
/// <remarks><c>TreatWarningsAsErrors</c> is left out: it says when a build fails, and not how serious a finding is.</remarks>
internal static class CompilerArguments
{
    /// <summary>It takes much of the compiler's time, and no finding depends on it.</summary>
    private const string NoNullableAnalysis = "run-nullable-analysis=never";

    public static CSharpCommandLineArguments Of(ProjectInstance project)
    {
        var isProgram = project.Is("OutputType", "Exe") || project.Is("OutputType", "WinExe");
        (string Name, string? Value)[] switches =
        [
            ("target", isProgram ? "exe" : "library"),
            ("define", string.Join(';', [.. project.GetList("DefineConstants"), .. FrameworkSymbols.Of(project)])),
            ("langversion", LanguageVersionOf(project)),
            ("features", string.Join(',', [.. project.GetList("Features"), NoNullableAnalysis])),
            ("ruleset", project.GetPath("CodeAnalysisRuleSet")),
            ("nowarn", string.Join(',', project.GetList("NoWarn"))),
            ("warnaserror+", string.Join(',', project.GetList("WarningsAsErrors"))),

            // Another project's InternalsVisibleTo may name this key.
            ("keyfile", project.IsTrue("SignAssembly") ? project.GetPath("AssemblyOriginatorKeyFile") : null),
        ];
        string[] arguments =
        [
            "/unsafe+",
            project.IsTrue("CheckForOverflowUnderflow") ? "/checked+" : "/checked-",
            .. switches.Where(one => !string.IsNullOrEmpty(one.Value)).Select(one => $"/{one.Name}:{one.Value}"),
        ];
        return CSharpCommandLineParser.Default.Parse(arguments, project.Directory, sdkDirectory: null);
    }

    /// <summary>A version that is newer than this compiler comes closest to its preview.</summary>
    private static string LanguageVersionOf(ProjectInstance project)
    {
        var version = project.GetPropertyValue("LangVersion").Trim();
        return version.Length == 0 || LanguageVersionFacts.TryParse(version, out _) ? version : "preview";
    }
}
