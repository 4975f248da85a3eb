using LogParser;

// Sums up a log on standard input, whose lines are like: 12:00:01 WARN 503 charged $4.99
var entries = new List<Entry>();
while (Console.ReadLine() is { } line)
{
    if (Entry.Parse(line) is { } entry)
        entries.Add(entry);
}

foreach (var level in entries.GroupBy(entry => entry.Level))
    Console.WriteLine($"{level.Key}: {level.Count()} lines, {level.Count(entry => entry.Status >= 500)} failed");
Console.WriteLine($"{entries.Count(entry => entry.IsPayment)} payments");
