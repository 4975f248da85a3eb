using Qzy.Cli.Benchmarks;

const int Runs = 5, Starts = 61;

switch (args)
{
    case [Child.Scan or Child.Bind, var folder]:
        return Child.RunHere(args[0], folder);

    case ["--start", var otherTool]:
        string[] compare = ["compare", @"^[0-9]{5}\z", @"^\d{5}$"];
        var (ours, theirs) = Child.InTurns(Starts, [typeof(Qzy.Cli.Tool).Assembly.Location, .. compare], [otherTool, .. compare]);
        Console.WriteLine($"qzy compare: {ours.Seconds:F4} s against {theirs.Seconds:F4} s, {ours.Seconds / theirs.Seconds:F2}");
        return 0;

    case ["--compile", var project, .. var buildOptions]:
        var call = new CompilerRun(project, buildOptions);
        var (with, without) = call.Measure(Runs);
        Console.WriteLine($"{call.Lines:N0} lines: {with.Seconds:F1} s, {without.Seconds:F1} s alone, {with.Seconds / without.Seconds:F2}");
        return 0;

    case ["--patterns", .. var folders] when folders.All(Directory.Exists):
        Qzy.Cli.Projects.DotnetSdk.Load();
        Array.ForEach(folders, PatternCensus.Print);
        return 0;

    case [_, ..] when args.All(Directory.Exists):
        Console.WriteLine("| Code base | Lines | Scan | Binding | Ratio | Memory | Ratio |\n|---|---|---|---|---|---|---|");
        Array.ForEach(args, PrintRow);
        return 0;

    default:
        Console.Error.WriteLine(
            "Name folders of C# code, alone or after --patterns; or give --compile and a project; "
            + "or --start and the Qzy.Cli.dll of another build.");
        return 2;
}

static void PrintRow(string folder)
{
    var self = typeof(Child).Assembly.Location;
    var (scan, bind) = Child.InTurns(Runs, [self, Child.Scan, folder], [self, Child.Bind, folder]);
    var lines = Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories).Sum(file => File.ReadLines(file).Count());
    Console.WriteLine(
        $"| {new DirectoryInfo(folder).Name} | {lines:N0} | {scan.Seconds:F1} s | {bind.Seconds:F1} s | {scan.Seconds / bind.Seconds:F2} "
        + $"| {scan.Megabytes:N0} MB | {scan.Megabytes / bind.Megabytes:F2} |");
}
