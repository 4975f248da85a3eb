using System.CommandLine;
using Qzy.Cli.Projects;
using Qzy.Cli.Reports;
using Qzy.Cli.Scanning;

namespace Qzy.Cli.Commands;

internal sealed class ScanCommand : CodeCommand
{
    private const string Help = """
        Find faulty regexes and string tests in C# code, with no build.
        It runs the package's analyzer, runs nothing of the repository's, and writes nothing there.
        Exits with 1 when there is a warning, and 0 when not.
        """;

    private readonly Argument<string[]> paths = new("PATH")
    {
        Description = "A folder, a solution, a project or C# files. By default, the current folder.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    public ScanCommand(Terminal terminal)
        : base("scan", Help, terminal) => Add(paths);

    protected override Report Analyze(ParseResult parsed)
    {
        var target = Target.Of(parsed.GetValue(paths)!);
        var isWanted = FileFilter(parsed, target.Root);
        var problems = new Problems();
        using var loader = new ProjectLoader(FileTree.Disk, problems);
        var selection = new Selection(target, loader);
        selection.RequireCode(isWanted, problems);

        var scan = new Scanner(loader, problems, ShowProgress)
            .Scan(selection.Projects, (project, file) => selection.Has(project, file) && isWanted(file));
        return new Report(target.Root, scan, [.. problems.All]);
    }
}
