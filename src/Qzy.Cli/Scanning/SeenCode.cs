using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Cli.Projects;

namespace Qzy.Cli.Scanning;

/// <summary>
/// The files and <c>#if</c> branches of each project that have been analyzed. A proof holds on all of a project's frameworks, so a
/// framework with no code of its own needs no analysis of its own.
/// </summary>
internal sealed class SeenCode
{
    private const int OutsideBranches = -1;

    private readonly HashSet<(string Project, string File, int Branch)> seen = [];

    /// <returns>Whether the project has code for this framework that it had for none before.</returns>
    public bool Add(Project project, Compilation compilation)
    {
        var before = seen.Count;
        foreach (var tree in compilation.SyntaxTrees)
        {
            seen.Add((project.File, tree.FilePath, OutsideBranches));
            for (var directive = tree.GetRoot().GetFirstDirective(); directive is not null; directive = directive.GetNextDirective())
            {
                if (directive is BranchingDirectiveTriviaSyntax { BranchTaken: true })
                    seen.Add((project.File, tree.FilePath, directive.SpanStart));
            }
        }
        return seen.Count > before;
    }
}
