using Microsoft.Build.Execution;
using Microsoft.CodeAnalysis.CSharp;

namespace Qzy.Cli.Projects;

/// <summary>What a build would write into a project's obj folder, as far as it bears on findings.</summary>
internal static class GeneratedSource
{
    private const string Friend = "System.Runtime.CompilerServices.InternalsVisibleToAttribute";

    public static string Of(ProjectInstance project)
    {
        var friends = project.GetItems("InternalsVisibleTo").Select(item => NameWithKey(item, project))
            .Concat(project.GetItems("AssemblyAttribute").Where(IsFriend).Select(item => item.GetMetadataValue("_Parameter1")));
        string[] lines =
        [
            .. project.GetItems("Using").Select(GlobalUsing).Distinct(),
            .. friends.Select(friend => $"[assembly: {Friend}({SymbolDisplay.FormatLiteral(friend, quote: true)})]"),
        ];
        return string.Join('\n', lines);
    }

    private static string GlobalUsing(ProjectItemInstance item)
    {
        if (item.Is("Static", "true"))
            return $"global using static {item.EvaluatedInclude};";
        var alias = item.GetMetadataValue("Alias");
        return alias.Length > 0 ? $"global using {alias} = {item.EvaluatedInclude};" : $"global using {item.EvaluatedInclude};";
    }

    private static bool IsFriend(ProjectItemInstance attribute) =>
        attribute.EvaluatedInclude.Contains("InternalsVisibleTo", StringComparison.Ordinal);

    private static string NameWithKey(ProjectItemInstance friend, ProjectInstance project)
    {
        string[] keys = [friend.GetMetadataValue("Key"), friend.GetMetadataValue("PublicKey"), project.GetPropertyValue("PublicKey")];
        return Array.Find(keys, key => key.Length > 0) is { } key ? $"{friend.EvaluatedInclude}, PublicKey={key}" : friend.EvaluatedInclude;
    }
}
