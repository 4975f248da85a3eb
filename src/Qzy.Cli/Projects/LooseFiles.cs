using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Cli.Projects;

/// <summary>Files that are in no project are compiled together where they can be, since one may use another's patterns.</summary>
internal static class LooseFiles
{
    /// <summary>Groups in which no two files declare the same type, or have top-level statements.</summary>
    public static IEnumerable<List<string>> Partition(IEnumerable<string> sources, FileTree files)
    {
        var groups = new List<(List<string> Files, HashSet<string> Types)>();
        foreach (var source in sources)
        {
            var types = TypesIn(source, files);
            var index = groups.FindIndex(group => !group.Types.Overlaps(types));
            if (index < 0)
            {
                groups.Add(([source], [.. types]));
                continue;
            }
            groups[index].Files.Add(source);
            groups[index].Types.UnionWith(types);
        }
        return groups.Select(group => group.Files);
    }

    private static List<string> TypesIn(string source, FileTree files)
    {
        try
        {
            return [.. TypesIn(SyntaxFactory.ParseCompilationUnit(files.ReadText(source)).Members)];
        }
        catch (Exception failure) when (Problems.IsAboutAFile(failure))
        {
            // It is named when it is compiled.
            return [];
        }
    }

    private static IEnumerable<string> TypesIn(SyntaxList<MemberDeclarationSyntax> members) => members.SelectMany(member => member switch
    {
        BaseNamespaceDeclarationSyntax space => TypesIn(space.Members).Select(name => $"{space.Name}.{name}"),
        BaseTypeDeclarationSyntax type when !type.Modifiers.Any(SyntaxKind.PartialKeyword) => [type.Identifier.ValueText],
        GlobalStatementSyntax => [WellKnownMemberNames.TopLevelStatementsEntryPointTypeName],
        _ => [],
    });
}
