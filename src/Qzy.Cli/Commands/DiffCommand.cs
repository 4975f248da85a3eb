using System.CommandLine;
using Qzy.Cli.Diffing;
using Qzy.Cli.Projects;
using Qzy.Cli.Reports;

namespace Qzy.Cli.Commands;

internal sealed class DiffCommand : CodeCommand
{
    private const string Help = """
        Tell what each changed regex now lets in or shuts out, and which findings are new.
        It compares the working tree with the commit at which it branched from BASE, and touches neither the tree nor the index.
        Exits with 1 when there is a new warning, and 0 when not.
        """;

    private readonly Argument<string> baseName = new("BASE") { Description = "A branch, a tag or a commit, such as origin/main." };

    private readonly Argument<string?> path = new("PATH")
    {
        Description = "A folder, a solution, a project or a C# file. By default, the current folder.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public DiffCommand(Terminal terminal)
        : base("diff", Help, terminal)
    {
        Add(baseName);
        Add(path);
        Validators.Add(result =>
        {
            if (result.Tokens.Count == 0)
                result.AddError("diff needs BASE, the branch to compare with, such as origin/main.");
        });
    }

    protected override Report Analyze(ParseResult parsed)
    {
        var given = Target.Of(parsed.GetValue(path) is { } one ? [one] : []);
        var git = GitRepository.Around(given.Root);
        var changes = git.ChangesSince(git.MergeBaseWith(parsed.GetRequiredValue(baseName)));

        var target = given.MovedTo(git.Folder);
        var problems = new Problems();
        var (scan, findings, patterns) = new Differ(changes, problems, ShowProgress).Diff(target, FileFilter(parsed, target.Root));
        return new Report(target.Root, scan, [.. problems.All]) { Findings = findings, Changes = patterns };
    }
}
