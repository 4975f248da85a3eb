using Qzy.UnicodeGenerator;

switch (args)
{
    case [var path]:
        File.WriteAllText(path, TableWriter.Write());
        return 0;
    case [var path, var probes]:
        File.WriteAllText(path, TableWriter.WriteDrift(probes));
        return 0;
    default:
        Console.Error.WriteLine("Usage: dotnet run --project tools/Qzy.UnicodeGenerator -- src/Qzy.Core/Syntax/UnicodeTables.g.cs");
        Console.Error.WriteLine("       dotnet run --project tools/Qzy.UnicodeGenerator -- src/Qzy.Core/Syntax/UnicodeDrift.g.cs FOLDER");
        Console.Error.WriteLine("FOLDER holds what Qzy.RuntimeProbe printed on each runtime: 10.0.txt, 9.0.txt and so on, and mono.txt.");
        return 2;
}
