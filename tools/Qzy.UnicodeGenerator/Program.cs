using Qzy.UnicodeGenerator;

if (args is not [var path])
{
    Console.Error.WriteLine("Usage: dotnet run --project tools/Qzy.UnicodeGenerator -- src/Qzy.Core/Syntax/UnicodeTables.g.cs");
    return 2;
}

File.WriteAllText(path, TableWriter.Write());
return 0;
