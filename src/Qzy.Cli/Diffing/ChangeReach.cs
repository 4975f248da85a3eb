using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Cli.Projects;

namespace Qzy.Cli.Diffing;

/// <summary>Tells in which projects a change may make a difference.</summary>
internal sealed class ChangeReach(FileChanges changes, ProjectLoader loader)
{
    private readonly Dictionary<Project, bool> showsChange = [];

    public bool Reaches(Project project) =>
        HasOtherSettings(project)
        || project.SourcesAndMarkup.Any(changes.Has)
        || loader.DependenciesOf(project).Exists(ShowsChangeToOthers);

    /// <summary>A deleted file is no longer among a project's files, so it counts for those that it lay in or above.</summary>
    private static bool MayHaveBelongedTo(Project project, string deleted)
    {
        var folder = Paths.FolderOf(project.File);
        return Paths.IsAtOrUnder(deleted, folder) || (!Selection.IsSource(deleted) && Paths.IsAtOrUnder(folder, Paths.FolderOf(deleted)));
    }

    /// <summary>A private constant, in a private type too, may be a part of a public one.</summary>
    private static bool IsHidden(MemberDeclarationSyntax member) =>
        member is not BaseTypeDeclarationSyntax
        && member.Modifiers.Any(SyntaxKind.PrivateKeyword)
        && !member.Modifiers.Any(modifier => modifier.Kind() is SyntaxKind.ConstKeyword or SyntaxKind.ProtectedKeyword);

    private bool HasOtherSettings(Project project) =>
        project.Imports.Concat(project.ConfigFiles).Append(project.File).Any(changes.Has)
        || changes.Deleted.Any(file => MayHaveBelongedTo(project, file));

    /// <summary>Of another project, the analyzer sees the constants and the visible declarations, and never a body.</summary>
    private bool ShowsChangeToOthers(Project project)
    {
        if (showsChange.TryGetValue(project, out var known))
            return known;
        return showsChange[project] = HasOtherSettings(project)
            || project.Markup.Any(changes.Has)
            || !project.Sources.Where(changes.Has).All(file => KeepsItsDeclarations(file, project));
    }

    private bool KeepsItsDeclarations(string file, Project project)
    {
        if (!changes.Before.HasFile(file) || changes.Deleted.Contains(file))
            return false;
        return SyntaxFactory.AreEquivalent(VisiblePart(changes.Before), VisiblePart(loader.Files), topLevel: true);

        SyntaxNode? VisiblePart(FileTree files)
        {
            var root = SyntaxFactory.ParseCompilationUnit(files.ReadText(file), options: project.Arguments.ParseOptions);
            var members = root.DescendantNodes(node => node is not StatementSyntax).OfType<MemberDeclarationSyntax>();
            return root.RemoveNodes(members.Where(IsHidden), SyntaxRemoveOptions.KeepNoTrivia);
        }
    }
}
